import type { AnyActorRef, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { callChain } from '../../environment/actor.ts';
import { MachineError } from '../../errors.ts';
import { type Action, isStep } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { type Agent, type Perform, signalIn } from '../program/agent.ts';
import { looks } from '../program/machine-structure.ts';
import type { Label, PhaseLabels } from '../program/phase-counter.ts';
import { type Frame, stateName } from '../program/program.ts';
import { snapshotKey } from '../readers/machine-data.ts';
import { CallStack } from '../tables/call-stack.ts';
import { type MachineState, neverLooks, STATE_CALLS } from '../tables/machine-state.ts';

/**
 * Runs a user's machine on the tables, beside its real actors. The tables refuse a machine that is
 * not finite.
 */
export class TableCheck {
  readonly #stack: CallStack<MachineState>;

  constructor(first: MachineState) {
    this.#stack = new CallStack(STATE_CALLS, [first]);
    this.#goTo(first);
  }

  /**
   * Returns the action that the actors should take. Call it before the actors get the look: it
   * throws on endless calls, where they would hang.
   */
  look(view: ViewCode, crowd: CrowdCode): Action | undefined {
    const { next, action } = this.#stack.top.react(view, crowd);
    this.#goTo(next);
    return action;
  }

  states(): MachineState[] {
    return this.#stack.entries();
  }

  #goTo(next: MachineState): void {
    if (!this.#stack.goTo(next)) throw neverLooks(this.#stack.top);
  }
}

/** One look on its way through the environment's actor. */
export interface Look {
  readonly view: ViewCode;
  readonly crowd: CrowdCode;
  perform(action: Action): void;
  fail(what: string): never;
}

/** One agent as real XState actors: its machine, and those that it has invoked. */
export class ActorAgent implements Agent {
  readonly #root: AnyActorRef;
  readonly #labels: PhaseLabels;
  readonly #tableCheck: TableCheck | undefined;
  readonly #show: (look: Look) => void;
  /** Its own steps so far, for a message. */
  #steps = 0;

  constructor(
    root: AnyActorRef,
    labels: PhaseLabels,
    tableCheck: TableCheck | undefined,
    show: (look: Look) => void,
  ) {
    this.#root = root;
    this.#labels = labels;
    this.#tableCheck = tableCheck;
    this.#show = show;
  }

  look(view: ViewCode, crowd: CrowdCode, perform: Perform): Action | undefined {
    const expected = this.#tableCheck?.look(view, crowd);
    const { label } = this;
    const steps = this.#steps;
    const fail = (what: string) => {
      throw new MachineError(
        `machine ${this.#labels.phaseOf(label)}, after step ${steps} of its agent, ${what}`,
      );
    };
    let asked: Action | undefined;
    this.#show({
      view,
      crowd,
      fail,
      perform: (action) => {
        asked = action;
        if (perform(action, label) && isStep(action)) this.#steps++;
      },
    });
    if (this.#tableCheck && expected !== asked)
      fail('is not a finite automaton: it answers one state and view in two ways');
    return asked;
  }

  get signal(): number {
    return signalIn(this.stack()) ?? 0;
  }

  states(): MachineState[] {
    return this.#tableCheck?.states() ?? [];
  }

  get hasHalted(): boolean {
    return this.#root.getSnapshot().status === 'done';
  }

  output(): unknown {
    return this.#root.getSnapshot().output;
  }

  stack(): Frame[] {
    return this.#snapshots().map(({ machine, value, context }) => ({
      machine: machine as AnyStateMachine,
      state: stateName(value),
      context: context ?? {},
    }));
  }

  memoryKey(): string {
    return String(
      this.#tableCheck?.states().map(({ id }) => id) ?? this.#snapshots().map(snapshotKey),
    );
  }

  get label(): Label {
    const machines = this.#snapshots().map(({ machine }) => machine as AnyStateMachine);
    // If no machine names LOOK, the index is -1. That picks the innermost machine, which takes the
    // event by a wildcard.
    const [phase, callee] = machines.slice(machines.findIndex(looks));
    return this.#labels.of(phase?.id ?? '', callee?.id);
  }

  #snapshots(): AnyMachineSnapshot[] {
    const snapshots = callChain(this.#root).map((actor) => actor.getSnapshot());
    return snapshots.filter(({ status }, depth) => depth === 0 || status === 'active');
  }
}
