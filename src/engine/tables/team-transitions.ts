import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { signalIn } from '../program/agent.ts';
import { frameOf } from './machine-state.ts';
import type { Segment, Segments } from './segments.ts';
import { type TableRow, TransitionTable } from './transition-table.ts';

/** A crowd has too many forms to keep them all. At this many rows, the tables start afresh. */
const MOST_ROWS = 1 << 21;

const transitionsBySegments = new WeakMap<Segments, TeamTransitions>();

/**
 * The transitions of segments on a team's views. Such a view has two words, so it takes two
 * look-ups: a segment and a view give a *group*, and that and the crowd give the transition.
 * An agent without neighbours needs only the one look-up of a single agent.
 */
export class TeamTransitions {
  #byCrowd = new TransitionTable();
  #groups = new TransitionTable();
  readonly #segments: Segments;
  /** By segment, and -1 where no machine declares a signal. */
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
    // A group serves only the transitions that depend on no other bits than those that chose it.
    if (group === undefined || transition.bitsRead & ~(this.#groups.masks[segment] as number)) {
      group = this.#groups.size + 1;
      this.#groups.add(segment, view, { ...transition, next: group });
      this.#byCrowd.addSegment(group);
    }
    return this.#byCrowd.add(group, crowd, { ...transition, bitsRead: transition.crowdBitsRead });
  }
}
