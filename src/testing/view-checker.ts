import type { Contract, Observation } from '../../machines/contracts/contract.ts';
import { stateName } from '../engine/program/program.ts';
import { allCases } from '../engine/readers/view-classes.ts';
import { agrees, shared, type Views } from '../engine/readers/views.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import type { View } from '../lattice/view.ts';
import { broken } from './judge.ts';
import { type Knowledge, learn } from './knowledge.ts';

/**
 * The result of checking many views. With a fault, `seen` is a class of views that shows it.
 * Without one, `seen` is what all the allowed views have in common.
 */
export interface ViewFault {
  readonly seen: Knowledge;
  readonly fault?: string;
}

type Check = (observation: Observation<never>) => string | undefined;

const EXCLUDED = Symbol('excluded by an assumption');

/** Applies checks to all the views that a contract's assumptions allow. */
export class ViewChecker {
  readonly #assumes: Contract['assumes'];
  /** By machine state, and by the number of pebbles down. */
  readonly #allowed = new Map<MachineState, (readonly Views[] | undefined)[]>();

  constructor({ assumes }: Contract) {
    this.#assumes = assumes;
  }

  /** Checks every allowed view that agrees with `known`. Undefined if there is none. */
  check(machineState: MachineState, known: Knowledge, check: Check): ViewFault | undefined {
    const allowed = this.#divide(machineState, known, known, check);
    const faulty = allowed.find(({ answer }) => answer !== undefined);
    if (faulty) return { seen: learn(known, faulty), fault: String(faulty.answer) };
    return allowed.length > 0 ? { seen: learn(known, shared(allowed)) } : undefined;
  }

  /** The same without a check. A machine state is entered in many ways, so its assumptions are read once. */
  assume(machineState: MachineState, known: Knowledge): ViewFault | undefined {
    const byPebbles = this.#allowed.get(machineState) ?? [];
    this.#allowed.set(machineState, byPebbles);
    const all = byPebbles[known.pebblesDown] ?? this.#divide(machineState, known);
    byPebbles[known.pebblesDown] = all;
    const allowed = all.filter((views) => agrees(known, views));
    return allowed.length > 0 ? { seen: learn(known, shared(allowed)) } : undefined;
  }

  #divide(machineState: MachineState, known: Knowledge, within?: Views, check?: Check) {
    const ask = (view: View) => {
      const observation = observationOf(machineState, known, view);
      const isImpossible = view.pebble && !view.here.tile;
      return isImpossible || broken(this.#assumes, observation) ? EXCLUDED : check?.(observation);
    };
    const cases = allCases(machineState.machine, (view) => ask(view()), within);
    return cases.filter(({ answer }) => answer !== EXCLUDED);
  }
}

export function observationOf(
  { xstateSnapshot: snapshot }: MachineState,
  { pebblesDown }: Knowledge,
  view: View,
): Observation<never> {
  const context = snapshot.context as never;
  return { state: stateName(snapshot.value), context, view, pebblesDown };
}
