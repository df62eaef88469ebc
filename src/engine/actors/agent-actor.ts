import type { AnyActorRef, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { callChain } from '../../environment/actor.ts';
import type { Action } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { looks } from '../program/machine-structure.ts';
import type { Label, PhaseLabels } from '../program/phase-counter.ts';
import { type Frame, stateName } from '../program/program.ts';
import { snapshotKey } from '../readers/machine-data.ts';
import { CallStack } from '../tables/call-stack.ts';
import { type MachineState, neverLooks, STATE_CALLS } from '../tables/machine-state.ts';

/** Follows an untrusted machine through its tables, which refuse one that is not finite. */
export class TableCheck {
  readonly #stack: CallStack<MachineState>;

  constructor(first: MachineState) {
    this.#stack = new CallStack(STATE_CALLS, [first]);
    this.#goTo(first);
  }

  /** Returns the action that the actors must take. They would never come back from endless calls. */
  look(view: ViewCode, crowd: CrowdCode): Action | undefined {
    const { next, action } = this.#stack.top.answer(view, crowd);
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

/** One agent as real XState actors: its machine, and those that it has invoked. */
export class AgentActor {
  readonly tableCheck: TableCheck | undefined;
  readonly #root: AnyActorRef;

  constructor(root: AnyActorRef, tableCheck: TableCheck | undefined) {
    this.#root = root;
    this.tableCheck = tableCheck;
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

  controlState(): string {
    return String(
      this.tableCheck?.states().map(({ id }) => id) ?? this.#snapshots().map(snapshotKey),
    );
  }

  /** What its next step counts toward. */
  labelAmong(labels: PhaseLabels): Label {
    const machines = this.#snapshots().map(({ machine }) => machine as AnyStateMachine);
    // If none names LOOK, the depth is -1: the innermost machine takes it by a wildcard.
    const [phase, callee] = machines.slice(machines.findIndex(looks));
    return labels.of(phase?.id ?? '', callee?.id);
  }

  #snapshots(): AnyMachineSnapshot[] {
    const snapshots = callChain(this.#root).map((actor) => actor.getSnapshot());
    return snapshots.filter(({ status }, depth) => depth === 0 || status === 'active');
  }
}
