import { generate } from 'tilewright';
import { expect, test } from 'vitest';
import { shrink } from '../../src/experiments/shrink/shrink.ts';
import { factsOf } from '../../src/instances/facts.ts';

const partsOf = (instance) => factsOf(instance).overlapParts.length;

test('a failure with a connected overlap does not shrink to one with a split overlap', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const instance = generate({ family: 'blob', tiles: 14, seed });
    expect(partsOf(instance)).toBe(1);
    const fails = (candidate) => partsOf(candidate) > 1;
    expect(shrink(instance, fails)).toBe(instance);
  }
});
