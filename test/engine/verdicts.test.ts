import { answers, automaton, generate, N, replay, run, S, withGoal } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { Scheduler } from '../../src/engine/simulation/scheduler.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { FIRST_MEMORY, machineOf, randomPolicy, TEAMS } from './random-teams.ts';
import { startTeam, takeStep, viewOf } from './team-rules.ts';

const column = (length) => Array.from({ length }, (_, row) => [0, 2 * row]);
const pair = {
  tiles: column(4),
  agents: [
    [0, 0],
    [0, 6],
  ],
};
const alone = { tiles: column(4), agent: [0, 6] };
const parts = {
  team: true,
  guards: {
    leads: ({ view }) => view.leads,
    canGoNorth: ({ view }) => view.around[N].tile && !view.around[N].agent,
  },
  actions: { goNorth: () => ({ move: N }), goSouth: () => ({ move: S }) },
};
const machine = (goal, states, more = {}) =>
  withGoal(
    automaton({ ...parts, ...more }).createMachine({ id: 'Mine', initial: 'a', states }),
    goal,
  );
const looks = (...LOOK) => ({ on: { LOOK } });
const final = { type: 'final' };

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  /** The result, after checking that `replay` judges the recording alike. */
  const judged = (instance, algorithm, options = {}) => {
    const result = run(instance, { algorithm, engine, actions: true, ...options });
    expect(replay(instance, result, algorithm).solved).toBe(result.outcome === 'solved');
    return result;
  };
  const climbing = { a: looks({ guard: 'canGoNorth', actions: 'goNorth' }, { actions: 'wait' }) };

  test.each([
    [pair, ({ agents: [a, b] }) => Math.abs(a[1] - b[1]) === 4],
    [alone, ({ agent }) => agent[1] === 4],
    [alone, ({ agents }) => agents[0][1] === 4],
  ])('stops at a goal that is met though no tile has moved (%#)', (instance, goal) => {
    expect(judged(instance, machine(goal, climbing))).toMatchObject({
      outcome: 'solved',
      steps: 1,
    });
  });

  test('stops at a goal on pebbles or on signals', () => {
    const dropping = { a: looks({ actions: 'dropPebble' }) };
    const onPebbles = machine(({ pebbles }) => pebbles.length === 1, dropping, { aid: 'pebbles' });
    expect(judged(alone, onPebbles).outcome).toBe('solved');
    const signalling = {
      signal: 'up',
      memory: { up: { values: [false, true] } },
      actions: { raise: () => ({ up: true }) },
    };
    const algorithm = machine(
      ({ signals }) => signals.every(Boolean),
      { a: looks({ actions: ['raise', 'wait'] }) },
      signalling,
    );
    const result = run(pair, { algorithm, engine, actions: true });
    expect(result).toMatchObject({ outcome: 'solved', steps: 0 });
    expect(() => replay(pair, result, algorithm)).toThrow(
      'reads "signals", which a recording does not hold',
    );
  });

  test('with a tile in hand, stops only at a goal that asks for one', () => {
    const lifting = { a: looks({ actions: 'lift', target: 'b' }), b: looks({ actions: 'wait' }) };
    expect(
      judged(
        alone,
        machine(({ tiles }) => tiles.length === 3, lifting),
      ).outcome,
    ).toBe('looping');
    expect(
      judged(
        alone,
        machine(({ carrying }) => carrying, lifting),
      ).outcome,
    ).toBe('solved');
    expect(
      judged(
        pair,
        machine(({ loads }) => loads[1], lifting),
      ).outcome,
    ).toBe('solved');
  });

  test("tells the goal of a follower's tile", () => {
    const states = {
      a: looks({ guard: 'leads', target: 'z' }, { actions: 'lift', target: 'z' }),
      z: final,
    };
    expect(
      judged(
        pair,
        machine(({ carrying }) => !carrying, states),
      ).outcome,
    ).toBe('halted-unsolved');
  });

  test("takes the leader's answer for the team's", () => {
    const states = {
      a: looks({ guard: 'leads', target: 'yes' }, { target: 'no' }),
      yes: final,
      no: final,
    };
    expect(
      judged(
        pair,
        machine(
          answers(() => true),
          states,
        ),
      ),
    ).toMatchObject({ outcome: 'solved', exit: 'yes' });
    expect(
      judged(
        pair,
        machine(
          answers(() => false),
          states,
        ),
      ).error,
    ).toMatch('"yes" instead of "no"');
  });

  test.each([1, 2])('notices that %i agents carry all tiles away', (size) => {
    const states = { a: looks({ actions: 'lift', target: 'b' }), b: looks({ actions: 'goSouth' }) };
    // The northern one must go second, and never catches up.
    const abreast = [
      [0, 0],
      [1, 1],
    ].slice(0, size);
    const instance = { tiles: abreast, agents: abreast, cycle: [0, 1].slice(0, size) };
    expect(
      judged(
        instance,
        machine(() => false, states),
      ).error,
    ).toMatch(/moves? the tiles away forever/);
  });

  test('in a fixed order, notices agents that only swap, or only wait', () => {
    const neighbours = { tiles: column(2), agents: column(2) };
    const swapping = machine(
      () => false,
      { a: looks({ guard: 'north', actions: 'goNorth' }, { actions: 'goSouth' }) },
      { guards: { north: ({ view }) => view.around[N].tile } },
    );
    const waiting = machine(() => false, {
      a: looks({ actions: 'wait', target: 'b' }),
      b: looks({ actions: 'wait', target: 'a' }),
    });
    for (const algorithm of [swapping, waiting]) {
      const endOf = (order) => judged(neighbours, algorithm, { order, maxRounds: 20 });
      expect(endOf('random').outcome).toBe('step-limit');
      expect(endOf('fixed')).toMatchObject({ outcome: 'looping', order: 'fixed' });
    }
  });
});

test("a fixed order repeats the first round of its seed's random order", () => {
  const turns = (order) => {
    const scheduler = new Scheduler({ agents: column(5), seed: 7, order });
    return Array.from({ length: 15 }, () => scheduler.next());
  };
  const first = turns('random').slice(0, 5);
  expect(turns('fixed')).toEqual([...first, ...first, ...first]);
  expect(turns('random')).not.toEqual(turns('fixed'));
});

/** The outcome by the tests' own rules, which remember every state at the start of a round. */
function outcomeByRules(instance, policy, goal) {
  const team = startTeam({ agents: [instance.agent], ...instance }, FIRST_MEMORY);
  const scheduler = new Scheduler(instance);
  const met = new Set();
  const isMet = () =>
    !team.agents.some(({ carrying }) => carrying) &&
    goal({ agents: team.agents.map(({ at }) => at) });
  while (!isMet()) {
    if (scheduler.isBetweenRounds) {
      const state = JSON.stringify([[...team.tiles].sort(), [...team.pebbles].sort(), team.agents]);
      if (met.has(state)) return 'looping';
      met.add(state);
    }
    const agent = team.agents[scheduler.next()];
    const { letter, memory } = policy(viewOf(team, agent), agent.memory);
    Object.assign(agent, { memory, shoved: undefined });
    if (letter && !takeStep(team, agent, letter)) return 'illegal-move';
  }
  return 'solved';
}

test('random machines get one verdict from the rules, both engines and replay, with one agent or more', () => {
  const goal = ({ agents }) => agents.some(([x, y]) => x === 2 && y === 2);
  const policies = [6, 7, 8, 9].map((seed) => randomPolicy(seed));
  const algorithms = policies.map((policy) =>
    withGoal(machineOf(policy), { isMet: goal, needsTarget: true }),
  );
  const seen = new Set();
  for (let seed = 0; seed < TEAMS; seed++) {
    const random = new Random(seed);
    const shape = generate({ family: 'blob', tiles: random.between(4, 9), seed });
    const instance = { ...seatAgents(shape, random.between(1, 3), seed), seed, order: 'fixed' };
    const algorithm = algorithms[seed % 4];
    const resultOf = (given, engine) => ({
      ...run(given, { algorithm, engine, actions: true }),
      seconds: 0,
    });
    const result = resultOf(instance, 'table');
    expect(result.outcome, `seed ${seed}`).toBe(outcomeByRules(instance, policies[seed % 4], goal));
    expect(replay(instance, result, algorithm)).toMatchObject({
      solved: result.outcome === 'solved',
      steps: result.steps,
    });
    if (!instance.agents)
      expect(resultOf({ ...instance, agents: [instance.agent] }, 'table')).toEqual(result);
    if (seed % 5 === 0) expect(resultOf(instance, 'xstate'), `seed ${seed}`).toEqual(result);
    seen.add(`${result.outcome} ${result.agents > 1 ? 'together' : 'alone'}`);
  }
  expect(seen.size).toBe(6);
});
