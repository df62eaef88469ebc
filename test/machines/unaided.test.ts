import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { generate, isDemand, machines, parseInstance, run, turn } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { FAMILY_NAMES } from '../../src/instances/generators/families.ts';
import { generated, seeded, walkedShape } from '../support/shapes.ts';
import { invariants } from './invariants/unaided.ts';
import { watch } from './unaided-observer.ts';

const fixture = (name) =>
  parseInstance(readFileSync(new URL(`../fixtures/unaided/${name}.json`, import.meta.url)));

/** The trace of a random walk, with the tiles hanging from the foot of one of its columns. */
const walkedInstance = fc.tuple(walkedShape, fc.nat()).map(([shape, choice]) => {
  const target = [...shape];
  const [x] = target[choice % target.length];
  const y = Math.max(...target.filter((node) => node[0] === x).map((node) => node[1]));
  return { tiles: target.map((_, i) => [x, y + 2 * i]), target, agent: [x, y] };
});

function expectSound(instance) {
  const seen = watch(instance);
  const trips = instance.tiles.length;
  expect(seen).toMatchObject({ outcome: 'solved', halted: true, error: undefined, trips });
  expect(seen.broken).toEqual([]);
  expect(seen.mostWalked).toBeLessThanOrEqual(6);
  return seen;
}

describe('the invariants hold between trips, and no trip repeats a move often', () => {
  test.each([
    ['mazes and islands', generated(['maze', 'islands'], 110), 40],
    ['every family', generated(FAMILY_NAMES, 50), 40],
    ['random walks', walkedInstance, 150],
  ])('on %s', (_, instances, runs) => {
    fc.assert(
      fc.property(instances, (instance) => void expectSound(instance)),
      seeded(runs),
    );
  });
});

test.each([
  ['second-pocket', 'second pocket'],
  ['bridge-encloses-demand', 'a bridge encloses demand'],
  ['closed-on-way-back', 'closed on the way back'],
  ['closed-by-last-tile', 'closed by the last tile'],
])('%s reaches its case', (name, event) => {
  expect(expectSound(fixture(name)).events).toContain(event);
});

test('bridges nest', () => {
  expect(expectSound(fixture('nested-bridges')).deepest).toBe(2);
});

test.each([
  ['early-fill-depot', 'the depot', ({ arm, outside }) => outside === arm],
  ['early-fill-island', 'a bridge', ({ arm, outside }) => outside !== arm],
])('%s fails without the early fill beside the root on %s', (name, _, isLeftOut) => {
  const demandIsBesideRoot = ({ context, event }) =>
    !isLeftOut(context) && isDemand(event.view.around[turn(context.arm, -1)]);
  const EnterRoot = machines['unaided/EnterRoot'].provide({ guards: { demandIsBesideRoot } });
  const algorithm = machines.unaided.provide({ actors: { EnterRoot } });
  expect(run(fixture(name), { algorithm }).outcome).not.toBe('solved');
  const { invariant } = run(fixture(name), { algorithm: { default: algorithm, invariants } });
  expect(invariant).toBe('4: the early fill is done');
  const mended = { default: machines.unaided, invariants };
  expect(run(fixture(name), { algorithm: mended }).outcome).toBe('solved');
});

test.each(FAMILY_NAMES)('takes at most 12 n² steps on %s', (family) => {
  for (const tiles of [60, 200]) {
    for (const seed of [1, 2, 3]) {
      const { outcome, steps } = run(generate({ family, tiles, seed }), { algorithm: 'unaided' });
      expect(outcome).toBe('solved');
      expect(steps).toBeLessThanOrEqual(12 * tiles ** 2);
    }
  }
});
