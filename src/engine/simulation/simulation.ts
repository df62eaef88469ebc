import type { Configuration, FullConfiguration } from '../../environment/configuration.ts';
import type { Grid } from '../../environment/grid.ts';
import { type Loop, LoopDetector } from '../../environment/loop-detector.ts';
import { World } from '../../environment/world.ts';
import { type Action, endsTurn, isStep, movesTile, turnAction } from '../../lattice/action.ts';
import type { Direction } from '../../lattice/direction.ts';
import { formatNode, type Node } from '../../lattice/node.ts';
import type { Perform } from '../program/agent.ts';
import { brokenInvariant } from '../program/claims.ts';
import { type Label, PhaseCounter, type Subphases } from '../program/phase-counter.ts';
import { isTeam, type Program, startFor } from '../program/program.ts';
import type { FastRun } from '../tables/fast-path.ts';
import type { TableAgent } from '../tables/table-agent.ts';
import { describeBrokenInvariant, describeLoop, describeRefusal } from './describe.ts';
import type { Ending } from './ending.ts';
import type { Engine, EngineAgent, Started } from './engines.ts';
import { Scheduler } from './scheduler.ts';
import { type OnActions, StepLog } from './step-log.ts';

export interface SimulationOptions {
  readonly onActions?: OnActions;
  /** The grid of a finished simulation, to be reused. */
  readonly grid?: Grid;
}

/** Everything that a simulation of the same program and start needs to go on from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly agents: readonly (Pick<TableAgent, 'memory'> & { shoved: Direction | undefined })[];
  readonly steps: number;
  readonly lastAgent: number;
  readonly scheduler: Scheduler;
  readonly phaseCounter: PhaseCounter;
  readonly goalReadsAgents: boolean;
  readonly ending: Ending | undefined;
}

/** A team always has a limit on its rounds, because its loops may go unnoticed or be very long. */
export const defaultMaxRounds = (tiles: number) => 10_000 + 100 * tiles ** 2;

/** How many letters are collected before they are passed to `onActions`. */
const LETTERS_AT_ONCE = 1 << 14;
/** The most steps in one call of the fast path. This keeps its counts within V8's fast integers. */
const STEPS_AT_ONCE = 1 << 28;

/** A run in progress. It gives the turns and reaches the verdict. A single agent is a team of one. */
export class Simulation<TAgent extends EngineAgent = EngineAgent> {
  readonly program: Program;
  readonly world: World;
  readonly agents: readonly TAgent[];
  /** Whether its results have the fields of a team. With a team machine they do, even for one agent. */
  readonly isTeam: boolean;
  steps = 0;
  /** The agent whose turn was the last. */
  lastAgent = 0;
  /** Set once the run is over. */
  ending: Ending | undefined;
  readonly #start: Configuration;
  readonly #engine: Started<TAgent>;
  readonly #log: StepLog | undefined;
  readonly #maxSteps: number;
  readonly #maxRounds: number;
  readonly #hasSignal: boolean;
  #scheduler: Scheduler;
  #phaseCounter: PhaseCounter;
  #loops: LoopDetector;
  /** While the goal has read only the tiles, it need be asked again only when a tile moves. */
  #goalReadsAgents = false;
  /** The label of this turn's last action. By the end of the turn, other machines may be running. */
  #actingLabel: Label | undefined;

  /** The order of turns and the limits are those of `start`. */
  constructor(
    engine: Engine<TAgent>,
    program: Program,
    start: Configuration,
    options: SimulationOptions = {},
  ) {
    const unlimited = Number.POSITIVE_INFINITY;
    const { steps = unlimited, rounds } = start.limits ?? {};
    this.program = program;
    this.isTeam = isTeam(program, start);
    this.#start = startFor(program, start);
    this.world = new World(this.#start, program.aid, program.variant, options.grid);
    const { bodies, size } = this.world;
    this.#engine = engine(program, bodies.length);
    this.agents = this.#engine.agents;
    this.#log = options.onActions && new StepLog(options.onActions, this.isTeam);
    this.#maxSteps = steps;
    const usualRounds =
      bodies.length > 1
        ? Math.max(defaultMaxRounds(size), steps < unlimited ? steps : 0)
        : unlimited;
    this.#maxRounds = (this.isTeam ? rounds : undefined) ?? usualRounds;
    this.#hasSignal = Boolean(program.team?.signals.length);
    this.#scheduler = new Scheduler(start);
    this.#phaseCounter = new PhaseCounter(this.#engine.labels);
    this.#loops = this.#newLoopDetector();
    for (const { index } of bodies) this.showSignal(index);
    if (this.#endIfInvariantBreaks(undefined)) return;
    if (program.halts) this.#endIfAllHalted();
    else this.endIfSolved();
  }

  /** The rounds begun. */
  get rounds(): number {
    return this.#scheduler.rounds;
  }

  get turns(): number {
    return this.#scheduler.turns;
  }

  /** Whether the next turn begins a whole round, or the instance's cycle. */
  get isBetweenRounds(): boolean {
    return this.#scheduler.isBetweenRounds;
  }

  /** How many turns the instance's schedule gives. */
  get scheduledTurns(): number {
    return this.#start.schedule?.length ?? 0;
  }

  /** The agent whose turn comes next. */
  nextAgent(): number {
    return this.#scheduler.copy().next();
  }

  /** By default the leader. */
  agent(index = 0): TAgent {
    return this.agents[index] as TAgent;
  }

  /** An agent's current phase, which is its outermost running machine that looks. */
  phaseOf(index = 0): string {
    return this.#engine.labels.phaseOf(this.agent(index).label);
  }

  /** The steps of all agents so far, by phase. */
  phases(): Record<string, number> {
    return this.#phaseCounter.totals(this.program.machine);
  }

  subphases(): Subphases {
    return this.#phaseCounter.subphases();
  }

  /**
   * The world's configuration, together with the values of the signals. The world knows only their
   * indices.
   */
  configuration(tiles?: Node[]): FullConfiguration {
    const values = this.program.team?.signals ?? [];
    const signals = this.world.bodies.flatMap(({ signal }) => values[signal] ?? []);
    return { ...this.world.configuration(tiles), ...(signals.length > 0 && { signals }) };
  }

  /** The whole state as text, with nodes counted from `origin`. Equal texts mean equal futures. */
  layoutFrom(origin: Node): string {
    return this.#loops.layoutFrom(origin);
  }

  /** Takes `count` more steps, or fewer if the run ends. */
  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    const batch = this.#log ? LETTERS_AT_ONCE : STEPS_AT_ONCE;
    do {
      this.#advanceTo(Math.min(goal, this.steps + batch));
      this.#log?.flush();
    } while (!this.ending && this.steps < goal);
    this.confirm();
  }

  /** Gives `count` more turns, or fewer if the run ends. A halted agent lets its turn pass. */
  advanceTurns(count: number): void {
    const goal = this.turns + count;
    while (!this.ending && this.turns < goal) this.#nextTurn();
    this.#log?.flush();
    this.confirm();
  }

  /** Gives one agent a turn, outside any round. It lasts until the agent takes a step, waits or halts. */
  turn(index: number): void {
    const { world } = this;
    const agent = this.agent(index);
    const body = world.body(index);
    this.lastAgent = index;
    this.#actingLabel = undefined;
    if (agent.hasHalted) return;
    const crowd = world.crowdAround(body);
    const { counter, signal } = body;
    let action: Action | undefined;
    for (let looks = 1; ; looks++) {
      action = agent.look(world.look(body, crowd), crowd, this.#perform);
      if (this.ending) return;
      if (endsTurn(action) || agent.hasHalted) break;
      if (this.#endIfLooping(this.#loops.afterLook(looks))) return;
    }
    body.shoved = undefined;
    this.showSignal(index);
    if (this.program.invariants) {
      // Even without a step, a turn may change a counter or a signal, which an invariant can read.
      const hasStepped = action !== undefined && isStep(action);
      const hasChanged = hasStepped || body.counter !== counter || body.signal !== signal;
      if (hasChanged && this.#endIfInvariantBreaks(this.#actingLabel ?? agent.label)) return;
    }
    if (agent.hasHalted) this.#endIfAllHalted();
    else if (!this.program.halts && (this.#goalReadsAgents || movesTile(action)))
      this.endIfSolved();
  }

  /** Ends the run as solved if the goal is met, though the agents have not halted. */
  endIfSolved(): void {
    if (this.ending?.invariant === undefined && !this.#shortfall(undefined))
      this.ending = { outcome: 'solved', halted: false };
  }

  /** Lets the neighbours of an agent see the signal that it has now. */
  showSignal(index: number): void {
    if (this.#hasSignal) this.world.body(index).signal = this.agent(index).signal;
  }

  /** Throws if a machine that is not trusted is caught answering one question in two ways. */
  confirm(): void {
    this.#engine.confirm?.();
  }

  save(this: Simulation<TableAgent>): Checkpoint {
    const { world, steps, lastAgent, ending } = this;
    return {
      configuration: world.configuration(),
      agents: world.bodies.map(({ index, shoved }) => ({
        memory: this.agent(index).memory,
        shoved,
      })),
      steps,
      lastAgent,
      scheduler: this.#scheduler.copy(),
      phaseCounter: this.#phaseCounter.copy(),
      goalReadsAgents: this.#goalReadsAgents,
      ending,
    };
  }

  /**
   * Goes back to a saved moment. The search for loops starts afresh, so it may notice a loop at
   * another step than an uninterrupted run does.
   */
  restore(this: Simulation<TableAgent>, saved: Checkpoint): void {
    this.world.load(saved.configuration);
    for (const [index, { memory, shoved }] of saved.agents.entries()) {
      this.agent(index).memory = memory;
      this.world.body(index).shoved = shoved;
      this.showSignal(index);
    }
    this.steps = saved.steps;
    this.lastAgent = saved.lastAgent;
    this.#scheduler = saved.scheduler.copy();
    this.#phaseCounter = saved.phaseCounter.copy();
    this.#goalReadsAgents = saved.goalReadsAgents;
    this.ending = saved.ending;
    this.#loops = this.#newLoopDetector();
  }

  #advanceTo(end: number): void {
    const { world } = this;
    const fastPathFits =
      world.bodies.length === 1 && world.leader.orientation === 0 && !this.program.invariants;
    const fastPath = fastPathFits ? this.#engine.fastPath : undefined;
    const log = this.#log;
    const run: FastRun = {
      world,
      phaseCounter: this.#phaseCounter,
      onMoves: log && ((direction, count) => log.add(direction, 0, count)),
    };
    while (!this.ending && this.steps < end) {
      if (fastPath && !this.#goalReadsAgents && this.#scheduler.isBetweenRounds) {
        // The step that reaches a limit or the loop detector's checkpoint is left to a full turn.
        const stop = Math.min(end, this.#maxSteps, this.#loops.nextCheckpoint - 1);
        const most = Math.min(stop - this.steps, this.#maxRounds - this.rounds - 1);
        const taken = fastPath(run, most, this.#loops.watchedCell);
        if (taken > 0) {
          this.steps += taken;
          this.#scheduler.skip(taken);
          this.#loops.afterFastPath(this.steps);
          this.showSignal(0);
        }
      }
      if (this.steps < end) this.#nextTurn();
    }
  }

  #nextTurn(): void {
    const scheduler = this.#scheduler;
    if (scheduler.rounds >= this.#maxRounds && scheduler.isBetweenRounds) {
      const error = `stopped at the limit of ${this.#maxRounds} rounds`;
      this.ending = { outcome: 'step-limit', halted: false, error };
      return;
    }
    this.turn(scheduler.next());
    if (!this.ending && scheduler.isBetweenRounds)
      this.#endIfLooping(this.#loops.afterRound(this.steps, scheduler.repeats));
  }

  readonly #perform: Perform = (asked, label) => {
    const agent = this.lastAgent;
    const body = this.world.body(agent);
    const action = body.orientation === 0 ? asked : turnAction(asked, body.orientation);
    const counts = isStep(action);
    if (counts && this.steps >= this.#maxSteps) {
      const error = `stopped at the limit of ${this.#maxSteps} steps${this.#placeIfAlone(label)}`;
      this.ending = { outcome: 'step-limit', halted: false, error };
      return false;
    }
    const broken = this.world.apply(body, action);
    if (broken) {
      const refusal = describeRefusal(this.world, body, action, broken, this.steps + 1);
      const error = `${refusal} in ${this.#engine.labels.phaseOf(label)}`;
      const refused = { agent, action, rule: broken.rule };
      this.ending = { outcome: 'illegal-move', halted: false, error, refused };
      return false;
    }
    this.#actingLabel = label;
    if (!counts) return true;
    this.steps++;
    this.#phaseCounter.add(label, 1);
    if (typeof action !== 'number') this.#loops.afterStep(action, body);
    this.#log?.add(action, agent);
    return true;
  };

  #endIfAllHalted(): void {
    if (!this.agents.every(({ hasHalted }) => hasHalted)) return;
    const leader = this.agent();
    const exit = leader.stack()[0]?.state;
    const shortfall = this.#shortfall(exit);
    const error =
      shortfall &&
      `halted with ${shortfall} after step ${this.steps}${this.#placeIfAlone(leader.label)}`;
    this.ending = error
      ? { outcome: 'halted-unsolved', halted: true, exit, error }
      : { outcome: 'solved', halted: true, exit };
  }

  /** `label` is that of the last action. At the start there is none. */
  #endIfInvariantBreaks(label: Label | undefined): boolean {
    const { invariants } = this.program;
    if (!invariants) return false;
    const phase = label === undefined ? undefined : this.#engine.labels.phaseOf(label);
    const listTiles = () => this.world.tiles();
    const question = { start: this.#start, phase, now: this.configuration([]), listTiles };
    const invariant = brokenInvariant(invariants, question);
    if (invariant === undefined) return false;
    const error = describeBrokenInvariant(invariant, phase, this);
    this.ending = { outcome: 'illegal-move', halted: false, error, invariant };
    return true;
  }

  #endIfLooping(loop: Loop | undefined): boolean {
    if (loop)
      this.ending = { outcome: 'looping', halted: false, error: describeLoop(loop, this), loop };
    return loop !== undefined;
  }

  #shortfall(exit: string | undefined): string | undefined {
    const { target, demand, tilesInHand } = this.world;
    const board = { target, demand, tilesInHand, configuration: () => this.configuration() };
    const onRead = () => {
      this.#goalReadsAgents ||= exit === undefined && !this.program.halts;
    };
    const hasHalted = exit !== undefined;
    return this.program.goal.shortfall(board, { start: this.#start, exit, hasHalted, onRead });
  }

  #placeIfAlone(label: Label): string {
    const { bodies, leader } = this.world;
    if (bodies.length > 1) return '';
    return `, at ${formatNode(this.world.nodeOf(leader))} in ${this.#engine.labels.phaseOf(label)}`;
  }

  #newLoopDetector(): LoopDetector {
    return new LoopDetector(this.world, (index) => this.agent(index).memoryKey());
  }
}
