import { countHoles, generate } from 'tilewright';
import { expect, test } from 'vitest';
import { shrink } from '../../src/experiments/shrink/shrink.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { findProblems } from '../../src/instances/validate.ts';
import { hexagon, Shape } from '../../src/lattice/shape.ts';

const partsOf = (instance) => factsOf(instance).overlapParts.length;

test('a failure with a connected overlap does not shrink to one with a split overlap', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const instance = generate({ family: 'blob', tiles: 14, seed });
    expect(partsOf(instance)).toBe(1);
    const fails = (candidate) => partsOf(candidate) > 1;
    expect(shrink(instance, fails)).toBe(instance);
  }
});

const inner = new Shape(hexagon([0, 0], 8));
const ring = hexagon([0, 0], 9).filter((node) => !inner.has(node));
const column = ring.map((_, i) => [0, 18 + 2 * i]);

test.each([
  ['a bare ring', { tiles: ring, target: [] }, 'tiles'],
  ['a ring of tiles', { tiles: ring, target: column }, 'tiles'],
  ['a ring as the target', { tiles: column, target: ring }, 'target'],
])('%s shrinks from 54 nodes to 6', (_, shapes, field) => {
  const fails = (each) => findProblems(each).length === 0 && countHoles(each[field]) > 0;
  expect(ring).toHaveLength(54);
  expect(shrink({ ...shapes, agent: [0, 18] }, fails).tiles).toHaveLength(6);
});
