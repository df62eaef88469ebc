import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { Action } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { calleesOf, looks, machinesUnder } from '../program/machine-structure.ts';
import { type Label, PhaseLabels } from '../program/phase-counter.ts';
import { countContexts } from '../readers/flat-chart.ts';
import { type CallRules, CallStack } from './call-stack.ts';
import { type MachineState, neverLooks, STATE_CALLS } from './machine-state.ts';
import type { MachineTable } from './machine-table.ts';
import { type TableRow, type Transition, TransitionTable } from './transition-table.ts';

/**
 * A piece of the call stack that the table engine treats as one state. It holds the state of a
 * machine, and the states of the *wiring* machines that have called it. A wiring machine only calls
 * others, and never looks. Switching between two small phases is then one transition, and not a
 * return and a call.
 *
 * Every other call starts a new segment. Otherwise a large callee would have to be learnt again for
 * each state of its caller. Segments are numbered from 1.
 */
export type Segment = number;

interface Content {
  /** From the outermost in. */
  readonly states: readonly MachineState[];
  /** If a phase has called this segment, the label of that phase. */
  readonly inherited: Label | undefined;
  /** The label under which its steps are counted. */
  readonly label: Label;
  /** For each next state of its innermost machine, the segment that follows. */
  readonly successors: Map<MachineState, Segment>;
}

/**
 * A wiring machine joins a segment only if it has at most this many contexts, since the phases that
 * it calls are learnt again for each one.
 */
const MOST_CONTEXTS = 100;

/**
 * After a look without an action, the view is unchanged. So such looks are joined into one
 * transition, up to this many.
 */
const MOST_LOOKS = 64;

const segmentsByTable = new WeakMap<MachineTable, Segments>();

/** All the segments that runs of one machine have met, and their transitions. */
export class Segments implements CallRules<Segment> {
  readonly labels = new PhaseLabels();
  readonly transitions = new TransitionTable();
  readonly #contents: Content[] = [];
  // These two are indexed by segment. They are not part of `Content`, since plain arrays are
  // faster, and a run reads them at every call and return.
  readonly #callees: (Segment | undefined)[] = [undefined];
  readonly #outputIds = [-1];
  readonly #byKey = new Map<string, Segment>();
  readonly #stateNumbers = new Map<MachineState, number>();
  /** Rules that follow only the calls that stay within a segment. */
  readonly #innerCalls: CallRules<MachineState>;

  private constructor({ machine: root }: MachineTable) {
    const machines = machinesUnder(root);
    const smallWiring = new Set(
      machines.filter(
        (each) => !looks(each) && countContexts(declarationOf(each)?.memory ?? {}) <= MOST_CONTEXTS,
      ),
    );
    const large = new Set(machines.filter((each) => looks(each) && calleesOf(each).length > 0));
    this.#innerCalls = {
      ...STATE_CALLS,
      calleeOf: ({ machine, callee }) =>
        callee && smallWiring.has(machine) && !large.has(callee.machine) ? callee : undefined,
    };
  }

  static of(table: MachineTable): Segments {
    const segments = segmentsByTable.get(table) ?? new Segments(table);
    segmentsByTable.set(table, segments);
    return segments;
  }

  /**
   * Follows the calls and returns from these states while they stay within one segment, and returns
   * that segment.
   */
  enter(entries: readonly MachineState[], inherited?: Label): Segment {
    const stack = new CallStack(this.#innerCalls, entries);
    if (!stack.goTo(stack.top)) throw neverLooks(stack.top);
    const states = stack.entries();
    const key = `${inherited} ${states.map((state) => this.#numberOf(state))}`;
    const segment = this.#byKey.get(key) ?? this.#add(states, inherited);
    this.#byKey.set(key, segment);
    return segment;
  }

  statesOf(segment: Segment): readonly MachineState[] {
    return this.#contentOf(segment).states;
  }

  innermostOf(segment: Segment): MachineState {
    return this.statesOf(segment).at(-1) as MachineState;
  }

  labelOf(segment: Segment): Label {
    return this.#contentOf(segment).label;
  }

  calleeOf(segment: Segment): Segment | undefined {
    return this.#callees[segment];
  }

  isFinal(segment: Segment): boolean {
    return this.#outputIds[segment] !== -1;
  }

  /**
   * The segment that follows `caller` once its callee has finished. A caller never looks, so its
   * rows in the table are free to be keyed by the callee's output in place of a view.
   */
  resume(caller: Segment, finished: Segment): Segment {
    const { transitions } = this;
    const outputId = this.#outputIds[finished] as number;
    const known = transitions.find(caller, outputId);
    if (known !== undefined) return transitions.nextIn(known);
    const next = this.#after(caller, this.innermostOf(caller).resume(this.innermostOf(finished)));
    transitions.add(caller, outputId, { next, label: 0, bitsRead: -1, isLookNext: false });
    return next;
  }

  /** The row of a transition, which is learnt now if it is new. */
  rowOf(segment: Segment, view: ViewCode): TableRow {
    const { transitions } = this;
    return (
      transitions.find(segment, view) ??
      transitions.add(segment, view, this.learn(segment, view, 0))
    );
  }

  /** Works a transition out from the tables of the machines. */
  learn(
    segment: Segment,
    view: ViewCode,
    crowd: CrowdCode,
  ): Transition & { crowdBitsRead: number } {
    const read = { view: 0, crowd: 0 };
    let [next, label, isLookNext] = [segment, 0, true];
    let action: Action | undefined;
    for (let count = 0; count < MOST_LOOKS && action === undefined && isLookNext; count++) {
      const state = this.innermostOf(next);
      const answer = state.react(view, crowd);
      state.reactions.addBitsRead(view, crowd, read);
      [action, label, next] = [answer.action, this.labelOf(next), this.#after(next, answer.next)];
      isLookNext = this.calleeOf(next) === undefined && !this.isFinal(next);
    }
    return { action, next, label, isLookNext, bitsRead: read.view, crowdBitsRead: read.crowd };
  }

  #after(segment: Segment, state: MachineState): Segment {
    const { states, inherited, successors } = this.#contentOf(segment);
    const next = successors.get(state) ?? this.enter(states.with(-1, state), inherited);
    successors.set(state, next);
    return next;
  }

  #add(states: readonly MachineState[], inherited: Label | undefined): Segment {
    const { machine, callee, outputId } = states.at(-1) as MachineState;
    const own =
      callee && looks(machine) ? this.labels.of(machine.id, callee.machine.id) : undefined;
    this.#callees.push(callee && this.enter([callee], inherited ?? own));
    this.#outputIds.push(outputId);
    const label = inherited ?? this.labels.of(machine.id);
    const segment = this.#contents.push({ states, inherited, label, successors: new Map() });
    this.transitions.addSegment(segment);
    return segment;
  }

  #contentOf(segment: Segment): Content {
    return this.#contents[segment - 1] as Content;
  }

  #numberOf(state: MachineState): number {
    const number = this.#stateNumbers.get(state) ?? this.#stateNumbers.size;
    this.#stateNumbers.set(state, number);
    return number;
  }
}
