import {
  allInstances,
  automaton,
  formatInstance,
  generate,
  machines,
  mirrorInstance,
  N,
  parseInstance,
  replay,
  rotateInstance,
  run,
  S,
  withGoal,
} from 'tilewright';
import { render } from 'tilewright/render';
import { checkPaths, verify } from 'tilewright/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as agreeOnNorth from '../../examples/machines/agree-on-north.ts';
import { startRun } from '../../src/algorithms/run.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { formatLink, parseLink } from '../../src/workbench/sharing/link.ts';
import { byRules, machineOf, randomPolicy, TEAMS } from './random-teams.ts';

const column = (length) => Array.from({ length }, (_, row) => [0, 2 * row]);
const chartOf = (...actions) => ({
  id: 'Mine',
  initial: '0',
  states: {
    ...actions.map((each, index) => ({ on: { LOOK: { actions: each, target: `${index + 1}` } } })),
    [actions.length]: { type: 'final' },
  },
});
const moves = { north: () => ({ move: N }), south: () => ({ move: S }) };
/** A machine that takes these actions one after the other. */
const doing = (options, ...actions) =>
  withGoal(
    automaton({ actions: moves, ...options }).createMachine(chartOf(...actions)),
    () => true,
  );

test.each([
  [{ pebbles: 1 }, 'no pebble left'],
  [{ pebbles: 3 }, 'only the leader'],
  [{ aidFor: 'all' }, 'no room'],
  [{ aid: 'counter', aidFor: 'all' }, 'has no pebbles'],
  [{ compass: 'own' }, 'hand-over'],
  [{ compass: 'own', aidFor: 'all', pebbles: 1 }, 'no room'],
])('random machines with %o follow the rules, in both engines and in replay', (variant, rule) => {
  const policy = randomPolicy(7, variant);
  const algorithm = withGoal(machineOf(policy, variant), { isMet: () => false, needsTarget: true });
  const errors = [];
  for (let seed = 0; seed < TEAMS / 2; seed++) {
    const random = new Random(seed);
    const shape = generate({ family: 'blob', tiles: random.between(6, 12), seed });
    const { agents = [shape.agent] } = seatAgents(shape, random.between(1, 5), seed);
    const instance = { ...shape, agents, orientations: agents.map(() => random.direction()) };
    const schedule = Array.from({ length: 80 }, () => random.between(0, agents.length - 1));
    const expected = byRules(instance, policy, schedule, variant);
    for (const engine of seed % 10 === 0 ? ['table', 'xstate'] : ['table']) {
      const recorded = { actions: '', actors: [] };
      const onActions = (actions, actors) => {
        recorded.actions += actions;
        recorded.actors.push(...actors);
      };
      const { simulation } = startRun(instance, { algorithm, engine, schedule, onActions });
      simulation.advanceTurns(schedule.length);
      const isLegal = simulation.ending?.outcome !== 'illegal-move';
      expect({ ...recorded, isLegal }, `seed ${seed}`).toEqual(expected);
      expect(replay(instance, recorded, algorithm).steps).toBe(recorded.actions.length);
      errors.push(simulation.ending?.error);
    }
  }
  expect(errors.join()).toContain(rule);
});

describe('an own compass', () => {
  const wrapped = (inner) =>
    automaton({ compass: 'own', calls: { inner } }).createMachine({
      id: 'Turned',
      initial: 'running',
      states: {
        running: { invoke: { src: 'inner', onDone: { target: 'done' } } },
        done: { type: 'final' },
      },
    });
  const shuttle = wrapped(machines.shuttle);
  const turned = (actions, sixths) =>
    actions
      .replace(/[0-5]/g, (d) => (Number(d) + sixths) % 6)
      .replace(/[a-f]/g, (d) => 'abcdef'[('abcdef'.indexOf(d) + sixths) % 6]);

  test('takes the turned actions on a turned instance', () => {
    const alone = { ...generate({ family: 'strand', tiles: 20, seed: 1 }), orientations: [0] };
    const team = { ...seatAgents(alone, 4), orientations: [2, 5, 0, 3] };
    const wanderer = machineOf(randomPolicy(3), { compass: 'own' });
    const actionsOf = (instance, algorithm) =>
      run(instance, { algorithm, actions: true, maxSteps: 5000 }).actions;
    expect(actionsOf(alone, shuttle)).toBe(actionsOf(alone, 'shuttle'));
    for (const [instance, algorithm] of [
      [alone, shuttle],
      [team, wanderer],
    ]) {
      const actions = actionsOf(instance, algorithm);
      expect(actions.length).toBeGreaterThan(5);
      for (const sixths of [1, 2, 3, 4, 5])
        expect(actionsOf(rotateInstance(instance, sixths), algorithm)).toBe(
          turned(actions, sixths),
        );
    }
  });

  test('is drawn from the seed unless it is given, and other machines ignore it', () => {
    const instance = { tiles: column(3), agent: [0, 2] };
    const stepper = doing({ compass: 'own' }, 'north');
    const results = Array.from({ length: 40 }, (_, seed) =>
      run(instance, { algorithm: stepper, seed, actions: true }),
    );
    expect(new Set(results.map(({ actions }) => actions)).size).toBe(6);
    for (const { actions, orientations } of results) expect(actions).toBe(orientations.join(''));
    const oriented = { ...instance, orientations: [3] };
    expect(run(oriented, { algorithm: stepper, agents: 2 }).orientations).toEqual([
      3,
      expect.any(Number),
    ]);
    expect(run(oriented, { algorithm: doing({}, 'north'), actions: true }).actions).toBe('0');
  });

  test('travels through files, links, mirrors and figures', async () => {
    const instance = {
      tiles: column(3),
      target: [],
      agent: [0, 0],
      agents: column(2),
      orientations: [1, 4],
    };
    for (const format of ['json', 'hybridsim'])
      expect(parseInstance(formatInstance(instance, format)).orientations).toEqual([1, 4]);
    expect(parseLink(formatLink({ drawing: instance })).drawing).toEqual(instance);
    expect(mirrorInstance(instance).orientations).toEqual([5, 2]);
    for (const orientations of [[1], [1, 6], [1, 0.5]])
      expect(() => run({ ...instance, orientations })).toThrow('for each of the 2 agents');
    const picture = (given) => render(given, 'svg', { algorithm: agreeOnNorth, step: 0 });
    expect(await picture(instance)).not.toBe(await picture({ ...instance, orientations: [2, 4] }));
  });

  test("is verified in every orientation, and in the leader's too if the goal may know north", async () => {
    const onTarget = await verify({ algorithm: shuttle, exhaustive: 2 });
    expect(onTarget).toMatchObject({
      passed: true,
      orientations: 'followers',
      instances: [...allInstances(2)].length,
    });
    const liner = withGoal(wrapped(machines['form-line']), 'line');
    const { orientations, failure } = await verify({ algorithm: liner, exhaustive: 2 });
    expect(orientations).toBe('all');
    expect(failure.instance.orientations[0] % 3).not.toBe(0);
    expect(run(failure.instance, { algorithm: liner }).error).toBe(failure.error);
  });

  test('the example agrees on north under every schedule, and a slip of its sign does not', async () => {
    const options = { exhaustive: 3, agents: 2, everySchedule: true };
    const report = await verify({ ...options, algorithm: agreeOnNorth });
    expect(report).toMatchObject({ passed: true, stallable: 0 });
    // Each of the 3 + 11 shapes has 1, 2 or 3 edges, which the two take in either order.
    expect(report.instances - report.skipped).toBe(36 * 2 * (3 + 9 * 2 + 2 * 3));
    const goal = ({ signals, orientations }) =>
      (signals[1] - orientations[1] + 6) % 6 === orientations[0];
    expect(
      (await verify({ ...options, algorithm: { ...agreeOnNorth, goal } })).failures,
    ).toBeGreaterThan(0);
  });
});

describe('an aid', () => {
  const threeDown = ['dropPebble', 'south', 'dropPebble', 'south', 'dropPebble'];
  const alone = { tiles: column(3), agent: [0, 0] };

  test('of three pebbles is replayed from the result alone, and a caller inherits it', () => {
    const callee = doing({ aid: 'pebbles', pebbles: 3 }, ...threeDown);
    const result = run(alone, { algorithm: callee, actions: true });
    expect(result).toMatchObject({ outcome: 'solved', variant: { pebbles: 3 } });
    expect(replay(alone, { ...result, goal: 'line' }).solved).toBe(true);
    expect(replay(alone, result, doing({ aid: 'pebbles' })).error).toContain('both pebbles');
    const caller = (options) =>
      withGoal(
        automaton({ calls: { callee }, ...options }).createMachine({
          id: 'Caller',
          initial: 'calling',
          states: {
            calling: { invoke: { src: 'callee', onDone: { target: 'done' } } },
            done: { type: 'final' },
          },
        }),
        'line',
      );
    expect(run(alone, { algorithm: caller({}) }).outcome).toBe('solved');
    expect(() => run(alone, { algorithm: caller({ pebbles: 2 }) })).toThrow('which needs 3');
  });

  test('for all is kept apart in every schedule', async () => {
    const counting = doing(
      { aid: 'counter', aidFor: 'all' },
      'increment',
      'wait',
      'decrement',
      'increment',
    );
    const goal = ({ counters }) => String(counters) === '1,1';
    const options = { exhaustive: 2, agents: 2, everySchedule: true };
    expect((await verify({ ...options, algorithm: { default: counting, goal } })).passed).toBe(
      true,
    );
    const { failure } = await verify({
      ...options,
      algorithm: doing({ aid: 'counter' }, 'increment'),
    });
    expect(failure.error).toContain('only the leader');
  });

  test.each([
    [{ aid: 'pebbles' }, threeDown, 'drops a third pebble'],
    [{ aid: 'pebbles', pebbles: 3 }, threeDown, undefined],
    [{ aid: 'pebbles', pebbles: 1 }, threeDown, 'drops a pebble that it lacks'],
    [{ aid: 'counter', team: true }, ['increment'], 'only the leader'],
    [{ aid: 'counter', team: true, aidFor: 'all' }, ['increment'], undefined],
  ])('with %o is known to the path tests', (options, actions, fault) => {
    const entry = { 'with an unused aid': ({ pebblesDown }) => pebblesDown === 0 };
    const walker = doing(options, ...actions);
    const assumes = {
      'free to drop a pebble': ({ view, state }) =>
        view.here.tile && (actions[state] !== 'dropPebble' || !view.pebble),
    };
    const { problems } = checkPaths(walker, { contract: { entry, assumes } });
    if (fault) expect(problems.join()).toContain(fault);
    else expect(problems).toEqual([]);
  });

  test("for all lets the path tests meet another agent's pebble, with no room for it", () => {
    const taker = (aidFor) =>
      automaton({
        aid: 'pebbles',
        team: true,
        aidFor,
        guards: { leadsOntoPebble: ({ view }) => view.leads && view.pebble },
      }).createMachine({
        id: 'Taker',
        initial: 'waiting',
        states: {
          waiting: {
            on: {
              LOOK: [{ guard: 'leadsOntoPebble', actions: 'takePebble' }, { actions: 'wait' }],
            },
          },
        },
      });
    expect(checkPaths(taker('all')).problems.join()).toContain('no room');
    expect(checkPaths(taker('leader')).problems.join()).not.toContain('no room');
  });
});

test.each([
  [{ aid: 'pebbles', pebbles: 0 }, 'pebbles must be a whole number from 1 to 64, not 0'],
  [{ aid: 'pebbles', pebbles: 65 }, 'from 1 to 64, not 65'],
  [{ aid: 'pebbles', pebbles: '3' }, "not '3'"],
  [{ aid: 'counter', pebbles: 3 }, "pebbles: 3 needs aid: 'pebbles'"],
  [{ aidFor: 'all' }, "aidFor: 'all' needs aid"],
  [{ aid: 'counter', aidFor: 'some' }, "aidFor must be 'leader' or 'all'"],
  [{ compass: 'none' }, "compass must be 'common' or 'own'"],
])('%o is refused', (options, message) => {
  expect(() => doing(options)).toThrow(message);
});

test.each([
  [{ compas: 'own' }, 'no option "compas", so it has no effect. The nearest is "compass"'],
  [{ compass: { radius: 2 } }, 'the option "compass" has no effect'],
  [{ aid: 'pebble' }, "'pebble' grants nothing"],
])('%o gets a warning, and the machine runs', (options, message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(
    run({ tiles: column(1), agent: [0, 0] }, { algorithm: doing(options, 'wait') }).outcome,
  ).toBe('solved');
  expect(warn.mock.calls.join()).toContain(message);
});
