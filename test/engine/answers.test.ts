import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { answers, type GoalPredicate, replay, run, withGoal } from '../../src/index.ts';
import parity, { goal as isEvenGoal } from '../fixtures/machines/column.ts';

const column = (height: number) => ({
  tiles: Array.from({ length: height }, (_, index) => [0, 2 * index] as const),
  agent: [0, 0] as const,
});

const isEven = withGoal(parity, isEvenGoal);

describe.each(['table', 'xstate'] as const)('the %s engine', (engine) => {
  test('names the exit, and judges it', () => {
    const options = { engine, algorithm: isEven };
    expect(run(column(4), options)).toMatchObject({ outcome: 'solved', exit: 'yes' });
    expect(run(column(3), options)).toMatchObject({ outcome: 'solved', exit: 'no' });
    expect(run(column(4), { ...options, maxSteps: 1 })).not.toHaveProperty('exit');
  });

  test("names a caller's exit, not its callee's, also in a plain machine", () => {
    const plain = createMachine({
      id: 'plain',
      initial: 'asking',
      states: { asking: { invoke: { src: parity, onDone: 'many' } }, many: { type: 'final' } },
    });
    const algorithm = withGoal(
      plain,
      answers(() => 'few'),
    );
    expect(run(column(2), { engine, algorithm })).toMatchObject({
      outcome: 'halted-unsolved',
      exit: 'many',
      error: expect.stringContaining('halted with the answer "many" instead of "few"'),
    });
  });

  test('gives a goal a copy of the start', () => {
    const instance = column(2);
    const goal: GoalPredicate = ({ agent }, { start, exit }) => {
      expect([start.agent, agent, exit]).toEqual([[0, 0], [0, 2], 'yes']);
      Object.assign(start.tiles[0] ?? [], [8, 8]);
      return true;
    };
    expect(run(instance, { engine, algorithm: withGoal(parity, goal) }).outcome).toBe('solved');
    expect(instance).toEqual(column(2));
  });
});

test('a predicate can still be called with a configuration alone', () => {
  const goal: GoalPredicate = ({ carrying }) => !carrying;
  expect(goal({ ...column(1), target: [], carrying: false, pebbles: [], counter: 0 })).toBe(true);
});

test('a right answer that is neither a name nor a boolean is refused', () => {
  const algorithm = withGoal(parity, answers((() => {}) as never));
  expect(() => run(column(1), { algorithm })).toThrow('the right answer must be true, false or');
  expect(() => answers(true as never)).toThrow('answers takes a function');
});

test('replay uses the exit, and misses it only if the goal reads it', () => {
  const judge = (recording: object, machine = isEven) =>
    replay(column(2), { actions: '3', ...recording }, machine);
  expect(judge(run(column(2), { algorithm: isEven, actions: true })).solved).toBe(true);
  expect(judge({ exit: 'no' }).error).toBe('the run ends with the answer "no" instead of "yes"');
  expect(judge({ halted: false }).error).toBe('the run ends with no answer instead of "yes"');
  expect(() => judge({})).toThrow('the recording has no "exit"');
  const readsExit = withGoal(parity, (_, { exit }) => exit !== 'no');
  expect(() => judge({}, readsExit)).toThrow('the recording has no "exit"');
  const readsStart = withGoal(parity, (_, { start }) => start.tiles.length === 2);
  expect(judge({}, readsStart).solved).toBe(true);
});
