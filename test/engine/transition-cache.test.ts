import { expect, test } from 'vitest';
import { EFFECT_SHIFT } from '../../src/engine/effect.ts';
import { EVERY_BIT } from '../../src/engine/question.ts';
import {
  accountIdIn,
  addSegment,
  effectIn,
  findSlot,
  nextIn,
  store,
} from '../../src/engine/transition-cache.ts';

const answerOf = (index) => ({
  next: -index,
  effect: index << EFFECT_SHIFT,
  accountId: index % 30_000,
});

const answerIn = (slot) => ({
  next: nextIn(slot),
  effect: (effectIn(slot) >> EFFECT_SHIFT) << EFFECT_SHIFT,
  accountId: accountIdIn(slot),
});

test('an answer serves the questions that agree with it in the bits read, also once others read more', () => {
  store(2000, 0b0101, 0b0011, answerOf(1));
  expect(answerIn(findSlot(2000, 0b1101))).toEqual(answerOf(1));
  expect(findSlot(2000, 0b0110)).toBeLessThan(0);
  expect(findSlot(2001, 0b0101)).toBeLessThan(0);

  store(2000, 0b0110, 0b0111, answerOf(2));
  expect(answerIn(findSlot(2000, 0b1001))).toEqual(answerOf(1));
  expect(answerIn(findSlot(2000, 0b1110))).toEqual(answerOf(2));
  expect(findSlot(2000, 0b0010)).toBeLessThan(0);
});

test('the cache keeps its answers when the segments outgrow its index', () => {
  store(3000, 7, EVERY_BIT, answerOf(3));
  addSegment(300_000);
  expect(findSlot(300_000, 7)).toBeLessThan(0);
  store(300_000, 7, EVERY_BIT, answerOf(4));
  expect([3000, 300_000].map((id) => answerIn(findSlot(id, 7)))).toEqual([3, 4].map(answerOf));
});

test('the cache keeps its answers as it grows, forgets them when full, and never gives a wrong one', () => {
  const keyOf = (index) => [1 + (index % 1009), Math.floor(index / 1009)];
  const fill = (from, to) => {
    for (let index = from; index < to; index++) store(...keyOf(index), EVERY_BIT, answerOf(index));
  };
  const census = (count) => {
    const found = { right: 0, wrong: 0 };
    for (let index = 0; index < count; index++) {
      const slot = findSlot(...keyOf(index));
      if (slot < 0) continue;
      const isRight = JSON.stringify(answerIn(slot)) === JSON.stringify(answerOf(index));
      found[isRight ? 'right' : 'wrong']++;
    }
    return found;
  };

  fill(0, 300_000);
  expect(census(600_000)).toEqual({ right: 300_000, wrong: 0 });
  fill(300_000, 600_000);
  const { right, wrong } = census(600_000);
  expect(wrong).toBe(0);
  expect(right).toBeGreaterThan(50_000);
  expect(right).toBeLessThan(100_000);
});
