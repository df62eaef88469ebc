import type { AnyStateMachine } from 'xstate';
import { admit } from '../../engine/admission/admit.ts';
import { machineOfModule } from '../../engine/program/machine-module.ts';
import { messageOf } from '../../errors.ts';
import { keepGuardErrors } from './guard-errors.ts';
import { type BuildNews, codePath, type Problem, sourceMapPath } from './protocol.ts';
import { sharePackages } from './share-packages.ts';
import { Sources } from './sources.ts';

export interface OwnMachine {
  readonly machine: AnyStateMachine;
  readonly file: string;
  readonly sources: Sources;
}

export interface Loading {
  readonly own?: OwnMachine;
  readonly problems: readonly Problem[];
}

let attempts = 0;

/** Runs a build of the user's module, and admits its machine as the command line would. */
export async function load({ id, file, problems }: BuildNews): Promise<Loading> {
  if (id === undefined) return { problems };
  sharePackages();
  let sources: Sources | undefined;
  try {
    sources = new Sources(await (await fetch(sourceMapPath(id))).text(), codePath(id), file);
    // A browser remembers what became of an address, even a failure to fetch it.
    const exported = await import(/* @vite-ignore */ `${codePath(id)}?${attempts++}`);
    const machine = machineOfModule(file, exported);
    keepGuardErrors(machine);
    admit(machine, {});
    return { own: { machine, file, sources }, problems };
  } catch (error) {
    return {
      problems: [sources?.explain(error) ?? { message: messageOf(error), place: { file } }],
    };
  }
}
