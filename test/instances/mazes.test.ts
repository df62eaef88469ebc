import { generate } from 'tilewright';
import { expect, test } from 'vitest';
import { factsOf } from '../../src/instances/facts.ts';
import { FAMILIES } from '../../src/instances/generators/families.ts';
import { findProblems } from '../../src/instances/validate.ts';
import { boundaries } from '../../src/lattice/boundaries.ts';
import { Shape } from '../../src/lattice/shape.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

/** How often a shape can lose all the nodes on its outside and still have some. */
function depthOf(nodes) {
  const shape = new Shape(nodes);
  let depth = -1;
  for (; shape.size > 0; depth++) {
    const outer = boundaries(shape).filter(({ isHole }) => !isHole);
    for (const { node } of outer.flatMap(({ edges }) => edges)) shape.delete(node);
  }
  return depth;
}

test.each(['maze', 'islands'])('%s has every small n, with the least and the most m', (family) => {
  for (let n = FAMILIES[family].minTiles; n <= 80; n++) {
    for (const m of [0, 1, n >> 1, n - 1]) {
      const instance = generate({ family, tiles: n, supply: m, seed: n + m });
      expect(findProblems(instance)).toEqual([]);
      expect(factsOf(instance)).toMatchObject({ n, m });
      expect(factsOf(instance).holes).toBeGreaterThan(0);
    }
  }
});

test('mazes have thin walls and many holes, and often a split overlap', () => {
  const all = SEEDS.map((seed) => factsOf(generate({ family: 'maze', tiles: 400, seed })));
  for (const { holes, bottlenecks } of all) {
    expect(holes).toBeGreaterThan(10);
    expect(bottlenecks.length).toBeGreaterThan(200);
  }
  expect(all.filter(({ overlapParts }) => overlapParts.length > 1).length).toBeGreaterThan(1);
});

test.each([
  [14, 1],
  [200, 2],
  [3000, 12],
])('islands of %i nodes lie at least %i rings deep', (tiles, depth) => {
  for (const seed of SEEDS) {
    const { target } = generate({ family: 'islands', tiles, seed });
    expect(depthOf(target)).toBeGreaterThanOrEqual(depth);
  }
});
