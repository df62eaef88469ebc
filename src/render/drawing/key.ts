import { N, SE } from '../../lattice/direction.ts';
import type { Node } from '../../lattice/node.ts';
import { wrap } from '../picture/lettering.ts';
import type { Role } from '../picture/palette.ts';
import type { Label, Layer } from '../picture/picture.ts';
import type { Point } from '../picture/plane.ts';
import type { Scaffolding } from '../scene/scaffolding.ts';
import { draw } from './draw.ts';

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

/** The key as it stands under a picture of some width, from `top` down, in letters of `size`. */
export function keyAt(top: number, size: number, width: number) {
  const indent = 3.8 * size;
  const layers: Layer[] = [];
  const labels: Label[] = [];
  let middle = top + 0.7 * size;
  for (const sign of KEY) {
    layers.push(...sampleOf(sign, [2.1 * size, middle], 0.58 * size));
    for (const text of wrap(`${sign.name}: ${sign.purpose}`, size, width - indent)) {
      labels.push({ text, at: [indent, middle + 0.3 * size], anchor: 'start', size });
      middle += 1.3 * size;
    }
    middle += 0.5 * size;
  }
  return { layers, labels, height: middle - top - 0.3 * size };
}
