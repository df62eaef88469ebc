import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createActor, createMachine } from 'xstate';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { stateName } from '../../src/engine/program/program.ts';
import { actorEngine } from '../../src/engine/simulation/engines.ts';
import { Simulation } from '../../src/engine/simulation/simulation.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { activeStates, stateValueOf } from '../../src/workbench/chart/active-states.ts';
import { ChartedTrail } from '../../src/workbench/chart/last-step.ts';
import { ShownRun } from '../../src/workbench/playback/shown-run.ts';
import { example } from '../support/cli.ts';

const instance = parseInstance(readFileSync(example('arrow')));

test.each(ALGORITHMS.filter(({ team }) => !team).map(({ name }) => name))(
  'the transitions told of each step of %s are those that real actors take',
  (algorithm) => {
    const shown = new ShownRun(instance, algorithm);
    const { simulation } = shown;
    let seen = [];
    const inspect = (event) => event.type === '@xstate.microstep' && seen.push(event);
    const actors = new Simulation(actorEngine({ inspect }), simulation.program, instance);
    const trail = new ChartedTrail(1);
    while (!simulation.ending && simulation.steps < 300) {
      seen = [];
      trail.step(shown);
      actors.advance(1);
      const lastSteps = trail.lastSteps(shown, 0);
      expect(lastSteps).toHaveLength(simulation.agent().stack().length);
      for (const [depth, { machine }] of simulation.agent().stack().entries()) {
        const { taken, hasJustStarted } = lastSteps[depth];
        const real = seen
          .flatMap((event) => event._transitions)
          .filter(({ source }) => source.machine === machine);
        // An earlier call of the same machine may have ended within the step.
        const expected = hasJustStarted ? real.slice(real.length - taken.length) : real;
        expect(taken.map((each, index) => each === expected[index])).toEqual(
          expected.map(() => true),
        );
      }
    }
    expect(simulation.steps).toBeGreaterThan(20);
  },
);

test('nested and parallel states are read back from their name, whatever they are called', () => {
  const region = (initial) => ({ initial, states: { x: {}, 'x, b': {}, y: {} } });
  const inner = { type: 'parallel', states: { a: region('x, b'), b: region('y'), bare: {} } };
  const machine = createMachine({ type: 'parallel', states: { inner, b: region('x') } });
  const { value } = createActor(machine).getSnapshot();
  const frame = { machine, state: stateName(value), context: {} };
  expect(stateValueOf(frame)).toEqual(value);
  expect(activeStates(frame).map(({ path }) => path.join('/'))).toEqual([
    ...['inner', 'inner/a', 'inner/a/x, b', 'inner/b', 'inner/b/y', 'inner/bare'],
    ...['b', 'b/x'],
  ]);
});
