import { agentsOf } from '../instances/instance.ts';
import { type Action, type Aid, HAND_OVERS, type HandOver, PEBBLES } from '../lattice/action.ts';
import { type Direction, opposite } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import * as team from '../lattice/team-view-code.ts';
import * as bits from '../lattice/view-code.ts';
import type { Body } from './body.ts';
import { CELL_STEPS, type Cell, Grid } from './grid.ts';
import { TeamConnectivity } from './team-connectivity.ts';
import { type Configuration, counterCapacity, type FullConfiguration } from './world.ts';

/** The lattice with its tiles, its target and several agents, and the rules of the model for teams. */
export class TeamWorld {
  readonly grid = new Grid();
  /** The leader's. */
  readonly aid: Aid;
  readonly target: readonly Node[];
  /** n, the number of tiles with those in hand. */
  readonly size: number;
  readonly bodies: readonly Body[];
  counter = 0;
  /** With more chunks than this the grid is laid out anew, and cells lose their meaning. */
  chunkBudget = 0;
  /** By cell: one more than the index of the agent that stands there, or else 0. */
  #occupants = new Int32Array(0);
  #pebbles: Cell[] = [];
  #demand = 0;
  #tilesInHand = 0;
  readonly #connectivity = new TeamConnectivity(this.grid, (cell) => this.#bodyAt(cell));

  constructor(start: Configuration, aid: Aid = 'none') {
    this.aid = aid;
    this.target = start.target;
    this.bodies = agentsOf(start).map((_, index) => ({
      index,
      cell: 0,
      carrying: false,
      signal: 0,
      shoved: undefined,
    }));
    this.load(start);
    this.size = start.tiles.length + this.#tilesInHand;
  }

  /** Where the leader stands. */
  get agent(): Node {
    return this.nodeOf(0);
  }

  get demand(): number {
    return this.#demand;
  }

  get isTileInHand(): boolean {
    return this.#tilesInHand > 0;
  }

  nodeOf(agent: number): Node {
    return this.grid.nodeOf((this.bodies[agent] as Body).cell);
  }

  /** An agent's view, but for the crowd, which `crowdAround` has given. */
  look({ index, cell, carrying, shoved }: Body, crowd: team.CrowdCode): bits.ViewCode {
    let view = this.grid.word(cell);
    if (carrying) view |= bits.CARRYING;
    if (shoved !== undefined) view |= (shoved + 1) << team.SHOVED_SHIFT;
    if (index > 0)
      return view | team.FOLLOWS | (this.#leaderBeside(cell, crowd) << team.LEADER_SHIFT);
    return this.counter > 0 ? view | bits.COUNTER_NONZERO : view;
  }

  crowdAround({ cell }: Body): team.CrowdCode {
    const { grid, bodies } = this;
    const { words } = grid;
    const occupants = this.#occupants;
    let crowd = 0;
    for (let direction = 0; direction < 6; direction++) {
      const beside = cell + (CELL_STEPS[direction] as number);
      const next =
        (words[beside] as number) < 0 ? grid.neighbour(cell, direction as Direction) : beside;
      if (next >= occupants.length || occupants[next] === 0) continue;
      const other = bodies[(occupants[next] as number) - 1] as Body;
      const seen =
        team.AGENT | (other.carrying ? team.LOADED : 0) | (other.signal << team.SIGNAL_SHIFT);
      crowd |= seen << (direction * team.BITS_PER_AGENT);
    }
    return crowd;
  }

  /** Applies an agent's action, or changes nothing and returns the rule that forbids it. */
  apply(body: Body, action: Action): string | undefined {
    if (typeof action === 'number') return this.#move(body, action);
    switch (action) {
      case 'wait':
        return undefined;
      case 'lift':
        return this.#lift(body);
      case 'place':
        return this.#place(body);
      case 'dropPebble':
      case 'takePebble':
        return this.#lacks(body, 'pebbles') ?? this.#usePebble(body, action === 'dropPebble');
      case 'increment':
      case 'decrement':
        return this.#lacks(body, 'counter') ?? this.#count(action === 'increment' ? 1 : -1);
      default:
        return this.#handOver(body, action);
    }
  }

  configuration(): FullConfiguration {
    const { grid, target, bodies, agent, counter } = this;
    const loads = bodies.map(({ carrying }) => carrying);
    const agents = bodies.map(({ cell }) => grid.nodeOf(cell));
    const pebbles = this.#pebbles.toSorted((a, b) => a - b).map((cell) => grid.nodeOf(cell));
    const tiles = grid.nodesWith(bits.TILE_HERE);
    const single = { tiles, target, agent, carrying: loads[0] ?? false, pebbles, counter };
    return bodies.length > 1 ? { ...single, agents, loads } : single;
  }

  /** Starts again from a configuration with the same target and team. Signals and shoves stay. */
  load(start: Configuration): void {
    const { grid } = this;
    const { tiles, carrying = false, loads = [carrying], pebbles = [], counter = 0 } = start;
    grid.clear(start.agent);
    this.#occupants.fill(0);
    for (const node of this.target)
      grid.flipInViews(grid.cellOf(node), bits.TARGET_HERE, bits.TARGET_AROUND);
    this.#demand = this.target.length;
    for (const node of tiles) this.flipTile(grid.cellOf(node));
    this.#pebbles = [];
    for (const node of pebbles) this.flipPebble(grid.cellOf(node));
    for (const body of this.bodies) {
      body.carrying = loads[body.index] ?? false;
      this.#enter(body, grid.cellOf(agentsOf(start)[body.index] as Node));
    }
    this.#tilesInHand = loads.filter(Boolean).length;
    this.#connectivity.reset(tiles, this.isTileInHand);
    this.counter = counter;
    this.chunkBudget = 2 * grid.chunkCount + 256;
  }

  /** Lets `change` set each agent's cell and load, with no rule checked. */
  rearrange(change: (body: Body) => void): void {
    for (const { cell } of this.bodies) this.#occupants[cell] = 0;
    this.#tilesInHand = 0;
    for (const body of this.bodies) {
      change(body);
      this.#enter(body, body.cell);
      if (body.carrying) this.#tilesInHand++;
    }
  }

  #move(body: Body, direction: Direction): string | undefined {
    const from = body.cell;
    const to = this.grid.neighbour(from, direction);
    const other = this.#bodyAt(to);
    this.#swap(body, to, other);
    const rule = this.#brokenRule(from, body.carrying) ?? this.#brokenRule(to, other?.carrying);
    if (rule) this.#swap(body, from, other);
    else if (other) other.shoved = opposite(direction);
    return rule;
  }

  #handOver(body: Body, action: HandOver): string | undefined {
    const direction = HAND_OVERS.indexOf(action) as Direction;
    const other = this.#bodyAt(this.grid.neighbour(body.cell, direction));
    if (!other) return 'there is no agent to hand over to';
    if (other.carrying === body.carrying)
      return `a hand-over needs one tile, but ${body.carrying ? 'both agents carry one' : 'neither agent carries any'}`;
    const [giver, taker] = body.carrying ? [body, other] : [other, body];
    [giver.carrying, taker.carrying] = [false, true];
    const rule = this.#brokenRule(giver.cell, true) ?? this.#brokenRule(taker.cell, false);
    if (rule) [giver.carrying, taker.carrying] = [true, false];
    return rule;
  }

  /** The lifted tile holds the shape together as before, and so can break no rule. */
  #lift(body: Body): string | undefined {
    const word = this.grid.word(body.cell);
    if (body.carrying) return 'the agent already carries a tile';
    if (!(word & bits.TILE_HERE)) return 'there is no tile here';
    if (word & bits.PEBBLE_HERE) return 'a pebble lies on this tile';
    this.#exchangeTile(body);
    return undefined;
  }

  #place(body: Body): string | undefined {
    if (!body.carrying) return 'the agent carries no tile';
    if (this.#isTiled(body.cell)) return 'this node is already tiled';
    this.#exchangeTile(body);
    // A travelling shape leaves empty chunks behind.
    if (this.grid.chunkCount > this.chunkBudget) this.load(this.configuration());
    return undefined;
  }

  #lacks({ index }: Body, aid: Aid): string | undefined {
    if (this.aid !== aid) return `this agent has no ${aid}`;
    return index > 0 ? `only the leader has the ${aid}` : undefined;
  }

  #usePebble({ cell }: Body, drops: boolean): string | undefined {
    const liesHere = this.#pebbles.includes(cell);
    if (!drops && !liesHere) return 'there is no pebble here';
    if (drops && this.#pebbles.length === PEBBLES) return 'both pebbles are already down';
    if (drops && !this.#isTiled(cell)) return 'a pebble must lie on a tile';
    if (drops && liesHere) return 'a pebble already lies on this tile';
    this.flipPebble(cell);
    return undefined;
  }

  #count(change: number): string | undefined {
    const [counter, capacity] = [this.counter + change, counterCapacity(this.size)];
    if (counter < 0) return 'the counter is already zero';
    if (counter > capacity) return `the counter is full at 6n = ${capacity}`;
    this.counter = counter;
    return undefined;
  }

  /** A single tile is connected wherever it is carried. */
  #brokenRule(cell: Cell, heldLoad: boolean | undefined): string | undefined {
    if (this.#isTiled(cell) || (this.size === 1 && this.isTileInHand)) return undefined;
    return this.#connectivity.brokenRule(cell, heldLoad);
  }

  #isTiled(cell: Cell): boolean {
    return (this.grid.word(cell) & bits.TILE_HERE) !== 0;
  }

  #bodyAt(cell: Cell): Body | undefined {
    const number = cell < this.#occupants.length ? (this.#occupants[cell] as number) : 0;
    return number === 0 ? undefined : this.bodies[number - 1];
  }

  /** Puts an agent on a cell, and the other one that stands there, if any, in its place. */
  #swap(body: Body, to: Cell, other: Body | undefined): void {
    const from = body.cell;
    this.#occupants[from] = 0;
    if (other) this.#enter(other, from);
    this.#enter(body, to);
  }

  #enter(body: Body, cell: Cell): void {
    if (cell >= this.#occupants.length) {
      const grown = new Int32Array(this.grid.words.length);
      grown.set(this.#occupants);
      this.#occupants = grown;
    }
    body.cell = cell;
    this.#occupants[cell] = body.index + 1;
  }

  /** One more than the direction of the leader, or 0 if that is no neighbour. */
  #leaderBeside(cell: Cell, crowd: team.CrowdCode): number {
    const leader = (this.bodies[0] as Body).cell;
    for (let direction = 0, rest = crowd; rest !== 0; direction++, rest >>= team.BITS_PER_AGENT) {
      if (rest & team.AGENT && this.grid.neighbour(cell, direction as Direction) === leader)
        return direction + 1;
    }
    return 0;
  }

  flipPebble(cell: Cell): void {
    const others = this.#pebbles.filter((each) => each !== cell);
    this.#pebbles = others.length < this.#pebbles.length ? others : [...others, cell];
    this.grid.flipInViews(cell, bits.PEBBLE_HERE, team.PEBBLE_AROUND);
  }

  #exchangeTile(body: Body): void {
    this.flipTile(body.cell);
    body.carrying = !body.carrying;
    this.#tilesInHand += body.carrying ? 1 : -1;
  }

  flipTile(cell: Cell): void {
    this.grid.flipInViews(cell, bits.TILE_HERE, bits.TILE_AROUND);
    this.#connectivity.tileFlipped(cell);
    if (this.grid.word(cell) & bits.TARGET_HERE) this.#demand += this.#isTiled(cell) ? -1 : 1;
  }
}
