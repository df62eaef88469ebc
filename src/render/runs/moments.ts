import { shownPhase } from '../../algorithms/callee-steps.ts';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { startRun } from '../../algorithms/run.ts';
import { answerOf } from '../../engine/program/answers.ts';
import type { Simulation } from '../../engine/simulation/simulation.ts';
import type { OnActions } from '../../engine/simulation/step-log.ts';
import { InputError } from '../../errors.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';
import { stepOf } from '../../lattice/action.ts';
import type { Direction } from '../../lattice/direction.ts';
import { type Node, neighbour, sameNode } from '../../lattice/node.ts';
import { boundsOf } from '../../lattice/shape.ts';
import { nodesOf, type Scene, sceneOf } from '../scene/scene.ts';
import { Trail } from '../scene/trail.ts';

/** A number of steps, or all of a run's. */
export type StepChoice = number | 'end';

export interface CursorOptions {
  readonly algorithm?: AlgorithmChoice;
  /** How many of the agent's last steps are drawn. */
  readonly trail?: number;
  /** Awaited now and then, so that a caller can show progress, or throw to give up. */
  readonly onProgress?: (progress: Progress) => unknown;
}

export interface Progress {
  readonly steps: number;
  /** The share of a film's frames that is drawn. */
  readonly drawn: number;
}

/** One moment of a run, with what a caption says of it. */
export interface Moment {
  readonly scene: Scene;
  readonly steps: number;
  /** For a team, the rounds begun. */
  readonly rounds?: number;
  /** The phase, or the outcome and any answer once the run is over. */
  readonly status: string;
}

const STRIDE = 1 << 12;
const PROGRESS_MILLISECONDS = 30;

/** Goes forward through a run, and stops at the steps that it is asked for. */
export class RunCursor {
  readonly simulation: Simulation;
  readonly #name: string | undefined;
  readonly #onProgress: CursorOptions['onProgress'];
  readonly #trail: Trail;
  #reported = performance.now();

  constructor(instance: Instance, options: CursorOptions, onActions?: OnActions) {
    this.simulation = startRun(instance, { algorithm: options.algorithm, onActions }).simulation;
    this.#name = instance.name;
    this.#onProgress = options.onProgress;
    this.#trail = new Trail(options.trail ?? 0);
  }

  async goTo(step: number, drawn = 0): Promise<void> {
    const { simulation } = this;
    do {
      this.#trail.approach(simulation, step, STRIDE);
      if (performance.now() - this.#reported > PROGRESS_MILLISECONDS) {
        await this.#onProgress?.({ steps: simulation.steps, drawn });
        this.#reported = performance.now();
      }
    } while (simulation.steps < step && !simulation.ending);
  }

  /** `total` is the run's length if it is known. A machine halts only after its last step. */
  async momentAt(step: number, total: number | undefined, drawn = 0): Promise<Moment> {
    await this.goTo(step, drawn);
    const { simulation } = this;
    if (step === total) simulation.advance();
    const { ending, steps } = simulation;
    const scene = { ...sceneOf(simulation, this.#trail.moves(steps)), name: this.#name };
    const answer = answerOf(simulation);
    const status = ending?.outcome ?? shownPhase(simulation);
    const rounds = simulation.isTeam ? simulation.rounds : undefined;
    return {
      scene,
      steps,
      rounds,
      status: answer === undefined ? status : `${status}, answer: ${answer}`,
    };
  }
}

/** Runs just far enough to turn choices into numbers. `total` is set if the run ends by then. */
export async function resolveSteps(
  instance: Instance,
  choices: readonly StepChoice[],
  options: CursorOptions,
) {
  const furthest = Math.max(
    ...choices.map((step) => (step === 'end' ? Number.POSITIVE_INFINITY : step)),
  );
  const cursor = new RunCursor(instance, { ...options, trail: 0 });
  await cursor.goTo(furthest + 1);
  const { steps, ending } = cursor.simulation;
  const beyond = choices.find((step) => step !== 'end' && step > steps);
  if (beyond !== undefined) {
    const why = ending?.error ?? 'solved';
    throw new InputError(`there is no step ${beyond}: the run ends after step ${steps} (${why})`);
  }
  return { steps: choices.map((step) => (step === 'end' ? steps : step)), total: ending && steps };
}

/** Some moments of a run, in the order in which they are asked for. */
export async function momentsAt(
  instance: Instance,
  choices: readonly StepChoice[],
  options: CursorOptions,
): Promise<Moment[]> {
  const { steps, total } = await resolveSteps(instance, choices, options);
  const cursor = new RunCursor(instance, options);
  const moments = new Map<number, Moment>();
  for (const step of new Set(steps.toSorted((a, b) => a - b)))
    moments.set(step, await cursor.momentAt(step, total));
  return steps.flatMap((step) => moments.get(step) ?? []);
}

/** Two corners of the box that holds a whole run. A tile lies only where it began or an agent was. */
export async function extentOfRun(instance: Instance, options: CursorOptions): Promise<Node[]> {
  let { west, east, north, south } = boundsOf(nodesOf(instance));
  const places = [...agentsOf(instance)];
  const cursor = new RunCursor(instance, { ...options, trail: 0 }, (letters, actors) => {
    for (let index = 0; index < letters.length; index++) {
      const step = stepOf(letters.charAt(index));
      if (typeof step !== 'number') continue;
      const [x, y] = moveAmong(places, actors?.[index] ?? 0, step);
      [west, east, north, south] = [
        Math.min(west, x),
        Math.max(east, x),
        Math.min(north, y),
        Math.max(south, y),
      ];
    }
  });
  await cursor.goTo(Number.POSITIVE_INFINITY);
  return [
    [west, north],
    [east, south],
  ];
}

/** Moves an agent, which swaps with any that is in its way, and returns where it arrives. */
function moveAmong(places: Node[], agent: number, direction: Direction): Node {
  const from = places[agent] as Node;
  const to = neighbour(from, direction);
  const other = places.findIndex((place) => sameNode(place, to));
  if (other >= 0) places[other] = from;
  places[agent] = to;
  return to;
}
