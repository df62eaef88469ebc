import fc from 'fast-check';
import { FAMILIES, FAMILY_NAMES } from '../../src/instances/generators/families.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { neighbour, neighbours } from '../../src/lattice/node.ts';
import { boundsOf, Shape } from '../../src/lattice/shape.ts';

/** Property tests are seeded, so that a failure can be run again. */
export const seeded = (numRuns) => ({ seed: 2501, numRuns });

export const anyDirection = fc.integer({ min: 0, max: 5 });

/** The trace of a random walk: connected, and often with holes and bottlenecks. */
export const walkedShape = fc.array(anyDirection, { maxLength: 70, size: 'max' }).map((moves) => {
  const shape = new Shape([[0, 0]]);
  moves.reduce(
    (at, move) => {
      const next = neighbour(at, move);
      shape.add(next);
      return next;
    },
    [0, 0],
  );
  return shape;
});

export const generated = (families = FAMILY_NAMES, maxTiles = 70) =>
  fc
    .constantFrom(...families)
    .chain((family) =>
      fc.record({
        family: fc.constant(family),
        tiles: fc.integer({ min: FAMILIES[family].minTiles, max: maxTiles }),
        seed: fc.nat(),
      }),
    )
    .map(generate);

export const sorted = (nodes) => [...nodes].map(String).sort();

/** The parts of a node set, by a plain flood fill that shares nothing with `Shape`. */
export function floodParts(nodes) {
  const left = new Map([...nodes].map((node) => [String(node), node]));
  const parts = [];
  for (const [key, start] of left) {
    left.delete(key);
    const part = [start];
    for (const node of part) {
      for (const next of neighbours(node)) if (left.delete(String(next))) part.push(next);
    }
    parts.push(part);
  }
  return parts;
}

/** The outside of a shape within a frame, and then its holes. */
export function emptyRegions(shape) {
  const { west, east, north, south } = boundsOf(shape);
  const empty = [];
  for (let x = west - 2; x <= east + 2; x++) {
    for (let y = north - 4; y <= south + 4; y++) {
      if ((x + y) % 2 === 0 && !shape.has([x, y])) empty.push([x, y]);
    }
  }
  return floodParts(empty);
}
