import { N, SE } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import { draw } from './draw.ts';
import type { Role } from './palette.ts';
import type { Label, Layer } from './picture.ts';
import type { Point } from './plane.ts';
import type { Scaffolding } from './scaffolding.ts';

const HERE: Node = [0, 0];

/** The signs that need words: what each is for, a sample, and its middle in hexagon radii. */
export const KEY = [
  {
    name: 'Marker',
    purpose: 'points at a gap while the agent checks behind it.',
    sample: { marker: { node: HERE, gap: SE }, bridges: [] },
    middle: [0.8, 0.5],
  },
  {
    name: 'Bridge',
    purpose: 'holds an island until it is built, then fills the gap.',
    sample: { bridges: [{ node: HERE, gap: N }] },
    middle: [0, -0.4],
  },
] as const satisfies { name: string; purpose: string; sample: Scaffolding; middle: Point }[];

/** The sign of one line of the key, around a point. */
export function sampleOf({ sample, middle }: (typeof KEY)[number], at: Point, scale: number) {
  // Lines keep a least width in pixels, so a small sample is drawn large and then shrunk.
  const large = 20;
  const viewport = { width: 0, height: 0, scale: large, origin: [0, 0] as const };
  const { layers } = draw({ tiles: [], target: [], scaffolding: sample }, viewport, {
    lattice: false,
  });
  const shrunk = ([x, y]: Point): Point => [
    at[0] + (x / large - middle[0]) * scale,
    at[1] + (y / large - middle[1]) * scale,
  ];
  return layers.flatMap((layer): Layer[] => {
    if (layer.kind === 'disc') return [];
    const paint = { ...layer.paint, width: (layer.paint.width * scale) / large };
    return [
      {
        ...layer,
        role: `key ${layer.role as Role}`,
        paint,
        paths: layer.paths.map((path) => path.map(shrunk)),
      },
    ];
  });
}

/** The key as it stands under a picture, from `top` down, for a caption in letters of `size`. */
export function keyAt(top: number, size: number) {
  const lineHeight = 1.8 * size;
  const middleOf = (line: number) => top + (line + 0.4) * lineHeight;
  const layers = KEY.flatMap((sign, line) =>
    sampleOf(sign, [2.1 * size, middleOf(line)], 0.58 * size),
  );
  const labels = KEY.map(
    ({ name, purpose }, line): Label => ({
      text: `${name}: ${purpose}`,
      at: [3.8 * size, middleOf(line) + 0.3 * size],
      anchor: 'start',
      size: 0.9 * size,
    }),
  );
  return { layers, labels, height: (KEY.length + 0.2) * lineHeight };
}
