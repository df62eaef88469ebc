import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { generate, parseInstance, run, scaleInstance } from 'tilewright';
import { describe, expect, test } from 'vitest';
import withPointerReset from '../../examples/paper/pointer-reset.ts';
import withUndoNorthEast from '../../examples/paper/undo-north-east.ts';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { objection } from '../../src/algorithms/choose.ts';
import { startRun } from '../../src/algorithms/run.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { hexagon } from '../../src/lattice/shape.ts';
import { example, jsonLines } from '../support/cli.ts';
import { generated, seeded } from '../support/shapes.ts';

const counterexample = (name) =>
  parseInstance(readFileSync(new URL(`../fixtures/counterexamples/${name}.txt`, import.meta.url)));

function expectSolved(instance, { name, halts }) {
  const { outcome, halted, error } = run(instance, { algorithm: name });
  expect({ outcome, halted, error }).toEqual({
    outcome: 'solved',
    halted: halts,
    error: undefined,
  });
}

const SOUND = ALGORITHMS.filter(({ caution }) => !caution);

function expectMended(instance, asPrinted, failure) {
  expect(run(instance, { algorithm: asPrinted }).outcome).toBe(failure);
  for (const agent of instance.tiles) expectSolved({ ...instance, agent }, SOUND[0]);
  for (const algorithm of SOUND.slice(3)) expectSolved(instance, algorithm);
}

describe.each(SOUND)('$name', (algorithm) => {
  const admits = (instance) => objection(algorithm, factsOf(instance)) === undefined;

  test('solves random instances of every family that it admits', () => {
    const property = fc.property(generated().filter(admits), (each) =>
      expectSolved(each, algorithm),
    );
    fc.assert(property, seeded(150));
  });

  test('solves rings and honeycombs', () => {
    const instances = generated(['surrounded', 'honeycomb'], 110).filter(admits);
    fc.assert(
      fc.property(instances, (each) => expectSolved(each, algorithm)),
      seeded(40),
    );
  });

  test('copes with a single tile', () => {
    expectSolved({ tiles: [[0, 0]], target: [[0, 0]], agent: [0, 0] }, algorithm);
  });
});

describe("where the paper's text fails", () => {
  test.each([
    ['paper/pointer-reset', withPointerReset, 'looping'],
    ['paper/undo-north-east', withUndoNorthEast, 'illegal-move'],
    ['paper/block-formation', 'as-printed', 'illegal-move'],
    ['thin-ring', 'as-printed', 'looping'],
    ['paper/entry-lifted', 'as-printed', 'illegal-move'],
    ['paper/ring-closes', 'as-printed', 'looping'],
  ])('the example %s is solved from every start', (name, asPrinted, failure) => {
    expectMended(parseInstance(readFileSync(example(name))), asPrinted, failure);
  });

  test.each([
    ['entry-lifted', 'illegal-move'],
    ['compaction-closes-ring', 'looping'],
    ['walled-in', 'looping'],
    ['hugging-stalk', 'illegal-move'],
  ])('the larger %s is solved from every start', (name, failure) => {
    expectMended(counterexample(name), 'as-printed', failure);
  });

  test.each([
    ['walled-in', 'findingWayBack'],
    ['hugging-stalk', 'leavingStalk'],
    ['honeycomb-fork', 'onMovedTile'],
    ['fork-between-cells', 'holdingFork', 'betweenArms'],
  ])('%s takes CompactSupply into %s', (name, state, avoided) => {
    const started = startRun(counterexample(name), { algorithm: 'simply-connected' });
    const states = new Set();
    while (!started.advance(1)) {
      for (const frame of started.simulation.agent().stack()) states.add(frame.state);
    }
    expect(states).toContain(state);
    expect(states).not.toContain(avoided);
    expect(started.finish().outcome).toBe('solved');
  });

  test.each([
    ['the last tile is the only one off the main boundary', hexagon([0, 0], 2)],
    ['a hole has one node and walls two thick', hexagon([0, 0], 2).filter(([x, y]) => x || y)],
  ])('bottleneck-free halts when %s', (_, target) => {
    expectSolved({ tiles: target, target, agent: target[0] }, ALGORITHMS[2]);
  });
});

test("auto leaves to unaided only what none of the paper's algorithms admits", () => {
  const target = hexagon([0, 0], 1).filter(([x, y]) => x || y);
  const tiles = [-4, -2, 0, 2, 4, 6].map((y) => [0, y]);
  const instance = { tiles, target, agent: [0, 0] };
  expect(run(instance)).toMatchObject({ algorithm: 'unaided', outcome: 'solved', halted: true });
  expect(run(scaleInstance(instance, 1))).toMatchObject({
    algorithm: 'bottleneck-free',
    outcome: 'solved',
  });
});

// The instances come from the generator of HybridSim (Jonas Friemel), and carry its step counts.
test("steps are within a tenth of HybridSim's at the median", () => {
  const peers = jsonLines(readFileSync(new URL('../fixtures/peer.jsonl', import.meta.url), 'utf8'));
  const ratios = peers.map((peer) => run(peer).steps / peer.hybridSimSteps).sort((a, b) => a - b);
  expect(ratios[ratios.length / 2]).toBeLessThanOrEqual(1.1);
});

test('steps grow as mn on the lower-bound line', () => {
  const sizes = [
    [100, 10],
    [100, 50],
    [400, 10],
    [400, 200],
    [1600, 800],
  ];
  for (const [n, m] of sizes) {
    const { steps } = run(generate({ family: 'line', tiles: n, supply: m, seed: 1 }));
    // Each tile needs the whole line walked both ways.
    expect(steps / (m * n)).toBeGreaterThanOrEqual(2);
    expect(steps / (m * n)).toBeLessThan(2.1);
  }
});
