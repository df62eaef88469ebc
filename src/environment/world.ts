import type { Instance } from '../instances/instance.ts';
import type { Action, Aid } from '../lattice/action.ts';
import type { Direction } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import {
  CARRYING,
  COUNTER_NONZERO,
  PEBBLE_HERE,
  TARGET_AROUND,
  TARGET_HERE,
  TILE_AROUND,
  TILE_HERE,
  type ViewCode,
} from '../lattice/view-code.ts';
import { ConnectivitySearch, touchesTile } from './connectivity.ts';
import { ConnectivityCache } from './connectivity-cache.ts';
import { type Cell, Grid } from './grid.ts';
import { Pebbles } from './pebbles.ts';

/** The world at one moment, as plain data. An instance is one with empty hands. */
export interface Configuration extends Instance {
  readonly carrying?: boolean;
  readonly pebbles?: readonly Node[];
  readonly counter?: number;
  /** For a team: whether each agent carries a tile. `carrying` then says so of the leader. */
  readonly loads?: readonly boolean[];
  /** For a team whose machine declares a signal: the value that each agent shows. */
  readonly signals?: readonly (boolean | number | string)[];
}

type TeamFields = 'agents' | 'schedule' | 'loads' | 'signals';

/** The world of a single agent at one moment. The library exports it as `Configuration`. */
export type SoloConfiguration = Omit<Configuration, TeamFields | 'seed'>;

/** A configuration as a run reports it. */
export type FullConfiguration = Required<Omit<SoloConfiguration, 'name'>> &
  Pick<Configuration, TeamFields>;

/** What a goal is told of a world, be it that of one agent or of a team. */
export type Board = Pick<World, 'target' | 'demand' | 'isTileInHand' | 'configuration'>;

/** The paper's counter has Θ(log n) bits. This much counts every edge of every boundary. */
export const counterCapacity = (n: number) => 6 * n;

/** The lattice with its tiles, target and agent, and the rules of the model. */
export class World {
  /** Each word holds the part of the view that belongs to the node, so a look is one read. */
  readonly grid: Grid;
  readonly aid: Aid;
  /** Empty for a bare shape. */
  readonly target: readonly Node[];
  /** n, the number of tiles with the one in hand. */
  readonly size: number;
  /** A node of the target, or else where the agent started. */
  readonly home: Node;
  /** Where the agent stands. The table engine sets it for moves from a tile, which are all legal. */
  cell: Cell = 0;
  readonly #pebbles: Pebbles;
  #held: ViewCode = 0;
  #counter = 0;
  #demand = 0;
  #chunkBudget = 0;
  readonly #connected = new ConnectivityCache();
  readonly #search: ConnectivitySearch;

  /** `grid` lets a caller with millions of small worlds reuse the memory of the previous one. */
  constructor(start: Configuration, aid: Aid = 'none', grid = new Grid()) {
    this.grid = grid;
    this.#pebbles = new Pebbles(grid);
    this.#search = new ConnectivitySearch(grid);
    this.aid = aid;
    this.target = start.target;
    this.size = start.tiles.length + Number(start.carrying ?? false);
    this.home = start.target[0] ?? start.agent;
    this.load(start);
  }

  get agent(): Node {
    return this.grid.nodeOf(this.cell);
  }

  get carrying(): boolean {
    return (this.#held & CARRYING) !== 0;
  }

  get isTileInHand(): boolean {
    return this.carrying;
  }

  get counter(): number {
    return this.#counter;
  }

  /** The nodes on which pebbles lie, in the order of their cells. */
  get pebbles(): Node[] {
    return this.#pebbles.cells.map((cell) => this.grid.nodeOf(cell));
  }

  /** The number of untiled target nodes. */
  get demand(): number {
    return this.#demand;
  }

  /** The part of the view that moves with the agent. */
  get held(): ViewCode {
    return this.#held;
  }

  look(): ViewCode {
    return this.grid.word(this.cell) | this.#held;
  }

  /** Applies an action, or changes nothing and returns the rule that forbids it. */
  apply(action: Action): string | undefined {
    if (typeof action === 'number') return this.#move(action);
    switch (action) {
      case 'lift':
        return this.#lift();
      case 'place':
        return this.#place();
      case 'dropPebble':
        return this.#dropPebble();
      case 'takePebble':
        return this.#takePebble();
      case 'increment':
        return this.count(1);
      case 'decrement':
        return this.count(-1);
      case 'wait':
        return undefined;
      default:
        return 'there is no agent to hand over to';
    }
  }

  configuration(): FullConfiguration {
    const { grid, target, agent, carrying, pebbles, counter } = this;
    return { tiles: grid.nodesWith(TILE_HERE), target, agent, carrying, pebbles, counter };
  }

  /** Starts again from a configuration with the same target. */
  load({ tiles, agent, carrying = false, pebbles = [], counter = 0 }: Configuration): void {
    const { grid } = this;
    grid.clear(agent);
    this.#connected.forget();
    for (const node of this.target) grid.flipInViews(grid.cellOf(node), TARGET_HERE, TARGET_AROUND);
    this.#demand = this.target.length;
    for (const node of tiles) this.#flipTile(grid.cellOf(node));
    this.#pebbles.forget();
    for (const node of pebbles) this.#pebbles.drop(grid.cellOf(node));
    this.cell = grid.cellOf(agent);
    this.#held = carrying ? CARRYING : 0;
    this.#setCounter(counter);
    this.#chunkBudget = 2 * grid.chunkCount + 256;
  }

  #move(direction: Direction): string | undefined {
    const { grid, cell } = this;
    const to = grid.neighbour(cell, direction);
    const holdsTheOnlyTile = this.carrying && this.size === 1;
    if (!(grid.word(cell) & TILE_HERE) && !holdsTheOnlyTile) {
      if (!touchesTile(grid, to)) return 'the agent would lose touch with the tiles';
      if (this.carrying && !this.#connected.isKnown) {
        if (!this.#search.staysConnected(cell, direction)) return 'the tiles would be disconnected';
        this.#connected.isKnown = (grid.word(to) & TILE_HERE) !== 0;
      }
    }
    this.cell = to;
    return undefined;
  }

  #lift(): string | undefined {
    const view = this.look();
    if (view & CARRYING) return 'the agent already carries a tile';
    if (!(view & TILE_HERE)) return 'there is no tile here';
    if (view & PEBBLE_HERE) return 'a pebble lies on this tile';
    this.#exchangeTile();
    return undefined;
  }

  #place(): string | undefined {
    const view = this.look();
    if (!(view & CARRYING)) return 'the agent carries no tile';
    if (view & TILE_HERE) return 'this node is already tiled';
    this.#exchangeTile();
    // A travelling shape leaves empty chunks behind.
    if (this.grid.chunkCount > this.#chunkBudget) this.load(this.configuration());
    return undefined;
  }

  #dropPebble(): string | undefined {
    const view = this.look();
    if (this.aid !== 'pebbles') return 'this agent has no pebbles';
    if (this.#pebbles.areBothDown) return 'both pebbles are already down';
    if (!(view & TILE_HERE)) return 'a pebble must lie on a tile';
    if (view & PEBBLE_HERE) return 'a pebble already lies on this tile';
    this.#pebbles.drop(this.cell);
    return undefined;
  }

  #takePebble(): string | undefined {
    if (!(this.look() & PEBBLE_HERE)) return 'there is no pebble here';
    this.#pebbles.take(this.cell);
    return undefined;
  }

  /** Adds to the counter, or changes nothing and returns the rule that forbids it. */
  count(change: number): string | undefined {
    const counter = this.#counter + change;
    const capacity = counterCapacity(this.size);
    if (this.aid !== 'counter') return 'this agent has no counter';
    if (counter < 0) return 'the counter is already zero';
    if (counter > capacity) return `the counter is full at 6n = ${capacity}`;
    this.#setCounter(counter);
    return undefined;
  }

  #setCounter(counter: number): void {
    this.#counter = counter;
    this.#held = (this.#held & CARRYING) | (counter > 0 ? COUNTER_NONZERO : 0);
  }

  /** Between the agent's hands and its node. */
  #exchangeTile(): void {
    this.#flipTile(this.cell);
    this.#connected.changed(this.cell);
    this.#held ^= CARRYING;
  }

  #flipTile(cell: Cell): void {
    this.grid.flipInViews(cell, TILE_HERE, TILE_AROUND);
    const word = this.grid.word(cell);
    if (word & TARGET_HERE) this.#demand += word & TILE_HERE ? -1 : 1;
  }
}
