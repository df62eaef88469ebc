import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { machinesUnder, nodesUnder } from '../../engine/program/machine-structure.ts';
import { firstReaction, type XStateReaction } from '../../engine/readers/xstate-reactions.ts';
import type { MachineState } from '../../engine/tables/machine-state.ts';
import { isInputError } from '../../errors.ts';
import { type BeforeStep, type Event, retrace, stepOn } from './retrace.ts';
import type { ShownRun } from './shown-run.ts';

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

/** Follows a run step by step, and tells when a state is entered: in a team, by one agent or any. */
export class StateWatch {
  readonly #run: ShownRun;
  readonly #nodes: readonly AnyStateNode[];
  /** Whether an event enters the state. */
  readonly #known = new Map<MachineState, Map<Event['cause'] | string, boolean>>();
  readonly #agent: number | undefined;
  #before: BeforeStep;

  constructor(run: ShownRun, { machine, state }: StateName, agent?: number) {
    this.#agent = agent;
    this.#run = run;
    this.#nodes = machinesUnder(run.program.machine)
      .filter(({ id }) => id === machine)
      .flatMap(({ root }) => nodesUnder(root))
      .filter((node) => pathOf(node) === state);
    this.#before = run.beforeStep();
  }

  /** To be asked after every step, and after the looks with which a run ends. */
  wasEntered(): boolean {
    const before = this.#lastStep();
    if (!before) return false;
    const { hasStepped } = before;
    const maxLooks = hasStepped ? Number.POSITIVE_INFINITY : MAX_LAST_LOOKS;
    let isEntered = false;
    const onEvent = (event: Event) => {
      isEntered ||= this.#enters(event);
    };
    try {
      retrace(before, { hasStepped, maxLooks, onEvent });
    } catch (error) {
      // The run has met the same fault, and shows it.
      if (!isInputError(error)) throw error;
    }
    return isEntered;
  }

  #lastStep(): (BeforeStep & { readonly hasStepped: boolean }) | undefined {
    const [run, before] = [this.#run, this.#before];
    this.#before = run.beforeStep();
    const hadNoTurn = run.simulation.isTeam && run.steps === before.steps;
    if (hadNoTurn || (this.#agent ?? before.agent) !== before.agent) return undefined;
    return { ...before, hasStepped: run.simulation.steps > before.stepsTaken };
  }

  #enters(event: Event): boolean {
    const { cause, crowd } = event;
    const key = crowd && typeof cause === 'number' ? `${cause} ${crowd}` : cause;
    const known = this.#known.get(event.state) ?? new Map<Event['cause'] | string, boolean>();
    const enters = known.get(key) ?? this.#entersIn(() => stepOn(event));
    this.#known.set(event.state, known.set(key, enters));
    return enters;
  }

  /** The state is lent an entry action for one step, so that XState itself says what entering is. */
  #entersIn(step: () => XStateReaction): boolean {
    let isEntered = false;
    const notice = () => {
      isEntered = true;
    };
    const takeWithCalls = ({ inputs }: XStateReaction): void => {
      for (const [{ logic }, input] of inputs) takeWithCalls(firstReaction(logic, input));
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
