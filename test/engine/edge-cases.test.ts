import { automaton, replay, run, runPhase, S } from 'tilewright';
import { describe, expect, test } from 'vitest';

const column = (length, from = 0) => Array.from({ length }, (_, i) => [0, 2 * (from + i)]);
const line = { tiles: column(3), target: column(3, 1), agent: [0, 0] };
const pair = { ...line, agents: column(2) };
const oneTile = { tiles: column(1), target: column(1), agent: [0, 0] };

/** A machine that does these actions, one a look, and then halts. */
function doing(actions, parts = {}) {
  const states = actions.map((action, i) => [
    `s${i}`,
    { on: { LOOK: { actions: action, target: `s${i + 1}` } } },
  ]);
  return automaton({ ...parts, actions: { south: () => ({ move: S }) } }).createMachine({
    id: 'Sequence',
    initial: 's0',
    states: { ...Object.fromEntries(states), [`s${actions.length}`]: { type: 'final' } },
  });
}

describe('options', () => {
  test("a program's other settings may lie among them", () => {
    const settings = { family: 'blob', seeds: [7, 8], algorithm: 'shuttle', onActions: null };
    expect(run(line, settings)).toMatchObject({ algorithm: 'shuttle', outcome: 'solved' });
    expect(runPhase(doing(['south']), line, {}, settings).steps).toBe(1);
  });

  test('a switch may be any truthy value', () => {
    const result = run(line, { algorithm: doing(['south']), actions: 1, configuration: 'yes' });
    expect(result).toMatchObject({ actions: '3', configuration: { agent: [0, 2] } });
  });

  test.each(['max_steps', 'max-steps', 'maxStep', 'Engine'])('%s is taken for a slip', (name) => {
    expect(() => run(line, { [name]: 3 })).toThrow(`"${name}" is not one of`);
  });
});

describe.each(['table', 'xstate'])('on the %s engine', (engine) => {
  test.each([
    ['one agent', line],
    ['a team', pair],
  ])('a phase of %s has no output if its last step is refused', (_, start) => {
    const illegal = runPhase(doing(['place']), start, {}, { engine });
    const cutShort = runPhase(doing(['south']), start, {}, { engine, maxSteps: 0 });
    expect([illegal.output, cutShort.output]).toEqual([undefined, undefined]);
    expect(runPhase(doing(['wait']), start, {}, { engine }).output).toEqual({ exit: 's1' });
  });

  test.each([false, true])('the only tile may be carried off, but not left (team: %s)', (team) => {
    const outcomeOf = (...actions) =>
      run(oneTile, { engine, algorithm: doing(actions, { team }) }).outcome;
    expect(outcomeOf('south', 'south')).toBe('illegal-move');
    expect(outcomeOf('lift', 'south', 'south')).toBe('halted-unsolved');
  });
});

test('a recording with actors may not leave the only tile either', () => {
  expect(replay(oneTile, { actions: '33', actors: [0, 0] }).error).toMatch(/lose touch/);
});

test.each([
  [/carrying: must be the first of loads/, { ...line, tiles: column(2, 1), loads: [true] }],
  [/carrying: must be the first of loads/, { ...pair, carrying: true, loads: [false, false] }],
  [/loads: must list true or false/, { ...pair, loads: [0, null] }],
  [/seed must be a whole number/, { ...pair, seed: 'abc' }],
])('a configuration is refused with %s', (message, start) => {
  expect(() => runPhase(doing(['wait']), start, {})).toThrow(message);
});
