import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { formatInstance, generate, scaleInstance } from 'tilewright';
import { expect, test } from 'vitest';
import { allShapes } from '../../src/instances/enumerate.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { FAMILY_NAMES } from '../../src/instances/generators/families.ts';
import { findProblems } from '../../src/instances/validate.ts';
import { neighbours } from '../../src/lattice/node.ts';
import { countHoles } from '../../src/lattice/properties.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { emptyRegions, floodParts, generated, seeded } from '../support/shapes.ts';

const SOMETIMES_SPLIT = ['maze', 'islands'];
const WITH_HOLES = ['holes', 'bottleneck-free', 'serrated-hole', ...SOMETIMES_SPLIT];

test.each(FAMILY_NAMES)('%s instances are valid, and what the family says', (family) => {
  const property = fc.property(generated([family], 150), (instance) => {
    const { m, holes, bottlenecks, overlapParts } = factsOf(instance);
    expect(findProblems(instance)).toEqual([]);
    expect(m).toBeGreaterThan(0);
    if (!SOMETIMES_SPLIT.includes(family))
      expect(overlapParts.length > 1).toBe(family === 'split-overlap');
    if (family !== 'split-overlap') expect(holes > 0).toBe(WITH_HOLES.includes(family));
    if (family === 'bottleneck-free') expect(bottlenecks).toEqual([]);
  });
  fc.assert(property, seeded(100));
});

test.each(FAMILY_NAMES)('%s has exactly the n and m asked for', (family) => {
  for (const [tiles, supply] of [
    [40, 3],
    [40, 30],
    [900, 300],
  ]) {
    expect(factsOf(generate({ family, tiles, supply, seed: 5 }))).toMatchObject({
      n: tiles,
      m: supply,
    });
  }
});

test.each([1, 2, 3, 4, 5])(
  'with seed %i, rings enclose the target and pores make holes',
  (seed) => {
    const { tiles, target } = generate({ family: 'surrounded', tiles: 200, seed });
    const wanted = new Shape(target);
    const [outside] = emptyRegions(new Shape(tiles.filter((tile) => !wanted.has(tile))));
    expect(outside.filter((node) => wanted.has(node))).toEqual([]);
    for (const family of ['porous', 'honeycomb']) {
      expect(
        countHoles(new Shape(generate({ family, tiles: 600, supply: 400, seed }).tiles)),
      ).toBeGreaterThan(1);
    }
  },
);

test.each(['knots', 'ring-comb'])('%s has no free supply tile', (family) => {
  const property = fc.property(generated([family], 100), (instance) => {
    const [tiles, target] = [new Shape(instance.tiles), new Shape(instance.target)];
    const isFree = (node) =>
      floodParts(neighbours(node).filter((next) => tiles.has(next))).length === 1;
    expect(instance.tiles.filter((node) => !target.has(node) && isFree(node))).toEqual([]);
  });
  fc.assert(property, seeded(40));
});

// Stored results name an instance by its seed, so what a seed gives must never change.
test('seeds are stable', () => {
  const digest = (family) => {
    const instances = [1, 2, 3].map((seed) =>
      formatInstance(generate({ family, tiles: 150, seed })),
    );
    return createHash('sha256').update(instances.join('')).digest('hex').slice(0, 12);
  };
  expect(
    Object.fromEntries(FAMILY_NAMES.map((family) => [family, digest(family)])),
  ).toMatchInlineSnapshot(`
    {
      "blob": "ef1e207218a9",
      "bottleneck-free": "16d38fcea60b",
      "coil": "a144feb7a36c",
      "comb": "245450615d3e",
      "holes": "1a1ec546c739",
      "honeycomb": "b16227c541b8",
      "islands": "9663eb45efee",
      "kinked-line": "45f177515dbb",
      "knots": "a8cafd8734fa",
      "line": "a9722a6727e1",
      "maze": "ad1222ab8a55",
      "porous": "83e77c29f611",
      "ring-comb": "f6ab4429ecbd",
      "serrated-hole": "cd7ee682ff6b",
      "spiral": "d553f5a05cea",
      "split-overlap": "6cd9e5d33b7e",
      "staircase": "50eb4f610032",
      "stalk": "40984437d5d9",
      "strand": "659c89e86857",
      "surrounded": "9ed682a5caa1",
    }
  `);
});

test.each([
  [{ family: 'cloud' }, 'unknown family "cloud"'],
  [{ family: 'holes', tiles: 5 }, 'from 6 to 1000000, not 5'],
  [{ supply: 20 }, 'from 0 to 19, not 20'],
  [{ seed: -1 }, 'the seed must be'],
  [{ family: 'split-overlap', supply: 19 }, 'found no split-overlap instance'],
])('%j is refused', (options, message) => {
  expect(() => generate({ family: 'blob', tiles: 20, seed: 1, ...options })).toThrow(message);
});

test('the shapes of each size are the fixed polyhexes (OEIS A001207)', () => {
  expect([1, 2, 3, 4, 5, 6].map((size) => allShapes(size).length)).toEqual([
    1, 3, 11, 44, 186, 814,
  ]);
});

test('scaling keeps holes and the parts of the overlap, and leaves no bottleneck', () => {
  const property = fc.property(
    generated(undefined, 40),
    fc.integer({ min: 1, max: 3 }),
    (instance, k) => {
      const before = factsOf(instance);
      const after = factsOf(scaleInstance(instance, k));
      const area = 3 * k * (k + 1) + 1;
      expect(after).toMatchObject({
        n: before.n * area,
        m: before.m * area,
        holes: before.holes,
        bottlenecks: [],
      });
      expect(after.overlapParts).toHaveLength(before.overlapParts.length);
    },
  );
  fc.assert(property, seeded(60));
});
