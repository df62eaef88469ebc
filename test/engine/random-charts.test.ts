import { MachineError, run } from 'tilewright';
import { expect, test, vi } from 'vitest';
import { sourceOf } from '../../machines/builder/assemble.ts';
import { flatStates } from '../../src/engine/readers/flat-chart.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { hexagon } from '../../src/lattice/shape.ts';
import { runOnPlainActors } from './plain-actors.ts';
import { randomFlatMachine, randomMachine } from './random-charts.ts';

// XState warns of each look that is sent to a callee that has ended.
vi.spyOn(console, 'warn').mockImplementation(() => {});

const CHARTS = Number(process.env.RANDOM_CHARTS ?? 150);
const MAX_STEPS = 30;
const instance = { tiles: hexagon([0, 0], 2), target: hexagon([1, 1], 2), agent: [0, 0] };

function runOn(engine, algorithm) {
  try {
    return run(instance, { algorithm, engine, actions: true, maxSteps: MAX_STEPS });
  } catch (error) {
    if (!(error instanceof MachineError)) throw error;
    return { refusal: error.message };
  }
}

test('both engines run random charts as plain actors do, or refuse them with reason', () => {
  const endings = {
    'step-limit': 0,
    looping: 0,
    'halted-unsolved': 0,
    refused: 0,
    'with calls': 0,
  };
  for (let seed = 0; seed < CHARTS; seed++) {
    const machine = randomMachine(new Random(seed));
    const [table, xstate] = ['table', 'xstate'].map((engine) => runOn(engine, machine));
    const about = `seed ${seed}: ${table.refusal}`;
    expect({ ...xstate, seconds: 0 }, about).toEqual({ ...table, seconds: 0 });
    endings[table.outcome ?? 'refused']++;
    // Plain actors would never come back from the first, and need not meet the second.
    if (/without ever looking|is not supported/.test(table.refusal)) continue;
    const expected = table.refusal
      ? { ending: 'fault' }
      : { actions: table.actions, ending: table.outcome };
    expect(runOnPlainActors(machine, instance, MAX_STEPS), about).toEqual(expected);
    if (table.subphases) endings['with calls']++;
  }
  for (const count of Object.values(endings)) expect(count).toBeGreaterThan(CHARTS / 30);
  expect(endings.refused).toBeLessThan(CHARTS / 3);
});

test('a flat chart that is read off directly runs as it does on plain actors', () => {
  const endings = new Set();
  for (let seed = 0; seed < CHARTS; seed++) {
    const machine = randomFlatMachine(new Random(seed));
    expect(flatStates(sourceOf(machine))).toBeDefined();
    const { actions, outcome: ending, ...rest } = runOn('table', machine);
    expect(runOnPlainActors(machine, instance, MAX_STEPS), `seed ${seed}`).toEqual({
      actions,
      ending,
    });
    expect(runOn('xstate', machine)).toMatchObject({ ...rest, seconds: expect.any(Number) });
    endings.add(ending);
  }
  expect(endings.size).toBe(3);
});
