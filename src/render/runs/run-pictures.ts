import { InputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import { type RunSettings, withSettings } from '../../instances/run-settings.ts';
import type { Node } from '../../lattice/node.ts';
import {
  type Caption,
  type ComposeOptions,
  compose,
  framing,
  LONGEST_SIDE,
  withKey,
} from '../drawing/compose.ts';
import { arrange, columnsFor, spanOf } from '../drawing/panels.ts';
import { grouped, type Picture } from '../picture/picture.ts';
import { cornersOf, type Viewport } from '../picture/plane.ts';
import { nodesOf, type Scene } from '../scene/scene.ts';
import {
  type CursorOptions,
  extentOfRun,
  type Moment,
  momentsAt,
  RunCursor,
  resolveSteps,
  type StepChoice,
} from './moments.ts';

export interface RenderOptions extends CursorOptions, Omit<RunSettings, 'maxSteps' | 'maxRounds'> {
  /** The step after which a still is taken, or with which a film ends. A list gives panels. */
  readonly step?: StepChoice | readonly StepChoice[];
  /** What else the frame must hold: the whole run, or some of its steps. Stills that share it align. */
  readonly frame?: 'run' | readonly StepChoice[];
  /** How many panels stand in a row. */
  readonly columns?: number;
  readonly width?: number;
  /** Whether the phase, the step and a team's round stand under the picture. */
  readonly caption?: boolean;
  /** Each is drawn unless it is false. */
  readonly grid?: boolean;
  readonly target?: boolean;
  readonly pointers?: boolean;
  /** The most frames that a film has. They are spread evenly over its steps. */
  readonly frames?: number;
  /** Hears of characters that a PDF's font lacks. The default is `console.warn`. */
  readonly onNote?: (note: string) => void;
}

export interface FilmFrame {
  readonly picture: Picture;
  readonly milliseconds: number;
}

export const DEFAULT_FRAMES = 400;
export const MAX_FRAMES = 10_000;

const FRAME_MILLISECONDS = { least: 50, most: 250, atEnds: 1500, inAll: 12_000 };
const LONGEST_FILM_SIDE = 720;
const CAPTION_LETTERS = 54;
const LONGEST_PHASE = 32;

/**
 * A picture of some moments of a run, or of the instance alone if no step is given. `letterSize`
 * is for print, where a caption has the size of the page's text however large the picture is.
 */
export async function still(
  given: Instance,
  options: RenderOptions = {},
  letterSize?: number,
): Promise<Picture> {
  const instance = withSettings(given, options);
  const { step, width, caption: captioned } = options;
  const moments = step === undefined ? [] : await momentsAt(instance, [step].flat(), options);
  const scenes = step === undefined ? [instance] : moments.map(({ scene }) => scene);
  const nodes = [...scenes.flatMap(nodesOf), ...(await sharedFrame(instance, options))];
  if (moments.length > 1) return panelsOf(moments, nodes, options, letterSize);

  const [moment] = moments;
  const caption: Caption = moment
    ? captionOf(moment)
    : [instance.name ?? '', `n = ${grouped(instance.tiles.length)}`];
  const viewport = framing(nodes, { width, captioned });
  return pictureOf(moment?.scene ?? instance, viewport, captioned ? caption : undefined, {
    ...options,
    letterSize,
  });
}

async function sharedFrame(instance: Instance, options: RenderOptions): Promise<Node[]> {
  const { frame } = options;
  if (frame === undefined) return [];
  if (frame === 'run') return extentOfRun(instance, options);
  return (await momentsAt(instance, frame, options)).flatMap(({ scene }) => nodesOf(scene));
}

function panelsOf(
  moments: readonly Moment[],
  nodes: readonly Node[],
  options: RenderOptions,
  printed?: number,
): Picture {
  const columns = Math.min(options.columns ?? columnsFor(moments.length), moments.length);
  const width = options.width && options.width / spanOf(columns);
  const viewport = framing(nodes, {
    width,
    captioned: true,
    longestSide: LONGEST_SIDE / spanOf(columns),
  });
  const letterSize = printed ?? Math.max(viewport.width / 26, 12);
  const panels = moments.map((moment, index) => {
    const { scene, status } = moment;
    const label = `(${String.fromCharCode(97 + index)}) ${timeOf(moment)}`;
    return pictureOf(scene, viewport, [options.caption ? `${label}: ${status}` : label, ''], {
      ...options,
      letterSize,
      key: false,
    });
  });
  const whole = arrange(panels, columns);
  return options.caption && moments[0] ? withKey(whole, moments[0].scene, letterSize) : whole;
}

/** The frames of a run. It is run three times: for its length, for its extent, and to be drawn. */
export async function* film(
  given: Instance,
  options: RenderOptions = {},
): AsyncGenerator<FilmFrame> {
  const instance = withSettings(given, options);
  const { step = 'end', width, caption: captioned, frames = DEFAULT_FRAMES, onProgress } = options;
  if (typeof step === 'object') throw new InputError('a GIF ends at one step, and has no panels');
  const {
    steps: [last = 0],
    total,
  } = await resolveSteps(instance, [step], options);
  const gaps = Math.min(frames - 1, last);
  const steps = Array.from({ length: gaps + 1 }, (_, i) => Math.round((i * last) / (gaps || 1)));

  const corners = await sharedFrame(instance, options);
  const dryRun = new RunCursor(instance, options);
  for (const step of steps)
    corners.push(...cornersOf(nodesOf((await dryRun.momentAt(step, total)).scene)));
  const viewport = framing(corners, { width, captioned, longestSide: LONGEST_FILM_SIDE });

  const { least, most, atEnds, inAll } = FRAME_MILLISECONDS;
  const pace = Math.min(Math.max(inAll / steps.length, least), most);
  const cursor = new RunCursor(instance, options);
  for (const [index, step] of steps.entries()) {
    const drawn = index / steps.length;
    const moment = await cursor.momentAt(step, total, drawn);
    await onProgress?.({ steps: step, drawn });
    const picture = pictureOf(
      moment.scene,
      viewport,
      captioned ? captionOf(moment) : undefined,
      options,
    );
    yield { picture, milliseconds: index === 0 || index === gaps ? atEnds : pace };
  }
}

/** A film's frames must be of one height, so a long phase name is cut to fit on its line. */
function captionOf(moment: Moment): Caption {
  const time = timeOf(moment);
  const room = Math.min(LONGEST_PHASE, CAPTION_LETTERS - time.length);
  return [[...moment.status].slice(0, room).join(''), time];
}

export function timeOf({ steps, rounds }: Pick<Moment, 'steps' | 'rounds'>): string {
  return `${rounds === undefined ? '' : `round ${grouped(rounds)}, `}step ${grouped(steps)}`;
}

function pictureOf(
  scene: Scene,
  viewport: Viewport,
  caption: Caption | undefined,
  options: RenderOptions & ComposeOptions,
): Picture {
  const { grid, target = true, pointers = true, letterSize, key } = options;
  const shown = { ...scene, ...(!target && { target: [] }), ...(!pointers && { pointers: {} }) };
  return compose(shown, viewport, caption, { lattice: grid, letterSize, key });
}
