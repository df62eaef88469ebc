import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { generate, machines, run, withGoal } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { allShapes } from '../../src/instances/enumerate.ts';
import { jsonLines } from '../support/cli.ts';
import { generated, seeded, walkedShape } from '../support/shapes.ts';
import * as formTree from './invariants/form-tree.ts';

const fixture = (name) =>
  jsonLines(readFileSync(new URL(`../fixtures/formation/${name}.jsonl`, import.meta.url), 'utf8'));

const anyShape = fc
  .tuple(
    fc.oneof(
      walkedShape.map((shape) => [...shape]),
      generated().map(({ tiles }) => tiles),
    ),
    fc.nat(),
  )
  .map(([tiles, start]) => ({ tiles, agent: tiles[start % tiles.length] }));

function failingStarts(tiles, algorithm) {
  return tiles.filter((agent) => run({ tiles, agent }, { algorithm }).outcome !== 'solved');
}

describe.each([
  ['form-line', 1.1],
  ['form-block', 1.1],
  ['form-triangle', 1.1],
  ['form-tree', 1.5],
])('%s', (algorithm, allowance) => {
  test('forms its shape from every shape and start of up to five tiles', () => {
    const shapes = [1, 2, 3, 4, 5].flatMap((size) => allShapes(size));
    expect(shapes.filter((tiles) => failingStarts(tiles, algorithm).length > 0)).toEqual([]);
  });

  test('forms its shape from random shapes, and halts', () => {
    const property = fc.property(anyShape, (shape) => {
      expect(run(shape, { algorithm })).toMatchObject({ outcome: 'solved', halted: true });
    });
    fc.assert(property, seeded(200));
  });

  // The counts are those of HybridSim (Jonas Friemel). It has none where its tree is unfinished.
  test(`takes at most ${allowance} times HybridSim's steps at the median`, () => {
    const ratios = fixture('peer')
      .filter(({ hybridSimSteps }) => algorithm in hybridSimSteps)
      .map((peer) => run(peer, { algorithm }).steps / peer.hybridSimSteps[algorithm])
      .sort((a, b) => a - b);
    expect(ratios[ratios.length >> 1]).toBeLessThanOrEqual(allowance);
  });

  test.each(['line', 'staircase', 'spiral', 'islands'])('stays below 4n² steps on %s', (family) => {
    for (const n of [100, 800]) {
      const { outcome, steps } = run(generate({ family, tiles: n, seed: 1 }), { algorithm });
      expect(outcome).toBe('solved');
      expect(steps).toBeLessThan(4 * n * n);
    }
  });
});

describe('a search that starts short of the root', () => {
  // Without looking down the column, FindRoot takes any top with no tile east of it for a root.
  const FindRoot = machines['formation/FindRoot'].provide({ guards: { tileToSouth: () => false } });
  const hasty = withGoal(machines['form-tree'].provide({ actors: { FindRoot } }), 'tree');

  test.each(fixture('missed-branch'))(
    'misses a branch of $name, and form-tree does not',
    (shape) => {
      expect(run(shape, { algorithm: hasty }).outcome).toBe('halted-unsolved');
      expect(failingStarts(shape.tiles, 'form-tree')).toEqual([]);
    },
  );

  test("is all that sets HybridSim's steps apart from form-tree's", () => {
    const peers = fixture('peer').filter(({ hybridSimSteps }) => 'form-tree' in hybridSimSteps);
    expect(peers.map((peer) => run(peer, { algorithm: hasty }).steps)).toEqual(
      peers.map(({ hybridSimSteps }) => hybridSimSteps['form-tree']),
    );
  });
});

test('form-tree keeps the agent, and so every tile, within the initial convex hull', () => {
  fc.assert(
    fc.property(anyShape, (shape) => run(shape, { algorithm: formTree }).outcome === 'solved'),
    seeded(100),
  );
  const [blob] = fixture('peer');
  const liner = { ...formTree, default: machines['form-line'] };
  expect(run(blob, { algorithm: liner }).invariant).toContain('convex hull');
});
