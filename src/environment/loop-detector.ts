import { type Action, isPlacement, isStep } from '../lattice/action.ts';
import { type Node, sameNode } from '../lattice/node.ts';
import { nodeKey } from '../lattice/shape.ts';
import type { Cell } from './grid.ts';
import type { World } from './world.ts';

/** Identifies the agent's whole control state. It is asked for only when the rest repeats. */
export interface Controlled {
  controlState(): string;
}

/** Where the agent was at one moment, and all that it remembered. */
interface Checkpoint {
  readonly node: Node;
  readonly control: string;
  readonly counter: number;
  readonly pebbles: string;
}

/** How a run is stuck: in one place without a step, on one round, or on rounds in ever new places. */
export type Loop =
  | { readonly kind: 'standstill' | 'drift' }
  | { readonly kind: 'repetition'; readonly period: number };

/** Most small runs end before this many cycles, and never pay for a checkpoint. */
const FIRST_CHECKPOINT = 256;

/**
 * Brent's cycle detection: remembers the moment at each power of two, and waits for it to recur.
 * A run that never ends must stand still, or repeat, or drift away with its tiles.
 */
export class LoopDetector {
  /** The step after which `cycled` must be called, even if moves were made without it. */
  nextCheckpoint = FIRST_CHECKPOINT;
  readonly #world: World;
  readonly #agent: Controlled;
  /**
   * The agent starts within 2n nodes of home, and stays within n of every tile. So once it is this
   * far from home, each tile has left the target's sight, and the shape has moved 8n nodes.
   */
  readonly #reach: number;
  #watched: Checkpoint | undefined;
  #watchedCell = { cell: -1, generation: -1 };
  /** A 64-bit hash of the tiles that differ from the watched moment; 0 for none. */
  #changedLow = 0;
  #changedHigh = 0;
  #idleCycles = 0;
  /** The step after which those cycles came. */
  #idleSince = -1;
  #idleWatched: Checkpoint | undefined;
  #drift: { side: number; placements: number; node: Node; layout: string } | undefined;

  constructor(world: World, agent: Controlled) {
    this.#world = world;
    this.#agent = agent;
    this.#reach = 11 * world.size + 8;
  }

  /**
   * `cycled` may be spared a move unless it ends on this cell or at a checkpoint. It is where the
   * agent stood at the last checkpoint, or -1 while the tiles differ from those of that moment.
   */
  get watchedCell(): Cell {
    if ((this.#changedLow | this.#changedHigh) !== 0) return -1;
    const { grid } = this.#world;
    if (this.#watched && this.#watchedCell.generation !== grid.generation) {
      this.#watchedCell = { cell: grid.cellOf(this.#watched.node), generation: grid.generation };
    }
    return this.#watchedCell.cell;
  }

  /** Must hear of every lift and placement, once it is made. */
  acted(action: Action, steps: number): void {
    if (typeof action === 'number' || steps < FIRST_CHECKPOINT) return;
    if (action !== 'lift' && action !== 'place') return;
    const { grid, cell } = this.#world;
    const column = grid.columnOf(cell);
    const row = grid.rowOf(cell);
    this.#changedLow ^= scramble(Math.imul(column, 0x2545f491) + row + 0x3c6ef372);
    this.#changedHigh ^= scramble(Math.imul(row, 0x68e31da4) + column + 0x510e527f);
  }

  /** Says how the run is stuck after a look and its action, if it is. */
  cycled(action: Action | undefined, steps: number): Loop | undefined {
    if (action === undefined || !isStep(action))
      return this.#standsStill(steps) ? { kind: 'standstill' } : undefined;
    if (steps < FIRST_CHECKPOINT) return undefined;
    if (this.#repeats()) return { kind: 'repetition', period: steps - this.nextCheckpoint / 2 };
    if (isPlacement(action) && this.#isDrifting()) return { kind: 'drift' };
    if (steps >= this.nextCheckpoint) this.#watch(steps);
    return undefined;
  }

  #watch(steps: number): void {
    this.#watched = this.#now();
    this.#watchedCell.generation = -1;
    this.#changedLow = 0;
    this.#changedHigh = 0;
    this.nextCheckpoint = 2 * steps;
  }

  #repeats(): boolean {
    return this.#world.cell === this.watchedCell && this.#isNow(this.#watched);
  }

  #standsStill(steps: number): boolean {
    if (steps !== this.#idleSince) this.#idleCycles = 0;
    this.#idleSince = steps;
    const cycles = ++this.#idleCycles;
    if (cycles < FIRST_CHECKPOINT) return false;
    if (cycles > FIRST_CHECKPOINT && this.#isNow(this.#idleWatched)) return true;
    if (isPowerOfTwo(cycles)) this.#idleWatched = this.#now();
    return false;
  }

  /** Out of the target's sight, a layout that recurs further out will recur further out again. */
  #isDrifting(): boolean {
    const { agent: node, home } = this.#world;
    const side = bySide(node, home).findIndex((distance) => distance > this.#reach);
    if (side < 0) {
      this.#drift = undefined;
      return false;
    }
    const drift = this.#drift?.side === side ? this.#drift : undefined;
    const layout = this.#relativeLayout();
    if (drift?.layout === layout && (bySide(node, drift.node)[side] ?? 0) > 0) return true;
    const placements = (drift?.placements ?? 0) + 1;
    const keep = drift && !isPowerOfTwo(placements);
    this.#drift = keep ? { ...drift, placements } : { side, placements, node, layout };
    return false;
  }

  #relativeLayout(): string {
    const { tiles, pebbles, agent, counter } = this.#world.configuration();
    const relative = (nodes: readonly Node[]) =>
      nodes.map((n) => nodeKey(n) - nodeKey(agent)).sort();
    return JSON.stringify([
      this.#agent.controlState(),
      counter,
      relative(tiles),
      relative(pebbles),
    ]);
  }

  #now(): Checkpoint {
    const { agent: node, counter } = this.#world;
    return { node, counter, pebbles: this.#pebbles(), control: this.#agent.controlState() };
  }

  #pebbles(): string {
    return this.#world.pebbles.map(nodeKey).sort().join();
  }

  #isNow(moment: Checkpoint | undefined): boolean {
    if (moment?.counter !== this.#world.counter) return false;
    return (
      sameNode(moment.node, this.#world.agent) &&
      moment.pebbles === this.#pebbles() &&
      moment.control === this.#agent.controlState()
    );
  }
}

/** How many nodes one lies east, west, south and north of another. */
function bySide([x, y]: Node, [fromX, fromY]: Node): number[] {
  return [x - fromX, fromX - x, (y - fromY) / 2, (fromY - y) / 2];
}

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}

/** MurmurHash3's finaliser. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
