import type { Step } from '../lattice/action.ts';
import type { Node } from '../lattice/node.ts';
import { nodeKey } from '../lattice/shape.ts';
import type { Body } from './body.ts';
import type { Cell } from './grid.ts';
import type { World } from './world.ts';

/**
 * How a run is stuck:
 * - `endless-turn`: an agent looks forever, and never ends its turn.
 * - `standstill`: the turns go on, but no agent takes another step.
 * - `repetition`: the run comes back to the same state every `period` steps.
 * - `drift`: it does so too, but further away each time, because the agents take the tiles along.
 */
export type Loop =
  | { readonly kind: 'endless-turn' | 'standstill' | 'drift' }
  | { readonly kind: 'repetition'; readonly period: number };

/** For each agent, all that decides how it goes on. The counter is apart, as it is cheap to compare. */
type AgentStates = readonly { readonly counter: number; readonly rest: string }[];

/** Most runs and turns of a single agent are shorter than this, and never pay for a checkpoint. */
const FIRST_CHECKPOINT = 256;

/**
 * Brent's cycle detection: it remembers the state at each power of two, and waits for it to recur.
 * If the order of turns repeats, a run that never ends is stuck in one of the four ways of `Loop`.
 */
export class LoopDetector {
  /** The step after which `afterRound` must be called, even if moves were made without it. */
  nextCheckpoint: number;
  readonly #world: World;
  readonly #memoryOf: (agent: number) => string;
  /**
   * The leader starts within 2n nodes of home, and stays within n of every tile. So once it is this
   * far from home, no agent can see the target, and the shape has moved 8n nodes.
   */
  readonly #reach: number;
  #checkpoint: { steps: number; leader: Node; agents: AgentStates } | undefined;
  #watchedCell = { cell: -1, generation: -1 };
  /** A 64-bit hash of the tiles and pebbles that differ from the checkpoint's; 0 for none. */
  #changedLow = 0;
  #changedHigh = 0;
  #hasPlaced = false;
  #stepsAtLastRound = 0;
  #idleRounds = 0;
  #afterIdleRound: AgentStates | undefined;
  #withinTurn: AgentStates | undefined;
  #drift: { side: number; checks: number; node: Node; layout: string } | undefined;

  /** `memoryOf` identifies all that an agent remembers. It is asked only when the rest repeats. */
  constructor(world: World, memoryOf: (agent: number) => string) {
    this.#world = world;
    this.#memoryOf = memoryOf;
    this.#reach = 11 * world.size + 8;
    this.nextCheckpoint = world.bodies.length === 1 ? FIRST_CHECKPOINT : 1;
  }

  /**
   * The state can recur only with the leader on this cell, so other moves need not be reported.
   * It is -1 while the tiles or the pebbles differ from those of the checkpoint.
   */
  get watchedCell(): Cell {
    if ((this.#changedLow | this.#changedHigh) !== 0) return -1;
    const { grid } = this.#world;
    if (this.#checkpoint && this.#watchedCell.generation !== grid.generation) {
      this.#watchedCell = {
        cell: grid.cellOf(this.#checkpoint.leader),
        generation: grid.generation,
      };
    }
    return this.#watchedCell.cell;
  }

  /** Must be told of every step that is no move, once it is taken. */
  afterStep(step: Exclude<Step, number>, { cell }: Body): void {
    const isOfTile = step === 'lift' || step === 'place';
    if (!this.#checkpoint || !(isOfTile || step === 'dropPebble' || step === 'takePebble')) return;
    if (step === 'place') this.#hasPlaced = true;
    const { grid } = this.#world;
    const column = grid.columnOf(cell);
    const row = 2 * grid.rowOf(cell) + Number(isOfTile);
    this.#changedLow ^= scramble(Math.imul(column, 0x2545f491) + row + 0x3c6ef372);
    this.#changedHigh ^= scramble(Math.imul(row, 0x68e31da4) + column + 0x510e527f);
  }

  /** Must be told when the fast path has brought the run to this step. */
  afterFastPath(steps: number): void {
    this.#stepsAtLastRound = steps;
    this.#idleRounds = 0;
  }

  /** To be asked after each look that does not end the turn. `looks` counts those of this turn. */
  afterLook(looks: number): Loop | undefined {
    if (looks < FIRST_CHECKPOINT) return undefined;
    if (looks > FIRST_CHECKPOINT && this.#areNow(this.#withinTurn)) return { kind: 'endless-turn' };
    if (isPowerOfTwo(looks)) this.#withinTurn = this.#agentStates();
    return undefined;
  }

  /**
   * To be asked after each round. Unless the order of turns repeats, a state that recurs shows
   * nothing, and only a round that has changed nothing at all is a loop.
   */
  afterRound(steps: number, orderRepeats: boolean): Loop | undefined {
    if (steps === this.#stepsAtLastRound) return this.#afterRoundWithoutStep(orderRepeats);
    this.#stepsAtLastRound = steps;
    this.#idleRounds = 0;
    if (!orderRepeats) return undefined;
    const checkpoint = this.#checkpoint;
    if (
      checkpoint &&
      this.#world.leader.cell === this.watchedCell &&
      this.#areNow(checkpoint.agents)
    )
      return { kind: 'repetition', period: steps - checkpoint.steps };
    if (this.#isDrifting()) return { kind: 'drift' };
    if (steps >= this.nextCheckpoint) this.#takeCheckpoint(steps);
    return undefined;
  }

  #afterRoundWithoutStep(orderRepeats: boolean): Loop | undefined {
    const rounds = ++this.#idleRounds;
    if (rounds > 1 && this.#areNow(this.#afterIdleRound)) return { kind: 'standstill' };
    if (!orderRepeats || isPowerOfTwo(rounds)) this.#afterIdleRound = this.#agentStates();
    return undefined;
  }

  #takeCheckpoint(steps: number): void {
    const leader = this.#world.nodeOf(this.#world.leader);
    this.#checkpoint = { steps, leader, agents: this.#agentStates() };
    this.#watchedCell.generation = -1;
    this.#changedLow = 0;
    this.#changedHigh = 0;
    this.nextCheckpoint = 2 * steps;
  }

  /** Out of the target's sight, a layout that recurs further out will recur further out again. */
  #isDrifting(): boolean {
    const world = this.#world;
    // The shape can travel only if tiles are placed, or if all of them are carried.
    if (!this.#hasPlaced && world.tilesInHand < world.size) return false;
    this.#hasPlaced = false;
    const node = world.nodeOf(world.leader);
    if (distanceAlongAxes(node, world.home) <= this.#reach) {
      this.#drift = undefined;
      return false;
    }
    const side = bySide(node, world.home).findIndex((distance) => distance > this.#reach);
    const drift = this.#drift?.side === side ? this.#drift : undefined;
    const layout = this.layoutFrom(node);
    if (drift?.layout === layout && (bySide(node, drift.node)[side] ?? 0) > 0) return true;
    const checks = (drift?.checks ?? 0) + 1;
    const keep = drift && !isPowerOfTwo(checks);
    this.#drift = keep ? { ...drift, checks } : { side, checks, node, layout };
    return false;
  }

  /** The whole state of the world and the agents as text, with nodes counted from `origin`. */
  layoutFrom(origin: Node): string {
    const { tiles, pebbles } = this.#world.configuration();
    const relative = (nodes: readonly Node[]) =>
      nodes.map((node) => nodeKey(node) - nodeKey(origin)).sort();
    return JSON.stringify([this.#agentStates(origin), relative(tiles), relative(pebbles)]);
  }

  #agentStates(origin?: Node): AgentStates {
    return this.#world.bodies.map((body) => ({
      counter: body.counter,
      rest: this.#describe(body, origin),
    }));
  }

  #areNow(states: AgentStates | undefined): boolean {
    return this.#world.bodies.every((body) => {
      const state = states?.[body.index];
      return state?.counter === body.counter && state.rest === this.#describe(body);
    });
  }

  #describe(body: Body, origin: Node = [0, 0]): string {
    const place = nodeKey(this.#world.nodeOf(body)) - nodeKey(origin);
    return `${place} ${body.carrying} ${body.pebbles} ${body.shoved} ${this.#memoryOf(body.index)}`;
  }
}

/** How many nodes one lies east, west, south and north of another. */
function bySide([x, y]: Node, [fromX, fromY]: Node): number[] {
  return [x - fromX, fromX - x, (y - fromY) / 2, (fromY - y) / 2];
}

/** The largest of `bySide`. It is asked after every placement, so it makes no list. */
function distanceAlongAxes(node: Node, from: Node): number {
  return Math.max(Math.abs(node[0] - from[0]), Math.abs(node[1] - from[1]) / 2);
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
