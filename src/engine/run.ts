import type { AnyStateMachine, InputFrom, OutputFrom } from 'xstate';
import {
  aFunction,
  among,
  anything,
  aWholeNumber,
  checkKnownOptions,
  checkValue,
} from '../argument-checks.ts';
import type { Configuration, SoloConfiguration } from '../environment/configuration.ts';
import { InputError } from '../errors.ts';
import { MAX_SEED } from '../instances/generators/random.ts';
import {
  type BasicInstance,
  completeInstance,
  type InstanceLike,
  ORDERS,
} from '../instances/instance.ts';
import { orientationsOf } from '../instances/orientations.ts';
import { type RunSettings, withSettings } from '../instances/run-settings.ts';
import { runFieldsProblem } from '../instances/validate.ts';
import { departuresOf, type Variant } from '../lattice/variant.ts';
import type { InspectOptions } from './actors/actor-system.ts';
import { checkInput } from './checks/machine-checks.ts';
import { TILE_THE_TARGET } from './program/goal.ts';
import type { Subphases } from './program/phase-counter.ts';
import type { Program } from './program/program.ts';
import { isTeam, programOf } from './program/program.ts';
import type { ReportedEnding } from './simulation/ending.ts';
import { actorEngine, type Engine, tableEngine } from './simulation/engines.ts';
import { Simulation } from './simulation/simulation.ts';
import type { OnActions } from './simulation/step-log.ts';
import { MachineTable } from './tables/machine-table.ts';
import { validateConfiguration } from './validate-configuration.ts';

export const ENGINES = ['table', 'xstate'] as const;

export type EngineName = (typeof ENGINES)[number];

/** The most letters that a result holds. `onActions` has no limit. */
const MAX_RECORDED_ACTIONS = 100_000_000;

/** Saved here because a guard may start a run, and `performance.now` is replaced while a guard runs. */
const now = performance.now.bind(performance);

export interface EngineOptions extends Omit<RunSettings, 'agents'>, InspectOptions {
  readonly onActions?: OnActions;
  /** `table` unless `inspect` is given, which needs real actors. */
  readonly engine?: EngineName;
  /** Whether the result holds `actions`. */
  readonly actions?: boolean;
}

/**
 * The options of the public API. Unlike the commands' own `onActions`, this one is not told which
 * agent took each step.
 */
export type PublicOptions<TOptions> = Omit<TOptions, 'onActions'> & {
  /** Receives the letters of the steps as they are taken, in pieces. */
  readonly onActions?: (letters: string) => void;
};

/** `Run` checks the options that are marked `anything`, since the commands also give it those. */
export const ENGINE_OPTIONS = {
  engine: anything,
  maxSteps: anything,
  maxRounds: aWholeNumber(0),
  seed: aWholeNumber(0, MAX_SEED),
  order: among(ORDERS),
  schedule: anything,
  inspect: anything,
  actions: anything,
  onActions: aFunction,
};

/** The part of a result that is known before the first step. */
export interface RunHeading {
  readonly name?: string;
  readonly n: number;
  readonly m: number;
  /** The one that ran, never `auto`. */
  readonly algorithm: string;
  /** The name of a built-in goal, or `own`. Absent if it is to tile the target. */
  readonly goal?: string;
  /** Absent for an agent without one. */
  readonly aid?: 'counter' | 'pebbles';
  /** The options in which the machine departs from the usual model. Absent if none. */
  readonly variant?: Partial<Variant>;
  /** For agents with a compass of their own: where each has its north. */
  readonly orientations?: readonly number[];
  /** The number of agents, for a team. A team machine counts as a team even with one agent. */
  readonly agents?: number;
  /** For a team: the seed of the order of turns, and of the seats that the instance left open. */
  readonly seed?: number;
  /** For a team whose order of turns is fixed. */
  readonly order?: 'fixed';
}

export interface RunResult extends RunHeading, ReportedEnding {
  readonly steps: number;
  readonly phases: Readonly<Record<string, number>>;
  /** The part of each phase's steps that was taken in the machines that it calls. Absent if none. */
  readonly subphases?: Subphases;
  /** The time spent simulating. */
  readonly seconds: number;
  /** One letter a step. */
  readonly actions?: string;
  /** For a team: the rounds begun. */
  readonly rounds?: number;
  /** For a team, with `actions`: the agent that took each step, the leader being 0. */
  readonly actors?: readonly number[];
}

/** A run that its caller advances piece by piece, to show progress or to be interrupted. */
export class Run {
  readonly simulation: Simulation;
  readonly heading: RunHeading;
  readonly #recorded: string[] | undefined;
  readonly #actors: (readonly number[])[] = [];
  #milliseconds = 0;

  constructor(program: Program, given: Configuration, options: EngineOptions) {
    const { inspect, engine = inspect ? 'xstate' : 'table', maxSteps } = options;
    if (!ENGINES.includes(engine)) throw new InputError(`unknown engine "${engine}"`);
    if (inspect && engine === 'table') throw new InputError('inspect needs the xstate engine');
    if (maxSteps !== undefined && !(maxSteps >= 0 && Math.floor(maxSteps) === maxSteps)) {
      throw new InputError(`maxSteps must be a whole number from 0 up, not ${maxSteps}`);
    }
    this.#recorded = options.actions ? [] : undefined;
    const onActions = options.actions ? this.#recorder(options.onActions) : options.onActions;
    if (!program.trusted) MachineTable.forgetOutdated(program.machine);
    const start = withSettings(given, { ...options, agents: undefined });
    const misfit = runFieldsProblem(start);
    if (misfit) throw new InputError(misfit.message);
    const { seed = 1, order } = start;
    if (isTeam(program, start)) checkValue('the team', 'seed', seed, ENGINE_OPTIONS.seed);
    const chosen: Engine = engine === 'table' ? tableEngine : actorEngine({ inspect });
    this.simulation = new Simulation(chosen, program, start, { onActions });
    const agents = this.simulation.agents.length;
    const variant = departuresOf(program.variant);
    this.heading = {
      ...(start.name !== undefined && { name: start.name }),
      n: this.simulation.world.size,
      m: this.simulation.world.demand,
      algorithm: program.name,
      ...(program.goal !== TILE_THE_TARGET && { goal: program.goal.name }),
      ...(program.aid !== 'none' && { aid: program.aid }),
      ...(variant && { variant }),
      ...(variant?.compass && { orientations: orientationsOf(start) }),
      ...(this.simulation.isTeam && { agents, seed, ...(order === 'fixed' && { order }) }),
    };
  }

  /** Takes up to `count` steps, and returns the result if the run is over. */
  advance(count: number): RunResult | undefined {
    const { simulation } = this;
    const began = now();
    simulation.advance(count);
    this.#milliseconds += now() - began;
    return simulation.ending && this.#result(simulation.ending);
  }

  finish(): RunResult {
    for (;;) {
      const result = this.advance(Number.POSITIVE_INFINITY);
      if (result) return result;
    }
  }

  #result({ outcome, halted, exit, error, invariant }: ReportedEnding): RunResult {
    const { simulation } = this;
    const { steps, isTeam: isOfTeam } = simulation;
    const subphases = simulation.subphases();
    return {
      ...this.heading,
      outcome,
      halted,
      ...(exit !== undefined && { exit }),
      steps,
      ...(isOfTeam && { rounds: simulation.rounds }),
      phases: simulation.phases(),
      ...(Object.keys(subphases).length > 0 && { subphases }),
      seconds: this.#milliseconds / 1000,
      ...(this.#recorded && { actions: this.#recorded.join('') }),
      ...(this.#recorded && isOfTeam && { actors: this.#actors.flat() }),
      ...(error !== undefined && { error }),
      ...(invariant !== undefined && { invariant }),
    };
  }

  #recorder(forward: EngineOptions['onActions']) {
    return (letters: string, actors?: readonly number[]) => {
      if (this.simulation.steps > MAX_RECORDED_ACTIONS) {
        throw new InputError(
          `a result holds at most ${MAX_RECORDED_ACTIONS} actions: use onActions`,
        );
      }
      this.#recorded?.push(letters);
      if (actors) this.#actors.push(actors);
      if (actors) forward?.(letters, actors);
      else forward?.(letters);
    };
  }
}

export interface PhaseResult<TOutput> extends Omit<RunResult, 'outcome' | 'algorithm'> {
  /** The phase's output, or undefined if it did not reach a final state; `error` then says why. */
  readonly output: TOutput | undefined;
  readonly configuration: Configuration;
}

/**
 * Runs one phase alone, from a configuration that meets its assumptions, to its final state.
 *
 * @example
 * const { output, configuration } = runPhase(machines['hole-free/FindBoundary'], instance, {});
 */
export function runPhase<TMachine extends AnyStateMachine>(
  machine: TMachine,
  given: BasicInstance & Omit<SoloConfiguration, 'target'>,
  input: InputFrom<TMachine>,
  options?: PublicOptions<EngineOptions>,
): PhaseResult<OutputFrom<TMachine>>;
export function runPhase<TMachine extends AnyStateMachine>(
  machine: TMachine,
  given: InstanceLike & Omit<Configuration, 'target'>,
  input: InputFrom<TMachine>,
  options?: PublicOptions<EngineOptions>,
): PhaseResult<OutputFrom<TMachine>>;
export function runPhase<TMachine extends AnyStateMachine>(
  machine: TMachine,
  given: InstanceLike & Omit<Configuration, 'target'>,
  input: InputFrom<TMachine>,
  options: PublicOptions<EngineOptions> = {},
): PhaseResult<OutputFrom<TMachine>> {
  checkKnownOptions('runPhase', options, ENGINE_OPTIONS);
  const start = completeInstance(given);
  const program = { ...programOf(machine), input };
  validateConfiguration(start, program.variant);
  checkInput(machine, input);
  const phase = new Run(program, start, options);
  const { outcome: _outcome, algorithm: _algorithm, error, ...result } = phase.finish();
  return {
    ...result,
    ...(!result.halted && error !== undefined && { error }),
    // An actor enters its final state even if the action that leads there is refused.
    output: result.halted ? (phase.simulation.agent().output() as OutputFrom<TMachine>) : undefined,
    configuration: phase.simulation.configuration(),
  };
}
