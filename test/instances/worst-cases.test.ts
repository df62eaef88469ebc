import { generate, run } from 'tilewright';
import { expect, test } from 'vitest';
import { factsOf } from '../../src/instances/facts.ts';
import { findProblems } from '../../src/instances/validate.ts';

test.each([
  ['kinked-line', 2, { holes: 0 }],
  ['staircase', 2, { holes: 0 }],
  ['ring-comb', 12, { holes: 0 }],
  ['serrated-hole', 18, { holes: 1, bottlenecks: [] }],
])('%s has a valid instance for every n and m', (family, least, target) => {
  for (let n = least; n < 120; n++) {
    for (const m of [0, 1, n >> 1, n - 1]) {
      const instance = generate({ family, tiles: n, supply: m, seed: n });
      expect(findProblems(instance)).toEqual([]);
      expect(factsOf(instance)).toMatchObject({
        n,
        m,
        ...target,
        overlapParts: [expect.anything()],
      });
    }
  }
});

test.each([
  ['kinked-line', 'simply-connected', 200, 2],
  ['staircase', 'counter', 50, 3],
  ['staircase', 'pebbles', 40, 4],
  ['serrated-hole', 'bottleneck-free', 200, 4],
  ['serrated-hole', 'unaided', 200, 2],
  ['staircase', 'unaided', 200, 2],
])('on %s, %s grows as its bound does', (family, algorithm, n, exponent) => {
  const steps = (tiles) => run(generate({ family, tiles, seed: 1 }), { algorithm }).steps;
  expect(Math.log2(steps(2 * n) / steps(n))).toBeCloseTo(exponent, 0);
});
