import type { Action } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import type { Agent, Perform } from '../program/agent.ts';
import type { Label } from '../program/phase-counter.ts';
import type { Frame } from '../program/program.ts';
import { CallStack } from './call-stack.ts';
import { frameOf, type MachineState, neverLooks } from './machine-state.ts';
import type { Segment, Segments } from './segments.ts';
import { TeamTransitions } from './team-transitions.ts';
import { actionOf, labelOf } from './transition-table.ts';

/** An agent that answers from the tables of its machine. All agents share these tables. */
export class TableAgent implements Agent {
  readonly segments: Segments;
  callStack: CallStack<Segment>;
  hasHalted = false;
  readonly #transitions: TeamTransitions;

  constructor(segments: Segments, first: Segment) {
    this.segments = segments;
    this.#transitions = TeamTransitions.of(segments);
    this.callStack = new CallStack(segments, [first]);
    this.#goTo(first);
  }

  /** The agent's whole memory, as small numbers. Setting it restores the agent to that moment. */
  get memory(): readonly Segment[] {
    return this.callStack.entries();
  }

  set memory(segments: readonly Segment[]) {
    this.callStack = new CallStack(this.segments, segments);
    this.hasHalted = this.segments.isFinal(this.callStack.top);
  }

  get label(): Label {
    return this.segments.labelOf(this.callStack.top);
  }

  get signal(): number {
    const shown = this.memory.map((segment) => this.#transitions.signalOf(segment));
    return shown.findLast((signal) => signal >= 0) ?? 0;
  }

  look(view: ViewCode, crowd: CrowdCode, perform: Perform): Action | undefined {
    const row = this.#transitions.rowOf(this.callStack.top, view, crowd);
    const table = this.#transitions.tableFor(crowd);
    const packed = table.packedActionIn(row);
    const next = table.nextIn(row);
    const action = actionOf(packed);
    if (action === undefined || perform(action, labelOf(packed))) this.#goTo(next);
    return action;
  }

  /** The state of each of its running machines, from the outermost in. */
  states(): MachineState[] {
    return this.memory.flatMap((segment) => this.segments.statesOf(segment));
  }

  stack(): Frame[] {
    return this.states().map(frameOf);
  }

  output(): unknown {
    return this.segments.innermostOf(this.callStack.top).output();
  }

  memoryKey(): string {
    return String(this.memory);
  }

  #goTo(next: Segment): void {
    const { segments, callStack } = this;
    if (!callStack.goTo(next)) throw neverLooks(segments.innermostOf(callStack.top));
    this.hasHalted = segments.isFinal(callStack.top);
  }
}
