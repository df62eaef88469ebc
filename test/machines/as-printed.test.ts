import { readFileSync } from 'node:fs';
import { machines, parseInstance, replay, run, runPhase } from 'tilewright';
import { expect, test } from 'vitest';
import { admitting } from '../../src/algorithms/choose.ts';
import { calleesOf } from '../../src/engine/program/machine-structure.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { example, jsonLines, ROOT } from '../support/cli.ts';
import { sorted } from '../support/shapes.ts';

const read = (name) => parseInstance(readFileSync(example(name)));
const PHASES = [
  'FindBoundary',
  'FindSupply',
  'CompactSupply',
  'TraverseColumn',
  'TraverseBoundary',
];

test("both top charts are the paper's phases, and they share those that were not changed", () => {
  const [printed, mended] = ['as-printed', 'simply-connected'].map((name) =>
    calleesOf(machines[name]),
  );
  expect([printed, mended].map((callees) => callees.map(({ id }) => id))).toEqual([PHASES, PHASES]);
  expect(printed.filter((callee) => !mended.includes(callee)).map(({ id }) => id)).toEqual([
    'FindBoundary',
    'CompactSupply',
  ]);
});

// The instances come from the generator of HybridSim (Jonas Friemel).
test("it solves the instances of HybridSim's generator", () => {
  const peers = jsonLines(readFileSync(`${ROOT}/test/fixtures/peer.jsonl`, 'utf8'));
  const verdicts = peers.map((peer) =>
    replay(peer, run(peer, { algorithm: 'as-printed', actions: true })),
  );
  expect(new Set(verdicts.map(({ solved }) => solved))).toEqual(new Set([true]));
});

test('a target tile that block formation carries out of the target is taken back', () => {
  const instance = read('paper/undo-north-east');
  const { actions, configuration } = runPhase(
    machines['as-printed/FindBoundary'],
    instance,
    undefined,
    { actions: true },
  );
  expect(actions).toBe('L22PL55P2');
  expect(sorted(configuration.tiles)).toEqual(sorted(instance.tiles));
});

test('a compaction moves the tile to d + 1, and the agent on to the next tile', () => {
  const ring = parseInstance(
    '      +\n    +   +\n  +\n@   +   +\n      +\n-\n\n-\n\n-\n\n-\n\n-\n\n-\n\n-',
  );
  const { actions } = run(ring, { algorithm: 'as-printed', actions: true, maxSteps: 8 });
  expect(actions).toBe('111L3P1L');
});

test('it is never recommended, and auto does not take it', () => {
  const instance = read('arrow');
  expect(run(instance, { algorithm: 'as-printed' }).outcome).toBe('solved');
  expect(admitting(factsOf(instance)).map(({ name }) => name)).not.toContain('as-printed');
  expect(run(instance).algorithm).toBe('simply-connected');
});
