import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/base/assemble.ts';
import { MachineError } from '../../errors.ts';
import { eachCase } from '../decision-tree.ts';
import { MachineTable } from '../machine-table.ts';
import type { Pair } from '../pair.ts';
import { Refusal } from './unsupported.ts';

// The one rule for users' machines: a machine runs exactly as plain XState actors would run it, or
// it is refused. Its chart is read first. What functions do cannot be read, so it is then rehearsed
// on imagined views. A feature that the rehearsal does not get to is refused when a run meets it.

/** How many looks a rehearsal tries. A callee made by `automaton` has little room for surprises. */
const LOOKS = { plain: 3000, declaredCallee: 100 };

/** The final pairs that were found from each start. */
const rehearsed = new WeakMap<Pair, readonly Pair[]>();

/** Throws a `MachineError` that names the feature and the state, unless the machine is admitted. */
export function admit(machine: AnyStateMachine, input: unknown): void {
  rehearse(MachineTable.of(machine).start(input), LOOKS.plain, true);
}

/** `isCertain` says that every run gets here before its first step, so that any fault counts. */
function rehearse(start: Pair, budget: number, isCertain: boolean): readonly Pair[] {
  const known = rehearsed.get(start);
  if (known) return known;
  const { table } = start;
  const pairs = new Set([start]);
  const certain = new Set(isCertain ? pairs : []);
  let looks = 0;
  for (const pair of pairs) {
    if (pair.callee) {
      const { start: first } = pair.callee;
      const share = declarationOf(first.table.machine) ? LOOKS.declaredCallee : LOOKS.plain;
      for (const end of rehearse(first, looks < budget ? share : 0, certain.has(pair))) {
        const answer = attempt(() => table.resume(pair, end));
        if (!(answer instanceof MachineError)) pairs.add(answer.next);
      }
      looks += 10;
    } else if (!pair.isFinal && looks < budget) {
      const lastLook = looks + budget / 10;
      for (const { mask, answer } of eachCase((view) => attempt(() => table.ask(pair, view)))) {
        const isInevitable = certain.has(pair) && mask === 0;
        if (!(answer instanceof MachineError)) {
          pairs.add(answer.next);
          if (isInevitable && answer.action === undefined) certain.add(answer.next);
        } else if (isInevitable) throw answer;
        if (++looks >= lastLook) break;
      }
    }
    if (looks > 2 * budget) break;
  }
  const ends = [...pairs].filter(({ isFinal }) => isFinal);
  rehearsed.set(start, ends);
  return ends;
}

/** An ordinary fault may rest on a view that no run shows, so it is left for the run to find. */
function attempt<T>(step: () => T): T | MachineError {
  try {
    return step();
  } catch (error) {
    if (error instanceof MachineError && !(error instanceof Refusal)) return error;
    throw error;
  }
}
