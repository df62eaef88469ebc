import type { AnyStateMachine } from 'xstate';
import { checkAutomaton } from '../../engine/checks/check-automaton.ts';
import { machineOfModule } from '../../engine/program/machine-module.ts';
import { programOf } from '../../engine/program/program.ts';
import { messageOf } from '../../errors.ts';
import { notesOnExports } from '../../modules/unread-exports.ts';
import { keepGuardErrors } from './guard-errors.ts';
import { type BuildNews, codePath, type Problem, sourceMapPath } from './protocol.ts';
import { runBuild } from './run-build.ts';
import { Sources } from './sources.ts';

export interface OwnMachine {
  readonly machine: AnyStateMachine;
  readonly file: string;
  readonly sources: Sources;
}

export interface Loading {
  readonly own?: OwnMachine;
  readonly problems: readonly Problem[];
  readonly notes?: readonly string[];
}

/** Runs a build of the user's module, and checks its machine as the command line would. */
export async function load({ id, file, isCommonJs, problems }: BuildNews): Promise<Loading> {
  if (id === undefined) return { problems };
  let sources: Sources | undefined;
  try {
    sources = new Sources(await (await fetch(sourceMapPath(id))).text(), codePath(id), file);
    const exported = await runBuild(id, isCommonJs);
    const machine = machineOfModule(file, exported);
    keepGuardErrors(machine);
    checkAutomaton(machine, {});
    // It throws if the machines disagree on the model, which is better shown now than in a run.
    programOf(machine);
    const notes = notesOnExports(file, exported, machine);
    return { own: { machine, file, sources }, problems, notes };
  } catch (error) {
    return {
      problems: [sources?.explain(error) ?? { message: messageOf(error), place: { file } }],
    };
  }
}
