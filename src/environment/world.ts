import { agentsOf } from '../instances/instance.ts';
import { type Action, type Aid, HAND_OVERS, type HandOver } from '../lattice/action.ts';
import { type Direction, opposite, turn } from '../lattice/direction.ts';
import { formatNode, type Node } from '../lattice/node.ts';
import * as team from '../lattice/team-view-code.ts';
import { USUAL_MODEL, type Variant } from '../lattice/variant.ts';
import * as bits from '../lattice/view-code.ts';
import { type Body, Occupants } from './body.ts';
import type { Configuration, FullConfiguration } from './configuration.ts';
import { Connectivity } from './connectivity.ts';
import { CELL_STEPS, type Cell, Grid } from './grid.ts';

/** Why an action is refused. */
export interface BrokenRule {
  /** The same whenever this rule is broken, by whichever agent and on whichever shape. */
  readonly rule: string;
  readonly message: string;
}

const broken = (rule: string, message = rule): BrokenRule => ({ rule, message });

/** The paper's counter has Θ(log n) bits. This much counts every edge of every boundary. */
export const counterCapacity = (n: number) => 6 * n;

/** The lattice with its tiles, its target and its agents, and the rules of the model. */
export class World {
  /** Each word holds the part of the view that belongs to the node, so a look is one read. */
  readonly grid: Grid;
  readonly aid: Aid;
  readonly variant: Variant;
  /** Empty for a bare shape. */
  readonly target: readonly Node[];
  /** n, the number of tiles with those in hand. */
  readonly size: number;
  /** A node of the target, or else where the leader started. */
  readonly home: Node;
  readonly bodies: readonly Body[];
  /** The first agent, which may be the only one. */
  readonly leader: Body;
  /** With more chunks than this the grid is laid out anew, and cells lose their meaning. */
  chunkBudget = 0;
  readonly #occupants: Occupants;
  readonly #connectivity: Connectivity;
  /** The cells on which pebbles lie. */
  #pebbles: Cell[] = [];
  #demand = 0;
  #tilesInHand = 0;

  /** `grid` lets a caller with millions of small worlds reuse the memory of the previous one. */
  constructor(start: Configuration, aid: Aid = 'none', variant = USUAL_MODEL, grid = new Grid()) {
    this.grid = grid;
    this.aid = aid;
    this.variant = variant;
    this.target = start.target;
    this.home = start.target[0] ?? start.agent;
    this.bodies = agentsOf(start).map((_, index) => ({
      index,
      orientation: ((variant.compass === 'own' && start.orientations?.[index]) || 0) as Direction,
      cell: 0,
      carrying: false,
      counter: 0,
      pebbles: 0,
      signal: 0,
      shoved: undefined,
    }));
    this.leader = this.body(0);
    this.#occupants = new Occupants(this.bodies);
    this.#connectivity = new Connectivity(grid, this.#occupants);
    this.load(start);
    this.size = start.tiles.length + this.#tilesInHand;
  }

  /** The number of untiled target nodes. */
  get demand(): number {
    return this.#demand;
  }

  get tilesInHand(): number {
    return this.#tilesInHand;
  }

  body(agent: number): Body {
    return this.bodies[agent] as Body;
  }

  nodeOf({ cell }: Body): Node {
    return this.grid.nodeOf(cell);
  }

  /** The first word of an agent's view, by its own compass. It needs the second, which `crowdAround` gives. */
  look(body: Body, crowd: team.CrowdCode): bits.ViewCode {
    const { index, orientation, cell, carrying, counter, shoved } = body;
    let view = this.grid.word(cell);
    if (orientation !== 0) view = team.turnWord(view, orientation);
    if (carrying) view |= bits.CARRYING;
    if (counter > 0) view |= bits.COUNTER_NONZERO;
    if (shoved !== undefined) view |= (turn(shoved, -orientation) + 1) << team.SHOVED_SHIFT;
    if (index === 0) return view;
    return view | team.FOLLOWS | (this.#leaderBeside(body, crowd) << team.LEADER_SHIFT);
  }

  /** What an agent sees of the agents beside it. */
  crowdAround({ cell, orientation }: Body): team.CrowdCode {
    if (this.bodies.length === 1) return 0;
    const { grid } = this;
    const { words } = grid;
    let crowd = 0;
    for (let direction = 0; direction < 6; direction++) {
      const beside = cell + (CELL_STEPS[direction] as number);
      const next =
        (words[beside] as number) < 0 ? grid.neighbour(cell, direction as Direction) : beside;
      const other = this.#occupants.at(next);
      if (!other) continue;
      const seen =
        team.AGENT | (other.carrying ? team.LOADED : 0) | (other.signal << team.SIGNAL_SHIFT);
      crowd |= seen << (((direction + 6 - orientation) % 6) * team.BITS_PER_AGENT);
    }
    return crowd;
  }

  /** Applies an action, whose direction is global, or changes nothing and returns the rule that forbids it. */
  apply(body: Body, action: Action): BrokenRule | undefined {
    if (typeof action === 'number') return this.#move(body, action);
    switch (action) {
      case 'lift':
        return this.#lift(body);
      case 'place':
        return this.#place(body);
      case 'dropPebble':
        return this.#lacks(body, 'pebbles') ?? this.#dropPebble(body);
      case 'takePebble':
        return this.#lacks(body, 'pebbles') ?? this.#takePebble(body);
      case 'increment':
        return this.count(body, 1);
      case 'decrement':
        return this.count(body, -1);
      case 'wait':
        return undefined;
      default:
        return this.#handOver(body, action);
    }
  }

  /** Adds to an agent's counter, or changes nothing and returns the rule that forbids it. */
  count(body: Body, change: number): BrokenRule | undefined {
    const counter = body.counter + change;
    const capacity = counterCapacity(this.size);
    const lack = this.#lacks(body, 'counter');
    if (lack) return lack;
    if (counter < 0) return broken('the counter is already zero');
    if (counter > capacity)
      return broken('the counter is full', `the counter is full at 6n = ${capacity}`);
    body.counter = counter;
    return undefined;
  }

  tiles(): Node[] {
    return this.grid.nodesWith(bits.TILE_HERE);
  }

  /** A caller that needs no tiles passes an empty list, and saves the time to find them. */
  configuration(tiles = this.tiles()): FullConfiguration {
    const { grid, target, bodies, leader } = this;
    const single = {
      tiles,
      target,
      agent: this.nodeOf(leader),
      carrying: leader.carrying,
      pebbles: this.#pebbles.toSorted((a, b) => a - b).map((cell) => grid.nodeOf(cell)),
      counter: leader.counter,
    };
    const each = <T>(part: (body: Body) => T) => bodies.map(part);
    const aidOfAll = this.variant.aidFor === 'all' && this.aid;
    return {
      ...single,
      ...(bodies.length > 1 && {
        agents: each((body) => this.nodeOf(body)),
        loads: each((body) => body.carrying),
      }),
      ...(aidOfAll === 'counter' && { counters: each((body) => body.counter) }),
      ...(aidOfAll === 'pebbles' && { pebblesInHand: each((body) => body.pebbles) }),
      ...(this.variant.compass === 'own' && { orientations: each((body) => body.orientation) }),
    };
  }

  /** Starts again from a configuration with the same target and team. Signals and shoves stay. */
  load(start: Configuration): void {
    const { grid } = this;
    const { tiles, carrying = false, loads = [carrying], pebbles = [], counter = 0 } = start;
    const seats = agentsOf(start);
    grid.clear(start.agent);
    for (const node of this.target)
      grid.flipInViews(grid.cellOf(node), bits.TARGET_HERE, bits.TARGET_AROUND);
    this.#demand = this.target.length;
    for (const node of tiles) this.#flipTileInViews(grid.cellOf(node));
    this.#pebbles = [];
    for (const node of pebbles) this.flipPebble(grid.cellOf(node));
    this.rearrange((body) => {
      body.cell = grid.cellOf(seats[body.index] as Node);
      body.carrying = loads[body.index] ?? false;
    });
    // Unless the configuration says whose they are, the pebbles that are down are the first agents'.
    let down = pebbles.length;
    for (const body of this.bodies) {
      const missing = Math.min(down, this.variant.pebbles);
      down -= missing;
      body.pebbles = start.pebblesInHand?.[body.index] ?? this.variant.pebbles - missing;
      body.counter = start.counters?.[body.index] ?? (body.index === 0 ? counter : 0);
    }
    this.#connectivity.reset(tiles, this.#tilesInHand > 0);
    this.chunkBudget = 2 * grid.chunkCount + 256;
  }

  /** Lets `change` set each agent's cell and load. No rule is checked. */
  rearrange(change: (body: Body) => void): void {
    this.#tilesInHand = 0;
    for (const body of this.bodies) {
      change(body);
      this.#occupants.put(body, body.cell);
      if (body.carrying) this.#tilesInHand++;
    }
  }

  /** Adds or removes a tile. No rule is checked. */
  flipTile(cell: Cell): void {
    if (this.#flipTileInViews(cell)) this.#connectivity.tilePlaced(cell);
    else this.#connectivity.tileLifted(cell);
  }

  /** Adds or removes a pebble. No rule is checked. */
  flipPebble(cell: Cell): void {
    const pebbles = this.#pebbles;
    const place = pebbles.indexOf(cell);
    if (place < 0) pebbles.push(cell);
    else {
      pebbles[place] = pebbles[pebbles.length - 1] as Cell;
      pebbles.pop();
    }
    this.grid.flipInViews(cell, bits.PEBBLE_HERE, team.PEBBLE_AROUND);
  }

  #move(body: Body, direction: Direction): BrokenRule | undefined {
    const from = body.cell;
    const to = this.grid.neighbour(from, direction);
    const other = this.#occupants.at(to);
    this.#swap(body, to, other);
    const fault = this.#faultAt(from, body.carrying) ?? this.#faultAt(to, other?.carrying);
    if (fault) {
      this.#swap(body, from, other);
      return fault;
    }
    if (other) other.shoved = opposite(direction);
    // A travelling shape leaves empty chunks behind.
    if (this.grid.chunkCount > this.chunkBudget) this.load(this.configuration());
    return undefined;
  }

  /** Puts an agent on a cell, and the other one that stands there, if any, in its place. */
  #swap(body: Body, to: Cell, other: Body | undefined): void {
    if (other) this.#occupants.put(other, body.cell);
    this.#occupants.put(body, to);
  }

  #handOver(body: Body, action: HandOver): BrokenRule | undefined {
    const direction = HAND_OVERS.indexOf(action) as Direction;
    const other = this.#occupants.at(this.grid.neighbour(body.cell, direction));
    if (!other) return broken('there is no agent to hand over to');
    if (other.carrying === body.carrying) {
      const loads = body.carrying ? 'both agents carry one' : 'neither agent carries any';
      return broken(`a hand-over needs one tile, but ${loads}`);
    }
    const [giver, taker] = body.carrying ? [body, other] : [other, body];
    [giver.carrying, taker.carrying] = [false, true];
    const fault = this.#faultAt(giver.cell, true) ?? this.#faultAt(taker.cell, false);
    if (fault) [giver.carrying, taker.carrying] = [true, false];
    return fault;
  }

  /** The lifted tile holds the shape together as before, so connectivity needs no check. */
  #lift(body: Body): BrokenRule | undefined {
    const word = this.grid.word(body.cell);
    if (body.carrying) return broken('the agent already carries a tile');
    if (!(word & bits.TILE_HERE)) return broken('there is no tile here');
    if (word & bits.PEBBLE_HERE) return broken('a pebble lies on this tile');
    this.#exchangeTile(body);
    return undefined;
  }

  #place(body: Body): BrokenRule | undefined {
    if (!body.carrying) return broken('the agent carries no tile');
    if (this.grid.word(body.cell) & bits.TILE_HERE) return broken('this node is already tiled');
    this.#exchangeTile(body);
    return undefined;
  }

  #dropPebble(body: Body): BrokenRule | undefined {
    const word = this.grid.word(body.cell);
    if (body.pebbles === 0)
      return broken(
        this.variant.pebbles === 2
          ? 'both pebbles are already down'
          : 'the agent has no pebble left',
      );
    if (!(word & bits.TILE_HERE)) return broken('a pebble must lie on a tile');
    if (word & bits.PEBBLE_HERE) return broken('a pebble already lies on this tile');
    this.flipPebble(body.cell);
    body.pebbles--;
    return undefined;
  }

  #takePebble(body: Body): BrokenRule | undefined {
    if (!(this.grid.word(body.cell) & bits.PEBBLE_HERE)) return broken('there is no pebble here');
    if (body.pebbles === this.variant.pebbles)
      return broken('the agent has no room for another pebble');
    this.flipPebble(body.cell);
    body.pebbles++;
    return undefined;
  }

  #lacks({ index }: Body, aid: Aid): BrokenRule | undefined {
    if (this.aid !== aid) return broken(`this agent has no ${aid}`);
    return index > 0 && this.variant.aidFor === 'leader'
      ? broken(`only the leader has the ${aid}`)
      : undefined;
  }

  #faultAt(cell: Cell, heldLoad: boolean | undefined): BrokenRule | undefined {
    // A single tile is connected wherever it is carried.
    if (this.size === 1 && this.#tilesInHand === 1) return undefined;
    const fault = this.#connectivity.faultAt(cell, heldLoad);
    if (fault === undefined) return undefined;
    if (fault === 'disconnected') return broken('the tiles would be disconnected');
    const rule = 'the agent would lose touch with the tiles';
    if (this.bodies.length === 1) return broken(rule);
    const node = formatNode(this.nodeOf(fault));
    return broken(rule, `agent ${fault.index} would lose touch with the tiles at ${node}`);
  }

  /** One more than the direction of the leader, or 0 if that is no neighbour. */
  #leaderBeside({ cell, orientation }: Body, crowd: team.CrowdCode): number {
    for (let direction = 0, rest = crowd; rest !== 0; direction++, rest >>= team.BITS_PER_AGENT) {
      if (
        rest & team.AGENT &&
        this.grid.neighbour(cell, ((direction + orientation) % 6) as Direction) === this.leader.cell
      )
        return direction + 1;
    }
    return 0;
  }

  /** Moves a tile from the agent's node into its hands, or back. */
  #exchangeTile(body: Body): void {
    this.flipTile(body.cell);
    body.carrying = !body.carrying;
    this.#tilesInHand += body.carrying ? 1 : -1;
  }

  /** Says whether the cell is tiled now. */
  #flipTileInViews(cell: Cell): boolean {
    this.grid.flipInViews(cell, bits.TILE_HERE, bits.TILE_AROUND);
    const word = this.grid.word(cell);
    const isTiled = (word & bits.TILE_HERE) !== 0;
    if (word & bits.TARGET_HERE) this.#demand += isTiled ? -1 : 1;
    return isTiled;
  }
}
