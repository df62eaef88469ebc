import type { AlgorithmChoice } from '../algorithms/choose.ts';
import { startRun } from '../algorithms/run.ts';
import type { Simulation } from '../engine/simulation.ts';
import { InputError } from '../errors.ts';
import type { Instance } from '../instances/instance.ts';
import type { Node } from '../lattice/node.ts';
import { type Caption, compose, framing } from './compose.ts';
import { grouped, type Picture } from './picture.ts';
import { cornersOf, type Viewport } from './plane.ts';
import { nodesOf, type Scene, sceneOf } from './scene.ts';
import { Trail } from './trail.ts';

export interface ShootOptions {
  readonly algorithm?: AlgorithmChoice;
  /** The step after which a still is taken, or with which a film ends. */
  readonly step?: number | 'end';
  /** How many of the agent's last steps are drawn. */
  readonly trail?: number;
  readonly width?: number;
  /** Whether the phase and the step stand under the picture. */
  readonly caption?: boolean;
  /** The most frames that a film has. They are spread evenly over its steps. */
  readonly frames?: number;
  /** Awaited now and then, so that a caller can show progress, or throw to give up. */
  readonly onProgress?: (progress: Progress) => unknown;
}

export interface Progress {
  readonly steps: number;
  /** The share of a film's frames that is drawn. */
  readonly drawn: number;
}

export interface FilmFrame {
  readonly picture: Picture;
  readonly milliseconds: number;
}

export const DEFAULT_FRAMES = 400;
export const MAX_FRAMES = 10_000;

const STRIDE = 1 << 12;
const PROGRESS_MILLISECONDS = 30;
const FRAME_MILLISECONDS = { least: 50, most: 250, atEnds: 1500, inAll: 12_000 };
const LONGEST_FILM_SIDE = 720;

/** A picture of one moment of a run, or of the bare instance if no step is given. */
export async function still(instance: Instance, options: ShootOptions = {}): Promise<Picture> {
  const { step, width, caption: captioned } = options;
  if (step === undefined) {
    const caption: Caption = [instance.name ?? '', `n = ${grouped(instance.tiles.length)}`];
    const viewport = framing(nodesOf(instance), { width, captioned });
    return compose(instance, viewport, captioned ? caption : undefined);
  }
  const { last, ends } = await measure(instance, options);
  const take = new Take(instance, options);
  await take.goTo(last);
  if (ends) take.simulation.advance();
  return take.picture(framing(nodesOf(take.scene()), { width, captioned }));
}

/** The frames of a run. It is run three times: for its length, for its extent, and to be drawn. */
export async function* film(
  instance: Instance,
  options: ShootOptions = {},
): AsyncGenerator<FilmFrame> {
  const { width, caption: captioned, frames = DEFAULT_FRAMES, onProgress } = options;
  const { last, ends } = await measure(instance, options);
  const gaps = Math.min(frames - 1, last);
  const steps = Array.from({ length: gaps + 1 }, (_, i) => Math.round((i * last) / (gaps || 1)));

  const corners: Node[] = [];
  const rehearsal = new Take(instance, options);
  for (const step of steps) {
    await rehearsal.goTo(step);
    corners.push(...cornersOf(nodesOf(rehearsal.scene())));
  }
  const viewport = framing(corners, { width, captioned, longestSide: LONGEST_FILM_SIDE });

  const { least, most, atEnds, inAll } = FRAME_MILLISECONDS;
  const pace = Math.min(Math.max(inAll / steps.length, least), most);
  const take = new Take(instance, options);
  for (const [index, step] of steps.entries()) {
    await take.goTo(step, index / steps.length);
    if (ends && step === last) take.simulation.advance();
    await onProgress?.({ steps: step, drawn: index / steps.length });
    const milliseconds = index === 0 || index === gaps ? atEnds : pace;
    yield { picture: take.picture(viewport), milliseconds };
  }
}

/** The last step to be drawn, and whether the run ends with it: a machine halts only afterwards. */
async function measure(instance: Instance, options: ShootOptions) {
  const { step = 'end' } = options;
  const take = new Take(instance, { ...options, trail: 0 });
  await take.goTo(step === 'end' ? Number.POSITIVE_INFINITY : step + 1);
  const { steps, ending } = take.simulation;
  const last = step === 'end' ? steps : step;
  if (last <= steps) return { last, ends: last === steps };
  const why = ending?.error ?? 'solved';
  throw new InputError(`there is no step ${step}: the run ends after step ${steps} (${why})`);
}

/** One pass through a run. */
class Take {
  readonly simulation: Simulation;
  readonly #name: string | undefined;
  readonly #options: ShootOptions;
  readonly #trail: Trail;
  #reported = performance.now();

  constructor(instance: Instance, options: ShootOptions) {
    this.simulation = startRun(instance, { algorithm: options.algorithm }).simulation;
    this.#name = instance.name;
    this.#options = options;
    this.#trail = new Trail(options.trail ?? 0);
  }

  async goTo(step: number, drawn = 0): Promise<void> {
    const { simulation } = this;
    do {
      this.#trail.approach(simulation, step, STRIDE);
      if (performance.now() - this.#reported > PROGRESS_MILLISECONDS) {
        await this.#options.onProgress?.({ steps: simulation.steps, drawn });
        this.#reported = performance.now();
      }
    } while (simulation.steps < step && !simulation.ending);
  }

  scene(): Scene {
    const { simulation } = this;
    return { ...sceneOf(simulation, this.#trail.moves(simulation.steps)), name: this.#name };
  }

  picture(viewport: Viewport): Picture {
    const { ending, phase, steps } = this.simulation;
    const caption: Caption = [ending?.outcome ?? phase, `step ${grouped(steps)}`];
    return compose(this.scene(), viewport, this.#options.caption ? caption : undefined);
  }
}
