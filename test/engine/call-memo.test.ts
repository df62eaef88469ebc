import { generate, MachineError, run, runPhase } from 'tilewright';
import { expect, test } from 'vitest';
import { Random } from '../../src/instances/generators/random.ts';
import { randomErrands } from './random-errands.ts';
import { skipped } from './skipped-calls.ts';

// A run that records its actions skips no call, so it shows what every other run must come to.

const PROGRAMS = Number(process.env.RANDOM_ERRANDS ?? 100);

function bothWays(start) {
  return [true, false].map((actions) => {
    try {
      const { seconds: _, actions: __, ...result } = start({ actions });
      // Of several phases that take turns without a step, the error may name any.
      return { ...result, error: result.error?.replace(/(without a step.*) in \w+$/, '$1') };
    } catch (error) {
      if (!(error instanceof MachineError)) throw error;
      return { error: error.message };
    }
  });
}

test.each(['counter', 'pebbles', 'bottleneck-free'])(
  '%s skips many of its calls, and ends as if it had made them',
  (algorithm) => {
    const instance = generate({ family: 'bottleneck-free', tiles: 400, supply: 100, seed: 1 });
    const [made, recalled] = bothWays((options) => run(instance, { algorithm, ...options }));
    expect(recalled).toEqual(made);
    expect(made.outcome).toBe('solved');
    expect(skipped.steps).toBeGreaterThan(made.steps / 10);

    for (const share of [0.3, 0.6, 0.9]) {
      const maxSteps = Math.floor(share * made.steps);
      const [cut, same] = bothWays((options) => run(instance, { algorithm, maxSteps, ...options }));
      expect(same).toEqual(cut);
      expect(same.steps).toBe(maxSteps);
    }
  },
);

test('random programs end in the same place, way and step whether or not calls are skipped', () => {
  const endings = { limit: 0, 'back in the state': 0, disconnected: 0 };
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const random = new Random(seed);
    const machine = randomErrands(random);
    for (const family of ['blob', 'porous', 'holes', 'blob', 'porous', 'holes']) {
      const tiles = random.between(30, 150);
      const instance = generate({ family, tiles, seed: random.between(1, 1e6) });
      const maxSteps = random.between(200, 8000);
      const [made, recalled] = bothWays((options) =>
        runPhase(machine, instance, undefined, { maxSteps, ...options }),
      );
      expect(recalled, `seed ${seed}`).toEqual(made);
      for (const words in endings) endings[words] += Number(made.error?.includes(words));
    }
  }
  for (const count of Object.values(endings)) expect(count).toBeGreaterThan(PROGRAMS / 10);
  expect(skipped.withMarkers).toBeGreaterThan(PROGRAMS);
});
