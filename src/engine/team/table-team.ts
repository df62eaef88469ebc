import type { Body } from '../../environment/body.ts';
import type { Configuration } from '../../environment/world.ts';
import type { Action } from '../../lattice/action.ts';
import { firstState } from '../admission/admit.ts';
import type { Label, PhaseCounter } from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import type { Ending } from '../single-agent/simulation.ts';
import { CallStack } from '../tables/call-stack.ts';
import { frameOf, type MachineState, neverLooks } from '../tables/machine-state.ts';
import { MachineTable } from '../tables/machine-table.ts';
import { type Segment, Segments } from '../tables/segments.ts';
import { actionOf, labelOf } from '../tables/transition-table.ts';
import type { Scheduler } from './scheduler.ts';
import { type TeamOptions, TeamSimulation } from './team-simulation.ts';
import { TeamTransitions } from './team-transitions.ts';

/** Everything needed to continue a team's run of the same machine from one moment. */
export interface SavedTeam {
  readonly configuration: Configuration;
  readonly agents: readonly {
    readonly segments: readonly Segment[];
    readonly shoved: Body['shoved'];
  }[];
  readonly steps: number;
  readonly lastAgent: number;
  readonly scheduler: Scheduler;
  readonly roundStart: TableTeam['roundStart'];
  readonly phaseCounter: PhaseCounter;
  readonly ending: Ending | undefined;
}

/** Runs a team through the tables of its machine: one board, and a call stack for each agent. */
export class TableTeam extends TeamSimulation {
  readonly #table: MachineTable;
  readonly #segments: Segments;
  readonly #transitions: TeamTransitions;
  readonly #stacks: CallStack<Segment>[];
  readonly #hasSignal: boolean;

  constructor(program: Program, start: Configuration, options: TeamOptions = {}) {
    const table = MachineTable.of(program.machine);
    const segments = Segments.of(table);
    super(program, start, options, segments.labels);
    this.#table = table;
    this.#segments = segments;
    this.#transitions = TeamTransitions.of(segments);
    this.#hasSignal = Boolean(program.team?.signals.length);
    const first = segments.enter([firstState(program)]);
    this.#stacks = this.world.bodies.map(() => new CallStack(segments, [first]));
    for (const stack of this.#stacks) this.#goTo(stack, first);
    this.begin();
  }

  /** The state of each of an agent's running machines, from the outermost in. */
  states(agent = 0): MachineState[] {
    return this.segmentsOf(agent).flatMap((segment) => this.#segments.statesOf(segment));
  }

  stack(agent = 0): Frame[] {
    return this.states(agent).map(frameOf);
  }

  output(): unknown {
    return this.states().at(-1)?.output();
  }

  hasHalted(agent: number): boolean {
    return this.#segments.isFinal(this.#stackOf(agent).top);
  }

  controlState(agent: number): string {
    return String(this.segmentsOf(agent));
  }

  /** All that an agent remembers, as small numbers. */
  segmentsOf(agent: number): Segment[] {
    return this.#stackOf(agent).entries();
  }

  /** Puts an agent's memory back as `segmentsOf` gave it. */
  setSegments(agent: number, segments: readonly Segment[]): void {
    this.haltedAgents -= Number(this.hasHalted(agent));
    this.#stacks[agent] = new CallStack(this.#segments, segments);
    this.haltedAgents += Number(this.hasHalted(agent));
    (this.world.bodies[agent] as Body).signal = this.signalOf(agent);
  }

  save(): SavedTeam {
    const { world, steps, lastAgent, roundStart, ending } = this;
    return {
      configuration: world.configuration(),
      agents: world.bodies.map(({ index, shoved }) => ({
        segments: this.segmentsOf(index),
        shoved,
      })),
      steps,
      lastAgent,
      scheduler: this.scheduler.copy(),
      roundStart,
      phaseCounter: this.phaseCounter.copy(),
      ending,
    };
  }

  restore(saved: SavedTeam): void {
    this.world.load(saved.configuration);
    for (const [agent, { segments, shoved }] of saved.agents.entries()) {
      this.setSegments(agent, segments);
      (this.world.bodies[agent] as Body).shoved = shoved;
    }
    this.steps = saved.steps;
    this.lastAgent = saved.lastAgent;
    this.scheduler = saved.scheduler.copy();
    this.roundStart = saved.roundStart;
    this.phaseCounter = saved.phaseCounter.copy();
    this.ending = saved.ending;
  }

  override advance(count?: number): void {
    super.advance(count);
    this.confirm();
  }

  override advanceTurns(count: number): void {
    super.advanceTurns(count);
    this.confirm();
  }

  /** Throws if a machine that is not trusted is caught answering a new question in two ways. */
  confirm(): void {
    if (!this.program.trusted) this.#table.confirm();
  }

  protected labelOf(agent: number): Label {
    return this.#segments.labelOf(this.#stackOf(agent).top);
  }

  protected signalOf(agent: number): number {
    if (!this.#hasSignal) return 0;
    const shown = this.segmentsOf(agent).map((segment) => this.#transitions.signalOf(segment));
    return shown.findLast((signal) => signal >= 0) ?? 0;
  }

  protected cycle(body: Body): Action | undefined {
    const { world } = this;
    const stack = this.#stackOf(body.index);
    const crowd = world.crowdAround(body);
    const row = this.#transitions.rowOf(stack.top, world.look(body, crowd), crowd);
    const table = this.#transitions.tableFor(crowd);
    const packed = table.packedStepIn(row);
    const action = actionOf(packed);
    if (action === undefined || this.perform(body, action, labelOf(packed)))
      this.#goTo(stack, table.nextIn(row));
    return action;
  }

  #goTo(stack: CallStack<Segment>, next: Segment): void {
    if (!stack.goTo(next)) throw neverLooks(this.#segments.innermostOf(stack.top));
  }

  #stackOf(agent: number): CallStack<Segment> {
    return this.#stacks[agent] as CallStack<Segment>;
  }
}
