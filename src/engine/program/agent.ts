import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { Atom } from '../../../machines/builder/domain.ts';
import type { Action } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import type { Label } from './phase-counter.ts';
import type { Frame } from './program.ts';

/** Carries out an action, and says whether it was allowed. The step is counted under `label`. */
export type Perform = (action: Action, label: Label) => boolean;

/** One running copy of a program. It answers looks, and knows neither the world nor other agents. */
export interface Agent {
  readonly hasHalted: boolean;
  /** The label under which its next step is counted. */
  readonly label: Label;
  /** The index of the value that it shows to its neighbours. */
  readonly signal: number;
  /** Reacts to a view. If it asks for an action, it passes that to `perform` and returns it. */
  look(view: ViewCode, crowd: CrowdCode, perform: Perform): Action | undefined;
  /** Its running machines, from the outermost in. */
  stack(): Frame[];
  /** The output of its machine, once that has halted. */
  output(): unknown;
  /** Its memory as text. The text is the same at two moments exactly if the memory is. */
  memoryKey(): string;
}

/** The index of the signal of the innermost machine that declares one, or undefined if none does. */
export function signalIn(frames: readonly Frame[]): number | undefined {
  for (const { machine, context } of frames.toReversed()) {
    const { signal, signals = [] } = declarationOf(machine)?.team ?? {};
    if (signal !== undefined) return signals.indexOf(context[signal] as Atom);
  }
  return undefined;
}
