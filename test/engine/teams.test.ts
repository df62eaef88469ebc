import { automaton, generate, machines, oneOf, run, S, withGoal } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { byRules, machineOf, randomPolicy, TEAMS } from './random-teams.ts';
import { line, solver } from './tricky-machines.ts';

test('random team machines take the same steps in both engines, and those that the rules allow', () => {
  const [broken, letters] = [new Set(), new Set()];
  const policies = [1, 2, 3, 4].map((seed) => randomPolicy(seed));
  const algorithms = policies.map((policy) =>
    withGoal(machineOf(policy), { isMet: () => false, needsTarget: true }),
  );
  for (let seed = 0; seed < TEAMS; seed++) {
    const random = new Random(seed);
    const shape = generate({
      family: random.pick(['blob', 'strand']),
      tiles: random.between(6, 14),
      seed,
    });
    const instance = seatAgents(shape, random.between(2, 6), seed);
    const schedule = Array.from({ length: 60 }, () =>
      random.between(0, instance.agents.length - 1),
    );
    const algorithm = algorithms[seed % policies.length];

    const recorded = { actions: '', actors: [] };
    const onActions = (actions, actors) => {
      recorded.actions += actions;
      recorded.actors.push(...actors);
    };
    const { simulation } = startRun(instance, { algorithm, schedule, onActions });
    simulation.advanceTurns(schedule.length);
    const expected = byRules(instance, policies[seed % policies.length], schedule);
    expect({ ...recorded, isLegal: !simulation.ending }, `seed ${seed}`).toEqual(expected);
    broken.add(/lose touch|disconnected|hand|only the leader/.exec(simulation.ending?.error)?.[0]);
    for (const letter of recorded.actions) letters.add(letter);

    // Real actors are slow.
    if (seed % 4 !== seed % 3) continue;
    const [table, xstate] = ['table', 'xstate'].map((engine) => ({
      ...run(instance, {
        algorithm,
        engine,
        seed,
        maxRounds: 8,
        actions: true,
        configuration: true,
      }),
      seconds: 0,
    }));
    expect(xstate, `seed ${seed}`).toEqual(table);
  }
  expect([...letters].sort().join('')).toBe('012345DLPTabcdef');
  expect(broken).toEqual(
    new Set([undefined, 'lose touch', 'disconnected', 'hand', 'only the leader']),
  );
});

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  const pair = { tiles: line.tiles, target: line.target, agents: line.tiles };
  const looking = (states, parts = {}) =>
    automaton(parts).createMachine({ id: 'Mine', initial: 'a', states });
  const waitFor = (target) => ({ on: { LOOK: { actions: 'wait', target } } });

  test('runs a machine for one agent in a team, with the view that it had', () => {
    const guards = { isNarrow: ({ view }) => !('leads' in view) };
    const algorithm = looking(
      { a: { on: { LOOK: { guard: 'isNarrow', target: 'b' } } }, b: { type: 'final' } },
      { guards },
    );
    expect(run(pair, { algorithm, engine })).toMatchObject({
      outcome: 'halted-unsolved',
      agents: 2,
      rounds: 1,
    });
  });

  test('ends when all have halted, and shoves one that has', () => {
    const states = {
      a: { on: { LOOK: [{ guard: 'leads', actions: 'lift', target: 'b' }, { target: 'e' }] } },
      b: { on: { LOOK: { actions: 'south', target: 'c' } } },
      c: { on: { LOOK: { actions: 'south', target: 'd' } } },
      d: { on: { LOOK: { actions: 'place', target: 'e' } } },
      e: { type: 'final' },
    };
    const parts = {
      team: true,
      guards: { leads: ({ view }) => view.leads },
      actions: { south: () => ({ move: S }) },
    };
    expect(
      run(pair, { algorithm: looking(states, parts), engine, actions: true, configuration: true }),
    ).toMatchObject({
      outcome: 'solved',
      halted: true,
      actions: 'L33P',
      actors: [0, 0, 0, 0],
      rounds: 4,
      configuration: {
        agents: [
          [0, 4],
          [0, 0],
        ],
      },
    });
  });

  test('calls a team looping only if a round changes nothing, or a turn never ends', () => {
    const endOf = (states) => run(pair, { algorithm: looking(states), engine, maxRounds: 50 });
    expect(endOf({ a: waitFor('b'), b: waitFor('b') }).error).toMatch(
      /changed nothing.* in state b of Mine/,
    );
    expect(endOf({ a: { on: { LOOK: { target: 'a' } } } }).error).toMatch(
      /neither takes a step nor waits/,
    );
    expect(endOf({ a: waitFor('b'), b: waitFor('a') })).toMatchObject({
      outcome: 'step-limit',
      rounds: 50,
    });
  });

  test("shows a caller's signal while its callee runs", () => {
    const Rest = looking({ a: waitFor('a') });
    const states = {
      a: { on: { LOOK: { actions: 'raise', target: 'b' } } },
      b: { invoke: { src: 'Rest', onDone: { target: 'a' } } },
    };
    const parts = {
      team: true,
      signal: 'flag',
      memory: { flag: oneOf('down', 'up') },
      calls: { Rest },
      actions: { raise: () => ({ flag: 'up' }) },
    };
    const { configuration } = run(pair, {
      algorithm: looking(states, parts),
      engine,
      configuration: true,
    });
    expect(configuration.signals).toEqual(['up', 'up']);
  });
});

test('a saved team goes on as the original does', () => {
  const algorithm = withGoal(machineOf(randomPolicy(5)), () => false);
  const instance = generate({ family: 'blob', tiles: 200, seed: 3 });
  const { simulation } = startRun(instance, { algorithm, agents: 3 });
  simulation.advance(4);
  const saved = simulation.save();
  expect(saved.ending).toBeUndefined();
  const finish = () => {
    simulation.advance(500);
    const { tiles, ...rest } = simulation.configuration();
    return [tiles.toSorted(), rest, simulation.rounds, simulation.ending, simulation.phases()];
  };
  const first = finish();
  simulation.restore(saved);
  expect(finish()).toEqual(first);
});

test.each([
  [
    {
      agents: [
        [0, 0],
        [0, 0],
      ],
    },
    {},
    /two agents stand on \(0, 0\)/,
  ],
  [
    {
      agents: [
        [0, 0],
        [0, 4],
      ],
    },
    {},
    /agent at \(0, 4\) is not on a tile/,
  ],
  [{}, { agents: 3 }, /3 agents, but only 2 tiles/],
  [{}, { agents: 2, algorithm: 'shuttle' }, /2 agents, and this algorithm is for one/],
  [{}, { agents: 2, algorithm: solver(), schedule: [2] }, /each from 0 to 1/],
])('a bad team is refused: %j %j', (changes, options, message) => {
  expect(() => run({ ...line, ...changes }, { algorithm: machines.shuttle, ...options })).toThrow(
    message,
  );
});

test.each([
  [{ signal: 'a', memory: { a: oneOf(0, 1) } }, /add team: true/],
  [{ team: true, signal: 'a' }, /"a" is no field/],
  [
    { team: true, signal: 'a', memory: { a: oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8) } },
    /9 values, but may have 8/,
  ],
])('a bad signal is refused: %j', (parts, message) => {
  expect(() =>
    automaton(parts).createMachine({ id: 'Mine', initial: 'a', states: { a: {} } }),
  ).toThrow(message);
});
