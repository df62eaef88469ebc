import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';
import { widthOf, wrap } from '../picture/lettering.ts';
import type { Label, Picture } from '../picture/picture.ts';
import { extentOf, fit, type Viewport } from '../picture/plane.ts';
import { nodesOf, type Scene } from '../scene/scene.ts';
import { type DrawOptions, draw } from './draw.ts';
import { keyAt } from './key.ts';
import { showsTeam } from './team-figures.ts';
import { teamKeyAt } from './team-key.ts';

/** The words under a picture, at its left and at its right. */
export type Caption = readonly [left: string, right: string];

export const MIN_SIDE = 32;
export const MAX_SIDE = 10_000;

const NATURAL_SCALE = 28;
export const LONGEST_SIDE = 1400;
/** A caption needs a picture this wide for its height. */
const CAPTIONED_ASPECT = 0.8;

export interface FramingOptions {
  /** In pixels. The height follows from it. */
  readonly width?: number;
  readonly captioned?: boolean;
  /** The most that a side may measure if no width is given. */
  readonly longestSide?: number;
}

/** The viewport of a picture that holds some nodes and little else. */
export function framing(nodes: readonly Node[], options: FramingOptions = {}): Viewport {
  const { captioned, longestSide = LONGEST_SIDE } = options;
  const [needed, down] = extentOf(nodes);
  const across = captioned ? Math.max(needed, CAPTIONED_ASPECT * down) : needed;
  const natural = across * Math.min(NATURAL_SCALE, longestSide / Math.max(across, down));
  const side = (pixels: number) => Math.max(MIN_SIDE, Math.round(pixels));
  const exactWidth = options.width ?? natural;
  const [width, height] = [side(exactWidth), side((exactWidth * down) / across)];
  if (Math.max(width, height) > MAX_SIDE) {
    throw new InputError(
      `a picture of ${width} by ${height} pixels is past the limit of ${MAX_SIDE}: choose a smaller width`,
    );
  }
  return fit(nodes, width, height);
}

export interface ComposeOptions extends Pick<DrawOptions, 'lattice'> {
  /** The size of a caption's letters in pixels, where it must not follow from the width. */
  readonly letterSize?: number;
  /** Whether a caption is followed by the key to a team, or to a marker and a bridge. */
  readonly key?: boolean;
}

/** A picture of a scene, ready to be saved. */
export function compose(
  scene: Scene,
  viewport: Viewport = framing(nodesOf(scene)),
  caption?: Caption,
  options: ComposeOptions = {},
): Picture {
  const picture = draw(scene, viewport, options);
  if (!caption) return picture;
  const { letterSize = picture.width / 34, key = true } = options;
  const captioned = withCaption(picture, caption, letterSize);
  return key ? withKey(captioned, scene, letterSize) : captioned;
}

/** The two parts share a line if they fit, and else stand one under the other. */
function withCaption(picture: Picture, [left, right]: Caption, size: number): Picture {
  const { width, height } = picture;
  const room = width - 2 * size;
  const baseline = (line: number) => height + (1.6 + 1.3 * line) * size;
  const fits = widthOf(`${left} ${right}`, size) <= room;
  const lines = fits ? [left] : [left, right].flatMap((part) => wrap(part, size, room));
  const labels = lines.map(
    (text, line): Label => ({ text, at: [size, baseline(line)], anchor: 'start', size }),
  );
  if (fits && right !== '')
    labels.push({ text: right, at: [width - size, baseline(0)], anchor: 'end', size });
  return {
    ...picture,
    height: Math.round(baseline(lines.length - 1) + 0.9 * size),
    labels: [...(picture.labels ?? []), ...labels],
  };
}

/** Adds a key, if the scene has signs that need one. */
export function withKey(picture: Picture, scene: Scene, size: number): Picture {
  const { width, height } = picture;
  const key = showsTeam(scene)
    ? teamKeyAt(scene, height, size, width)
    : scene.scaffolding && keyAt(height, size, width);
  if (!key) return picture;
  return {
    ...picture,
    height: Math.round(picture.height + key.height),
    layers: [...picture.layers, ...key.layers],
    labels: [...(picture.labels ?? []), ...key.labels],
  };
}
