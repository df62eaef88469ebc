import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { signalIn } from '../program/agent.ts';
import { frameOf } from './machine-state.ts';
import type { Segment, Segments } from './segments.ts';
import { type TableRow, TransitionTable } from './transition-table.ts';

/**
 * Neighbouring agents can stand in too many ways to remember them all. At this many rows, the
 * tables are emptied.
 */
const MOST_ROWS = 1 << 21;

const transitionsBySegments = new WeakMap<Segments, TeamTransitions>();

/**
 * The transitions of segments for a member of a team. What it sees takes two integers: the usual
 * view, and the *crowd*, which describes the agents around it. So a transition takes two look-ups.
 * The segment and the view give a number, the *group*. The group and the crowd give the transition.
 * An agent without neighbours needs only the one look-up of a single agent.
 */
export class TeamTransitions {
  #byCrowd = new TransitionTable();
  #groups = new TransitionTable();
  readonly #segments: Segments;
  /** The signal that each segment shows, or -1 if none of its machines declares one. */
  readonly #signals: (number | undefined)[] = [];

  private constructor(segments: Segments) {
    this.#segments = segments;
  }

  static of(segments: Segments): TeamTransitions {
    const transitions = transitionsBySegments.get(segments) ?? new TeamTransitions(segments);
    transitionsBySegments.set(segments, transitions);
    return transitions;
  }

  /** The table in which the rows for this crowd lie. */
  tableFor(crowd: CrowdCode): TransitionTable {
    return crowd === 0 ? this.#segments.transitions : this.#byCrowd;
  }

  /** The row of a transition, which is learnt now if it is new. */
  rowOf(segment: Segment, view: ViewCode, crowd: CrowdCode): TableRow {
    if (crowd === 0) return this.#segments.rowOf(segment, view);
    const group = this.#groupOf(segment, view);
    const row = group === undefined ? undefined : this.#byCrowd.find(group, crowd);
    return row ?? this.#learn(segment, view, crowd);
  }

  signalOf(segment: Segment): number {
    this.#signals[segment] ??= signalIn(this.#segments.statesOf(segment).map(frameOf)) ?? -1;
    return this.#signals[segment];
  }

  #groupOf(segment: Segment, view: ViewCode): number | undefined {
    const groups = this.#groups;
    groups.addSegment(segment);
    const row = groups.find(segment, view);
    return row === undefined ? undefined : groups.nextIn(row);
  }

  #learn(segment: Segment, view: ViewCode, crowd: CrowdCode): TableRow {
    const transition = this.#segments.learn(segment, view, crowd);
    if (this.#byCrowd.size >= MOST_ROWS) {
      this.#groups = new TransitionTable();
      this.#byCrowd = new TransitionTable();
    }
    let group = this.#groupOf(segment, view);
    // All views in a group agree in the bits that were read so far. If this transition reads
    // further bits, it needs a new group.
    if (group === undefined || transition.bitsRead & ~(this.#groups.masks[segment] as number)) {
      group = this.#groups.size + 1;
      this.#groups.add(segment, view, { ...transition, next: group });
      this.#byCrowd.addSegment(group);
    }
    return this.#byCrowd.add(group, crowd, { ...transition, bitsRead: transition.crowdBitsRead });
  }
}
