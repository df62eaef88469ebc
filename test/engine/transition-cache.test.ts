import { expect, test } from 'vitest';
import { effectIn, findSlot, nextIn, store } from '../../src/engine/transition-cache.ts';

test('the cache keeps its answers as it grows, forgets them when full, and never gives a wrong one', () => {
  const keyOf = (index) => [1 + (index % 1009), Math.floor(index / 1009)];
  const fill = (from, to) => {
    for (let index = from; index < to; index++) store(...keyOf(index), index, ~index);
  };
  const census = (count) => {
    const found = { right: 0, wrong: 0 };
    for (let index = 0; index < count; index++) {
      const slot = findSlot(...keyOf(index));
      if (slot < 0) continue;
      found[nextIn(slot) === index && effectIn(slot) === ~index ? 'right' : 'wrong']++;
    }
    return found;
  };

  fill(0, 300_000);
  expect(census(500_000)).toEqual({ right: 300_000, wrong: 0 });
  fill(300_000, 500_000);
  const { right, wrong } = census(500_000);
  expect(wrong).toBe(0);
  expect(right).toBeGreaterThan(100_000);
  expect(right).toBeLessThan(200_000);
});
