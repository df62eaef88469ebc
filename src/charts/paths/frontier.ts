import type { Pair } from '../../engine/machine-table.ts';
import { implies, type Knowledge, onlyHeld } from './knowledge.ts';

/** A node of the graph that is searched: a (state, context) pair, and what the path has settled. */
export interface Position {
  readonly key: string;
  readonly pair: Pair;
  readonly known: Knowledge;
}

/** The positions that a search has admitted. It can be iterated while it grows. */
export class Frontier {
  readonly positions: Position[] = [];
  readonly #known = new Map<Pair, Knowledge[]>();
  readonly #budget: number;

  /** Past `budget` positions, a pair is admitted again only if the agent holds something else. */
  constructor(budget: number) {
    this.#budget = budget;
  }

  /** Refuses a position that can see only what an earlier one of the same pair can. */
  admit(position: Position): boolean {
    const { pair, known } = position;
    const earlier = this.#known.get(pair) ?? [];
    const isSpent = this.positions.length >= this.#budget;
    if (earlier.some((each) => implies(known, isSpent ? onlyHeld(each) : each))) return false;
    this.#known.set(pair, [...earlier, known]);
    this.positions.push(position);
    return true;
  }
}
