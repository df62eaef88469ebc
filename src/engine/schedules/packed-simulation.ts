import type { Body } from '../../environment/body.ts';
import type { Direction } from '../../lattice/direction.ts';
import { PEBBLE_HERE, TILE_HERE } from '../../lattice/view-code.ts';
import type { Ending } from '../simulation/ending.ts';
import type { Simulation } from '../simulation/simulation.ts';
import type { TableAgent } from '../tables/table-agent.ts';

/** Where each part lies in a packed state. After the board, each agent has three numbers. */
const BOARD = 0;
const bodyAt = (agent: number) => 1 + 3 * agent;
const memoryAt = (agent: number) => 2 + 3 * agent;
/** An agent has a counter or pebbles, and never both. */
const aidAt = (agent: number) => 3 + 3 * agent;

/** A board is a sorted list of pieces. A piece is twice its cell, plus one for a pebble. */
const tileOn = (cell: number) => 2 * cell;
const pebbleOn = (cell: number) => 2 * cell + 1;

/** With at most this many chunks of the grid, a cell's number fits into a packed body. */
const MAX_CHUNKS = 1 << 15;

/** Gives each distinct list a number, so that a state can hold a list as one integer. */
class Lists {
  /** An estimate of the memory in use. */
  bytes = 0;
  readonly #lists: (readonly number[])[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(list: readonly number[]): number {
    const key = list.join();
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    this.bytes += 128 + key.length + 8 * list.length;
    this.#numbers.set(key, this.#lists.length);
    return this.#lists.push(list) - 1;
  }

  at(number: number): readonly number[] {
    return this.#lists[number] as readonly number[];
  }
}

/**
 * A simulation whose whole state is a few integers. They hold the tiles and the pebbles, and for
 * each agent its node, carried tile, last shove, aid and call stack. Its signal, and whether it has
 * halted, follow from its call stack.
 */
export class PackedSimulation {
  /** The current state. It is updated in place. */
  readonly state: Int32Array;
  readonly #simulation: Simulation<TableAgent>;
  readonly #aid: 'counter' | 'pebbles';
  readonly #lists = new Lists();

  constructor(simulation: Simulation<TableAgent>) {
    const { world } = simulation;
    const { tiles, pebbles } = world.configuration();
    world.chunkBudget = Number.POSITIVE_INFINITY;
    this.#simulation = simulation;
    this.#aid = world.aid === 'counter' ? 'counter' : 'pebbles';
    this.state = new Int32Array(bodyAt(world.bodies.length));
    this.#noteBoard([
      ...tiles.map((node) => tileOn(world.grid.cellOf(node))),
      ...pebbles.map((node) => pebbleOn(world.grid.cellOf(node))),
    ]);
    for (const { index } of world.bodies) this.#noteMemory(index);
    this.#noteBodies();
  }

  /** Whether the boards and stacks met so far take more than so many bytes, or lie too far apart. */
  exceeds(bytes: number): boolean {
    return this.#lists.bytes > bytes || this.#simulation.world.grid.chunkCount > MAX_CHUNKS;
  }

  /** Gives an agent a turn, and returns the ending if the run is then over. */
  turn(agent: number): Ending | undefined {
    const simulation = this.#simulation;
    const { grid } = simulation.world;
    // A turn has at most one step, so a tile or a pebble can change only on the node where the
    // agent began.
    const { cell } = simulation.world.body(agent);
    const before = grid.word(cell);
    simulation.turn(agent);
    const changed = before ^ grid.word(cell);
    if (changed & TILE_HERE) this.#notePiece(tileOn(cell));
    if (changed & PEBBLE_HERE) this.#notePiece(pebbleOn(cell));
    this.#noteMemory(agent);
    this.#noteBodies();
    return simulation.ending;
  }

  /** Returns to an earlier state, changing only what differs. */
  restore(wanted: Int32Array): void {
    const { state } = this;
    const simulation = this.#simulation;
    if (wanted[BOARD] !== state[BOARD]) this.#changeBoard(wanted[BOARD] as number);
    for (const { index } of simulation.world.bodies) {
      const memory = wanted[memoryAt(index)] as number;
      if (memory === state[memoryAt(index)]) continue;
      simulation.agent(index).memory = this.#lists.at(memory);
      simulation.showSignal(index);
    }
    for (let i = 0; i < state.length; i++) state[i] = wanted[i] as number;
    simulation.world.rearrange(this.#unpack);
    simulation.ending = undefined;
  }

  readonly #unpack = (body: Body) => {
    const packed = this.state[bodyAt(body.index)] as number;
    body[this.#aid] = this.state[aidAt(body.index)] as number;
    body.cell = packed >> 4;
    body.carrying = (packed & 8) !== 0;
    body.shoved = packed & 7 ? (((packed & 7) - 1) as Direction) : undefined;
  };

  #noteBodies(): void {
    for (const body of this.#simulation.world.bodies) {
      const { index, cell, carrying, shoved = -1 } = body;
      this.state[bodyAt(index)] = (cell << 4) | (carrying ? 8 : 0) | (shoved + 1);
      this.state[aidAt(index)] = body[this.#aid];
    }
  }

  #noteMemory(agent: number): void {
    this.state[memoryAt(agent)] = this.#lists.numberOf(this.#simulation.agent(agent).memory);
  }

  #notePiece(piece: number): void {
    const pieces = this.#lists.at(this.state[BOARD] as number);
    const others = pieces.filter((each) => each !== piece);
    this.#noteBoard(others.length < pieces.length ? others : [...others, piece]);
  }

  #noteBoard(pieces: number[]): void {
    this.state[BOARD] = this.#lists.numberOf(pieces.sort((a, b) => a - b));
  }

  /**
   * Changes one board into another, by adding or removing each piece that is in only one of the two
   * sorted lists.
   */
  #changeBoard(board: number): void {
    const { world } = this.#simulation;
    const present = this.#lists.at(this.state[BOARD] as number);
    const wanted = this.#lists.at(board);
    for (let i = 0, j = 0; i < present.length || j < wanted.length; ) {
      const one = present[i] ?? Number.POSITIVE_INFINITY;
      const other = wanted[j] ?? Number.POSITIVE_INFINITY;
      if (one <= other) i++;
      if (other <= one) j++;
      if (one === other) continue;
      const piece = Math.min(one, other);
      if (piece & 1) world.flipPebble(piece >> 1);
      else world.flipTile(piece >> 1);
    }
  }
}
