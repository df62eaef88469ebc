import { InputError } from '../errors.ts';
import type { Node } from '../lattice/node.ts';
import { draw } from './draw.ts';
import { keyAt } from './key.ts';
import type { Label, Picture } from './picture.ts';
import { extentOf, fit, type Viewport } from './plane.ts';
import { nodesOf, type Scene } from './scene.ts';

/** The words under a picture, at its left and at its right. */
export type Caption = readonly [left: string, right: string];

export const MIN_SIDE = 32;
export const MAX_SIDE = 10_000;

const NATURAL_SCALE = 28;
const LONGEST_SIDE = 1400;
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

/** A picture of a scene, ready to be saved. */
export function compose(
  scene: Scene,
  viewport: Viewport = framing(nodesOf(scene)),
  caption?: Caption,
): Picture {
  const picture = draw(scene, viewport);
  if (!caption) return picture;
  const { width, height } = picture;
  const size = width / 34;
  const baseline = height + 1.6 * size;
  const labels: Label[] = [
    { text: caption[0], at: [size, baseline], anchor: 'start', size },
    { text: caption[1], at: [width - size, baseline], anchor: 'end', size },
  ];
  const bottom = height + 2.5 * size;
  if (!scene.scaffolding) return { ...picture, height: Math.round(bottom), labels };
  const key = keyAt(bottom, size);
  return {
    ...picture,
    height: Math.round(bottom + key.height),
    layers: [...picture.layers, ...key.layers],
    labels: [...labels, ...key.labels],
  };
}
