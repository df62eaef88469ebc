// Checks that a user's machine is a finite automaton that the engines can run exactly as XState
// would. Its chart is read first. Functions cannot be read, so the machine then gets a dry run on
// imagined views. If the dry run misses a feature, it is refused when a real run meets it.
import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import { MachineError } from '../../errors.ts';
import type { Program } from '../program/program.ts';
import { Refusal } from '../program/unsupported.ts';
import { eachCase } from '../readers/view-classes.ts';
import type { MachineState } from '../tables/machine-state.ts';
import { MachineTable } from '../tables/machine-table.ts';

/** How many looks a dry run tries. A callee made by `automaton` needs fewer, since its types allow less. */
const LOOKS = { plain: 3000, declaredCallee: 100 };

/** The final states that a dry run has found from each start. */
const endsFound = new WeakMap<MachineState, readonly MachineState[]>();

/** Throws a `MachineError` that names the feature and the state, if the machine cannot be run. */
export function checkAutomaton(machine: AnyStateMachine, input: unknown): void {
  dryRun(MachineTable.of(machine).start(input), LOOKS.plain, true);
}

/** The state in which a program starts. A user's machine is checked first. */
export function firstState({ machine, input, trusted }: Program): MachineState {
  const start = MachineTable.of(machine).start(input);
  if (!trusted) dryRun(start, LOOKS.plain, true);
  return start;
}

/**
 * Returns the final states that it finds. `isCertain` says that every real run reaches `start`
 * before its first step, so any error there counts.
 */
function dryRun(start: MachineState, budget: number, isCertain: boolean): readonly MachineState[] {
  const known = endsFound.get(start);
  if (known) return known;
  const states = new Set([start]);
  const certain = new Set(isCertain ? states : []);
  let looks = 0;
  for (const state of states) {
    const { callee } = state;
    if (callee) {
      const share = declarationOf(callee.machine) ? LOOKS.declaredCallee : LOOKS.plain;
      for (const end of dryRun(callee, looks < budget ? share : 0, certain.has(state))) {
        const next = attempt(() => state.resume(end));
        if (!(next instanceof MachineError)) states.add(next);
      }
      looks += 10;
    } else if (!state.isFinal && looks < budget) {
      const lastLook = looks + budget / 10;
      for (const { mask, crowd, answer } of eachCase(state.machine, (view) =>
        attempt(() => state.ask(view)),
      )) {
        const isInevitable = certain.has(state) && mask === 0 && !crowd;
        if (!(answer instanceof MachineError)) {
          states.add(answer.next);
          if (isInevitable && answer.action === undefined) certain.add(answer.next);
        } else if (isInevitable) throw answer;
        if (++looks >= lastLook) break;
      }
    }
    if (looks > 2 * budget) break;
  }
  const ends = [...states].filter(({ isFinal }) => isFinal);
  endsFound.set(start, ends);
  return ends;
}

/**
 * An ordinary error may come from a view that no real run shows. So it is returned and not thrown,
 * and a real run is left to find it.
 */
function attempt<T>(step: () => T): T | MachineError {
  try {
    return step();
  } catch (error) {
    if (error instanceof MachineError && !(error instanceof Refusal)) return error;
    throw error;
  }
}
