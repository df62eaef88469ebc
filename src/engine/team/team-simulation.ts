import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { Atom } from '../../../machines/builder/domain.ts';
import type { Body } from '../../environment/body.ts';
import { TeamWorld } from '../../environment/team-world.ts';
import type { Configuration, FullConfiguration } from '../../environment/world.ts';
import {
  type Action,
  describeAction,
  endsTurn,
  isPlacement,
  isStep,
  letterOf,
} from '../../lattice/action.ts';
import { formatNode } from '../../lattice/node.ts';
import { startFor } from '../program/goal.ts';
import {
  type Label,
  PhaseCounter,
  type PhaseLabels,
  type Subphases,
} from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import { NO_OUTSIDE_STATE } from '../single-agent/describe-loop.ts';
import type { Ending, Outcome } from '../single-agent/simulation.ts';
import { Scheduler } from './scheduler.ts';

export interface TeamOptions {
  readonly maxSteps?: number;
  /** By default `defaultMaxRounds`, or `maxSteps` if that is more. */
  readonly maxRounds?: number;
  /** Seeds the order of turns. By default 1. */
  readonly seed?: number;
  /** The agents that take the first turns, the leader being 0. Seeded rounds follow. */
  readonly schedule?: readonly number[];
  /** Receives the letters of the steps as they are taken, in pieces, and in a team the agent of each. */
  readonly onActions?: (letters: string, actors?: readonly number[]) => void;
}

/** A repeated state shows nothing under a random order of turns, so a run needs a limit. */
export const defaultMaxRounds = (tiles: number) => 10_000 + 100 * tiles ** 2;

/** So many looks in one turn are common, and not worth remembering. */
const UNWATCHED_LOOKS = 256;

/** The steps whose letters are handed on together. */
const LETTERS_AT_ONCE = 1 << 14;

/** A team's run in progress. The engines differ in how they ask an agent, and share everything else. */
export abstract class TeamSimulation {
  readonly program: Program;
  readonly world: TeamWorld;
  steps = 0;
  /** Set once the run is over. */
  ending: Ending | undefined;
  /** The agent whose turn was the last. */
  lastAgent = 0;
  protected scheduler: Scheduler;
  protected phaseCounter: PhaseCounter;
  protected haltedAgents = 0;
  /** The steps at the start of this round, and all else if the round before it had none. */
  protected roundStart: { readonly steps: number; readonly key?: string } = { steps: -1 };
  readonly #start: Configuration;
  readonly #maxSteps: number;
  readonly #maxRounds: number;
  readonly #onActions: TeamOptions['onActions'];
  readonly #letters: string[] = [];
  readonly #actors: number[] = [];

  constructor(program: Program, start: Configuration, options: TeamOptions, labels: PhaseLabels) {
    const { maxSteps, maxRounds, seed = 1, schedule } = options;
    this.program = program;
    this.#start = startFor(program.goal, start);
    this.world = new TeamWorld(this.#start, program.aid);
    this.scheduler = new Scheduler(this.world.bodies.length, seed, schedule);
    this.phaseCounter = new PhaseCounter(labels);
    this.#maxSteps = maxSteps ?? Number.POSITIVE_INFINITY;
    this.#maxRounds =
      maxRounds ??
      Math.max(defaultMaxRounds(this.world.size), Number.isFinite(maxSteps) ? this.#maxSteps : 0);
    this.#onActions = options.onActions;
  }

  /** An agent's running machines, from the outermost in. */
  abstract stack(agent?: number): Frame[];

  /** The output of the leader's machine, once that has halted. */
  abstract output(): unknown;

  abstract hasHalted(agent: number): boolean;

  /** Identifies all that an agent remembers. */
  abstract controlState(agent: number): string;

  /** What an agent's next step counts toward. */
  protected abstract labelOf(agent: number): Label;

  /** The index of the value that an agent shows. */
  protected abstract signalOf(agent: number): number;

  /** Lets an agent look, and passes its action to `perform`. Returns that action. */
  protected abstract cycle(body: Body): Action | undefined;

  /** The rounds begun. */
  get rounds(): number {
    return this.scheduler.rounds;
  }

  get turns(): number {
    return this.scheduler.turns;
  }

  /** The leader's. */
  get phase(): string {
    return this.phaseOf(0);
  }

  phaseOf(agent: number): string {
    return this.phaseCounter.labels.phaseOf(this.labelOf(agent));
  }

  /** The steps of all agents so far, by phase. */
  phases(): Record<string, number> {
    return this.phaseCounter.totals(this.program.machine);
  }

  subphases(): Subphases {
    return this.phaseCounter.subphases();
  }

  /** The world's configuration, with the signals that only the program can name. */
  configuration(): FullConfiguration {
    const { bodies } = this.world;
    const values = this.program.team?.signals ?? [];
    const signals = bodies.flatMap(({ signal }) => values[signal] ?? []);
    return { ...this.world.configuration(), ...(signals.length > 0 && { signals }) };
  }

  /** Takes `count` more steps, or fewer if the run ends. */
  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) this.#nextTurn();
    this.#handOn();
  }

  /** Gives `count` more turns, or fewer if the run ends. A halted agent lets its turn pass. */
  advanceTurns(count: number): void {
    const goal = this.turns + count;
    while (!this.ending && this.turns < goal) this.#nextTurn();
    this.#handOn();
  }

  /** Gives one agent a turn, outside any round. It lasts until the agent takes a step, waits or halts. */
  turn(agent: number): void {
    this.lastAgent = agent;
    const { halts } = this.program;
    if (this.ending || (halts && this.hasHalted(agent))) return;
    const body = this.world.bodies[agent] as Body;
    let met: Set<string> | undefined;
    let action: Action | undefined;
    let hasHalted = false;
    for (let looks = 1; ; looks++) {
      action = this.cycle(body);
      if (this.ending) return;
      hasHalted = halts && this.hasHalted(agent);
      if (hasHalted || (action !== undefined && endsTurn(action))) break;
      if (looks < UNWATCHED_LOOKS) continue;
      const key = `${this.world.counter} ${this.controlState(agent)}`;
      met ??= new Set();
      if (met.has(key)) {
        this.#loop(`agent ${agent} looks forever, and neither takes a step nor waits`, agent);
        return;
      }
      met.add(key);
    }
    body.shoved = undefined;
    body.signal = this.signalOf(agent);
    if (hasHalted) this.#noteHalt();
    if (!this.ending && !halts && isPlacement(action)) this.endIfSolved();
  }

  /** Ends the run as solved, if the goal is met. With a tile in hand, the rest could pass for it. */
  endIfSolved(): void {
    if (!this.world.isTileInHand && !this.#shortfall())
      this.ending = { outcome: 'solved', halted: false };
  }

  /** To be called once every agent's machine has started. */
  protected begin(): void {
    if (!this.program.halts) this.endIfSolved();
    for (const body of this.world.bodies) {
      body.signal = this.signalOf(body.index);
      if (this.hasHalted(body.index)) this.#noteHalt();
    }
  }

  /** Applies an action and counts it, or ends the run. Says whether it was applied. */
  protected perform(body: Body, action: Action, label: Label): boolean {
    const counts = isStep(action);
    if (counts && this.steps >= this.#maxSteps) {
      this.#fail('step-limit', `stopped at the limit of ${this.#maxSteps} steps`);
      return false;
    }
    const rule = this.world.apply(body, action);
    if (rule) {
      const step = `step ${this.steps + 1} (${describeAction(action)}) by agent ${body.index}`;
      const phase = this.phaseCounter.labels.phaseOf(label);
      const node = formatNode(this.world.nodeOf(body.index));
      this.#fail('illegal-move', `${rule}: ${step}, at ${node} in ${phase}`);
      return false;
    }
    if (!counts) return true;
    this.steps++;
    this.phaseCounter.add(label, 1);
    if (this.#onActions) {
      this.#letters.push(letterOf(action));
      if (this.#actors.push(body.index) === LETTERS_AT_ONCE) this.#handOn();
    }
    return true;
  }

  #nextTurn(): void {
    if (this.scheduler.isBetweenRounds) this.#judgeRound();
    if (!this.ending) this.turn(this.scheduler.next());
  }

  /** Only an agent itself changes its memory, so if no turn of a round did, no order of turns will. */
  #judgeRound(): void {
    const { steps, roundStart, world } = this;
    const describe = ({ index, shoved }: Body) => `${shoved} ${this.controlState(index)}`;
    const key =
      steps === roundStart.steps
        ? `${world.counter} ${world.bodies.map(describe).join(';')}`
        : undefined;
    this.roundStart = { steps, key };
    if (key !== undefined && key === roundStart.key) {
      const waiting = world.bodies.findIndex(({ index }) => !this.hasHalted(index));
      this.#loop(
        `round ${this.rounds} has changed nothing, so agent ${waiting} waits forever`,
        waiting,
      );
    } else if (this.rounds >= this.#maxRounds)
      this.#fail('step-limit', `stopped at the limit of ${this.#maxRounds} rounds`);
  }

  #noteHalt(): void {
    if (++this.haltedAgents < this.world.bodies.length) return;
    // Several agents may end in different states, so only a single one has an exit.
    const exit = this.world.bodies.length === 1 ? this.stack()[0]?.state : undefined;
    const shortfall = this.#shortfall(exit);
    const error = shortfall && `halted with ${shortfall} after step ${this.steps}`;
    this.ending = error
      ? { outcome: 'halted-unsolved', halted: true, exit, error }
      : { outcome: 'solved', halted: true, exit };
  }

  #shortfall(exit?: string): string | undefined {
    const { target, demand, isTileInHand } = this.world;
    const board = { target, demand, isTileInHand, configuration: () => this.configuration() };
    return this.program.goal.shortfall(board, { start: this.#start, exit });
  }

  #loop(cause: string, agent: number): void {
    const node = formatNode(this.world.nodeOf(agent));
    const { machine, state } = this.stack(agent).at(-1) as Frame;
    const place = `at ${node} in state ${state} of ${machine.id}`;
    const assumption = this.program.trusted ? '' : `. This assumes that ${NO_OUTSIDE_STATE}`;
    this.#fail('looping', `${cause}: seen after step ${this.steps}, ${place}${assumption}`);
  }

  #fail(outcome: Outcome, error: string): void {
    this.ending = { outcome, halted: false, error };
  }

  #handOn(): void {
    this.#onActions?.(this.#letters.splice(0).join(''), this.#actors.splice(0));
  }
}

/** The index of the signal of the innermost machine that declares one, or undefined if none does. */
export function signalIn(frames: readonly Frame[]): number | undefined {
  for (const { machine, context } of frames.toReversed()) {
    const { signal, signals = [] } = declarationOf(machine)?.team ?? {};
    if (signal !== undefined) return signals.indexOf(context[signal] as Atom);
  }
  return undefined;
}
