import type { MachineState } from '../engine/tables/machine-state.ts';
import { implies, type Knowledge, onlyHeld } from './knowledge.ts';

/** A point of the search: the machine's state and context, and what is known of its next view. */
export interface Position {
  readonly key: string;
  readonly machineState: MachineState;
  readonly known: Knowledge;
}

/** The queue of a breadth-first search. A loop over `positions` also meets those added meanwhile. */
export class Frontier {
  readonly positions: Position[] = [];
  readonly #known = new Map<MachineState, Knowledge[]>();
  readonly #budget: number;

  /**
   * Once `budget` positions are queued, knowledge of the nodes stops counting as a difference. A
   * machine state is then queued again only if the carried tile, the counter or the number of pebbles down
   * differs.
   */
  constructor(budget: number) {
    this.#budget = budget;
  }

  /**
   * Queues a position, and says whether it did. It skips one whose machine state was queued before with the
   * same or less knowledge, because the earlier position can take every step that this one can.
   */
  add(position: Position): boolean {
    const { machineState, known } = position;
    const earlier = this.#known.get(machineState) ?? [];
    const isSpent = this.positions.length >= this.#budget;
    if (earlier.some((each) => implies(known, isSpent ? onlyHeld(each) : each))) return false;
    earlier.push(known);
    this.#known.set(machineState, earlier);
    this.positions.push(position);
    return true;
  }
}
