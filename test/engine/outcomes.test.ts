import { automaton, InputError, N, run, runPhase, S } from 'tilewright';
import { describe, expect, test } from 'vitest';

const column = (length, from = 0) => Array.from({ length }, (_, i) => [0, 2 * (from + i)]);
const line = { tiles: column(3), target: column(3, 1), agent: [0, 0] };

/** A machine that takes a fixed list of actions, and then halts or starts again. */
function scripted(actions, ending, aid = 'none') {
  const after = (index) => (index + 1 < actions.length ? `at${index + 1}` : ending);
  const states = actions.map((action, index) => [
    `at${index}`,
    { on: { LOOK: { actions: action, target: after(index) } } },
  ]);
  return automaton({
    aid,
    actions: { north: () => ({ move: N }), south: () => ({ move: S }), wait: () => ({}) },
  }).createMachine({
    id: 'Scripted',
    initial: 'at0',
    states: { ...Object.fromEntries(states), ...(ending === 'end' && { end: { type: 'final' } }) },
  });
}

const solution = ['lift', 'south', 'south', 'south', 'place'];

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  const outcomeOf = (algorithm, options = {}) => run(line, { algorithm, engine, ...options });

  test('stops a machine that never halts once the target is tiled', () => {
    const result = outcomeOf(scripted(solution, 'at0'), { actions: true });
    expect(result).toMatchObject({ outcome: 'solved', halted: false, steps: 5, actions: 'L333P' });
    expect(result.phases).toEqual({ Scripted: 5 });
  });

  test('lets a halting machine run to its end', () => {
    const result = outcomeOf(scripted([...solution, 'north', 'wait'], 'end'));
    expect(result).toMatchObject({ outcome: 'solved', halted: true, steps: 6 });
  });

  test('reports a machine that halts too early', () => {
    expect(outcomeOf(scripted(['south'], 'end'))).toMatchObject({
      outcome: 'halted-unsolved',
      halted: true,
      error: 'halted with 1 target node untiled after step 1, at (0, 2) in Scripted',
    });
  });

  test('names the rule, step, node and phase of an illegal move', () => {
    expect(outcomeOf(scripted(['south', 'lift', 'south'], 'end'))).toMatchObject({
      outcome: 'illegal-move',
      steps: 2,
      error: 'the tiles would be disconnected: step 3 (move S), at (0, 2) in Scripted',
    });
  });

  test('grants an aid only to a machine that declares it', () => {
    expect(outcomeOf(scripted(['dropPebble'], 'end')).error).toMatch(/no pebbles/);
    const counted = outcomeOf(scripted(['increment', ...solution], 'end', 'counter'));
    expect(counted).toMatchObject({ outcome: 'solved', steps: 5, aid: 'counter' });
  });

  test('stops at the step limit, but lets a run finish on it', () => {
    const machine = scripted([...solution, 'wait'], 'end');
    expect(outcomeOf(machine, { maxSteps: 0 })).toMatchObject({ outcome: 'step-limit', steps: 0 });
    expect(outcomeOf(machine, { maxSteps: 3 })).toMatchObject({ outcome: 'step-limit', steps: 3 });
    expect(outcomeOf(machine, { maxSteps: 5 })).toMatchObject({ outcome: 'solved', halted: true });
  });

  test.each([
    [
      'paces',
      ['south', 'north'],
      /repeats its last 2 steps forever: seen after step 258, at \(0, 0\) in state \w+ of /,
    ],
    ['lifts and places', ['lift', 'place'], /repeats its last 2 steps/],
    ['only thinks', ['wait', 'wait'], /without a step/],
    ['only counts', ['increment', 'decrement'], /without a step/],
  ])('reports a machine that %s as looping', (_, actions, error) => {
    const result = outcomeOf(scripted(actions, 'at0', 'counter'));
    expect(result.outcome).toBe('looping');
    expect(result.error).toMatch(error);
  });

  test('reports a machine that marches off with its tiles as looping', () => {
    const marcher = scripted([...solution, 'north', 'north'], 'at0');
    const result = run({ ...line, target: column(3, -1) }, { algorithm: marcher, engine });
    expect(result.outcome).toBe('looping');
    expect(result.error).toMatch(/away from the target forever/);
  });
});

test('under auto, a solved instance takes no step, even if its algorithm would rebuild it', () => {
  const ring = [
    [0, -2],
    [1, -1],
    [1, 1],
    [0, 2],
    [-1, 1],
    [-1, -1],
  ];
  const solved = { tiles: ring, target: ring, agent: ring[0] };
  expect(run(solved)).toMatchObject({ algorithm: 'counter', outcome: 'solved', steps: 0 });
  expect(run(solved, { algorithm: 'counter' }).steps).toBeGreaterThan(0);
});

test.each([
  [{ algorithm: 'fastest' }, /unknown algorithm "fastest"/],
  [{ engine: 'turbo' }, /unknown engine/],
  [{ maxSteps: -1 }, /maxSteps must be a whole number/],
  [{ engine: 'table', inspect: () => {} }, /inspect needs the xstate engine/],
])('the option %j is refused', (options, message) => {
  expect(() => run(line, options)).toThrow(InputError);
  expect(() => run(line, options)).toThrow(message);
});

test.each(['table', 'xstate'])(
  '%s: an illegal count is blamed on the phase that made it',
  (engine) => {
    const phase = (id, actions) =>
      automaton({ aid: 'counter', actions: { south: () => ({ move: 3 }) } }).createMachine({
        id,
        initial: 'acting',
        states: { acting: { on: { LOOK: { actions, target: 'done' } } }, done: { type: 'final' } },
      });
    const calls = { Counting: phase('Counting', 'decrement'), Moving: phase('Moving', 'south') };
    const algorithm = automaton({ calls }).createMachine({
      id: 'Both',
      initial: 'counting',
      states: {
        counting: { invoke: { src: 'Counting', onDone: { target: 'moving' } } },
        moving: { invoke: { src: 'Moving', onDone: { target: 'done' } } },
        done: { type: 'final' },
      },
    });
    expect(run(line, { algorithm, engine }).error).toMatch(/already zero.* in Counting$/);
  },
);

test('a phase cannot start between two parts that only the empty-handed agent joins', () => {
  const start = {
    tiles: [
      [0, 0],
      [0, 4],
    ],
    agent: [0, 2],
  };
  const begin = (carrying) => runPhase(scripted(['north'], 'end'), { ...start, carrying });
  expect(() => begin(false)).toThrow(/tiles.*connected/);
  expect(() => begin(true)).not.toThrow();
});
