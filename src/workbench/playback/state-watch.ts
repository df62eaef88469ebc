import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { machinesUnder, nodesUnder } from '../../engine/machine-structure.ts';
import type { Pair } from '../../engine/pair.ts';
import { firstStep, nextStep, type PureStep } from '../../engine/pure-steps.ts';
import type { TableSimulation } from '../../engine/table-simulation.ts';
import { isInputError } from '../../errors.ts';
import { isStep } from '../../lattice/action.ts';
import { COUNTER_NONZERO, decodeView, type ViewCode } from '../../lattice/view-code.ts';

/** A state of a machine or of one that it calls. Names outlast a reload, which objects do not. */
export interface StateName {
  /** The machine's id. */
  readonly machine: string;
  /** Such as `surveying` or `outer.inner`. */
  readonly state: string;
}

/** A run that ends without another step may do so by looking forever. */
const MAX_LAST_LOOKS = 100_000;

const pathOf = (node: AnyStateNode) => node.path.join('.');

/** The states that can be entered under a machine, by the id of the machine that has them. */
export function statesUnder(root: AnyStateMachine): Map<string, Set<string>> {
  const states = new Map<string, Set<string>>();
  for (const machine of machinesUnder(root)) {
    const own = nodesUnder(machine.root).filter(({ parent, type }) => parent && type !== 'history');
    states.set(machine.id, new Set([...(states.get(machine.id) ?? []), ...own.map(pathOf)]));
  }
  return states;
}

/**
 * Follows a simulation step by step, and tells when a state is entered. The engine shows only where
 * each step ends, so this goes through the looks, calls and returns in between once more.
 */
export class StateWatch {
  readonly #simulation: TableSimulation;
  readonly #nodes: readonly AnyStateNode[];
  readonly #stack: Pair[];
  /** Whether a pair enters the state, on a view or at the end of a callee. */
  readonly #known = new Map<Pair, Map<ViewCode | Pair, boolean>>();
  #before: { steps: number; view: ViewCode; counter: number };

  constructor(simulation: TableSimulation, { machine, state }: StateName) {
    this.#simulation = simulation;
    this.#nodes = machinesUnder(simulation.program.machine)
      .filter(({ id }) => id === machine)
      .flatMap(({ root }) => nodesUnder(root))
      .filter((node) => pathOf(node) === state);
    this.#stack = simulation.save().stack.pairs();
    this.#before = this.#now();
  }

  /** To be asked after every step, and after the looks with which a run ends. */
  wasEntered(): boolean {
    const { steps, view, counter } = this.#before;
    this.#before = this.#now();
    try {
      return this.#retrace(view, counter, this.#simulation.steps > steps);
    } catch (error) {
      // The run has met the same fault, and shows it.
      if (isInputError(error)) return false;
      throw error;
    }
  }

  #now() {
    const { steps, world } = this.#simulation;
    return { steps, view: world.look(), counter: world.counter };
  }

  #retrace(firstView: ViewCode, firstCounter: number, hasStepped: boolean): boolean {
    let counter = firstCounter;
    for (let looks = 0; hasStepped || looks < MAX_LAST_LOOKS; looks++) {
      const pair = this.#stack.pop();
      if (!pair || pair.isFinal || pair.isStalled) break;
      const view = counter > 0 ? firstView | COUNTER_NONZERO : firstView & ~COUNTER_NONZERO;
      const { next, action } = pair.table.answer(pair, view);
      const steps = action !== undefined && isStep(action);
      // The environment refused this action, so its transition was not taken.
      if ((steps && !hasStepped) || (action === 'decrement' && counter === 0)) break;
      if (this.#enters(pair, view) || this.#entersOnWayTo(next)) return true;
      if (steps) break;
      if (action !== undefined) counter += action === 'increment' ? 1 : -1;
    }
    return false;
  }

  /** Calls and returns until a machine is ready to look. */
  #entersOnWayTo(first: Pair): boolean {
    let pair = first;
    for (;;) {
      const caller = pair.isFinal ? this.#stack.pop() : undefined;
      if (caller) {
        if (this.#enters(caller, pair)) return true;
        pair = caller.table.resume(caller, pair).next;
        continue;
      }
      this.#stack.push(pair);
      if (!pair.callee) return false;
      pair = pair.callee.start;
    }
  }

  #enters(pair: Pair, cause: ViewCode | Pair): boolean {
    const known = this.#known.get(pair) ?? new Map<ViewCode | Pair, boolean>();
    const enters =
      known.get(cause) ?? this.#entersIn(() => nextStep(pair.snapshot, eventOf(pair, cause)));
    this.#known.set(pair, known.set(cause, enters));
    return enters;
  }

  /** The state is lent an entry action for one step, so that XState itself says what entering is. */
  #entersIn(step: () => PureStep): boolean {
    let isEntered = false;
    const notice = () => {
      isEntered = true;
    };
    const takeWithCalls = ({ inputs }: PureStep): void => {
      for (const [{ logic }, input] of inputs) takeWithCalls(firstStep(logic, input));
    };
    const entries = new Map(this.#nodes.map((node) => [node, node.entry]));
    try {
      for (const [node, entry] of entries) node.entry = [...entry, notice];
      takeWithCalls(step());
    } finally {
      for (const [node, entry] of entries) node.entry = entry;
    }
    return isEntered;
  }
}

function eventOf({ callee }: Pair, cause: ViewCode | Pair) {
  if (typeof cause === 'number') return { type: 'LOOK', view: decodeView(cause) };
  const actorId = callee?.id;
  return { type: `xstate.done.actor.${actorId}`, actorId, output: cause.snapshot.output };
}
