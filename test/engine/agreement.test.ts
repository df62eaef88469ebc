import { generate, replay, run } from 'tilewright';
import { expect, test } from 'vitest';
import { ALGORITHM_NAMES, algorithmNamed } from '../../src/algorithms/built-in.ts';
import { tableEngine } from '../../src/engine/simulation/engines.ts';
import { Simulation } from '../../src/engine/simulation/simulation.ts';
import { FAMILIES, FAMILY_NAMES } from '../../src/instances/generators/families.ts';
import { sorted } from '../support/shapes.ts';

function expectAgreement(instance, algorithm) {
  const [table, actors] = ['table', 'xstate'].map((engine) => {
    const { seconds: _, ...result } = run(instance, { algorithm, engine, actions: true });
    return result;
  });
  expect(table.outcome).toBe('solved');
  expect(actors).toEqual(table);
  expect(replay(instance, table)).toEqual({ solved: true, steps: table.steps });
}

test.each(FAMILY_NAMES)('both engines take the same actions on %s', (family) => {
  for (const seed of [1, 2])
    expectAgreement(
      generate({ family, tiles: Math.max(30, FAMILIES[family].minTiles), seed }),
      'auto',
    );
});

test.each(ALGORITHM_NAMES)('both engines take the same actions in %s', (name) => {
  const { target, caution } = algorithmNamed(name);
  const holeFree = caution ? 'porous' : 'surrounded';
  const family = target === 'no holes' ? holeFree : 'bottleneck-free';
  expectAgreement(generate({ family, tiles: 60, supply: 30, seed: 3 }), name);
});

test('a run continues from a checkpoint as it did the first time', () => {
  const instance = generate({ family: 'holes', tiles: 60, seed: 4 });
  const simulation = new Simulation(tableEngine, algorithmNamed('pebbles'), instance);
  const finish = () => {
    simulation.advance();
    const { steps, ending, world } = simulation;
    return {
      steps,
      ending,
      phases: simulation.phases(),
      tiles: sorted(world.configuration().tiles),
    };
  };
  while (simulation.world.configuration().pebbles.length < 2) simulation.advance(1);
  const checkpoint = simulation.save();
  const first = finish();
  simulation.restore(checkpoint);
  expect(simulation.steps).toBe(checkpoint.steps);
  expect(finish()).toEqual(first);
});

test('onActions streams exactly the recorded actions', () => {
  const pieces = [];
  const instance = generate({ family: 'blob', tiles: 600, supply: 300, seed: 1 });
  const result = run(instance, { actions: true, onActions: (letters) => pieces.push(letters) });
  expect(pieces.length).toBeGreaterThan(1);
  expect(pieces.join('')).toBe(result.actions);
  expect(replay(instance, result).solved).toBe(true);
});
