import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as newest from 'xstate';
import * as oldest from 'xstate-5.19';
import {
  activeNodes,
  argumentsOfAction,
  hasMachineMark,
} from '../../src/engine/program/xstate-internals.ts';
import { firstReaction, nextReaction } from '../../src/engine/readers/xstate-reactions.ts';
import { ROOT } from '../support/cli.ts';

test('XState is held to the minor version that these tests have tried', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(dependencies.xstate).toMatch(/^5\.\d+$/);
});

describe.each([
  ['the newest', newest],
  ['the oldest', oldest],
])('in %s XState', (_, { assign, createMachine, enqueueActions, raise, sendParent }) => {
  const look = (actions) => {
    const machine = createMachine({
      initial: 'a',
      states: { a: { on: { LOOK: { actions, target: 'b' } } }, b: { always: 'c' }, c: {} },
    });
    return nextReaction(firstReaction(machine, undefined).snapshot, { type: 'LOOK' });
  };

  test('a step tells its machine, its active states and its microsteps', () => {
    const { snapshot, taken } = look([]);
    expect(hasMachineMark(snapshot.machine)).toBe(true);
    expect(activeNodes(snapshot).map(({ key }) => key)).toEqual(['(machine)', 'c']);
    expect(taken.map(({ source }) => source.key)).toEqual(['a', 'b']);
  });

  test('spawning and sending to the parent are noticed', () => {
    const spawning = assign({ child: ({ spawn }) => spawn(createMachine({})) });
    expect(() => look(spawning)).toThrow('spawnChild');
    const sending = enqueueActions(({ enqueue }) => enqueue.sendParent({ type: 'x' }));
    expect(() => look(sending)).toThrow('sendParent');
  });

  test("XState's own actions are told from a user's, and show their arguments", () => {
    let calls = 0;
    look([
      raise({ type: 'x' }),
      Object.defineProperty(() => calls++, 'name', { value: 'xstate.log' }),
    ]);
    expect(calls).toBe(1);
    expect(() => look(raise({ type: 'x' }, { delay: 1 }))).toThrow('a delayed event');
    expect(argumentsOfAction(raise({ type: 'x' }, { delay: 1 })).delay).toBe(1);
    expect(argumentsOfAction(sendParent({ type: 'x' })).isToParent).toBe(true);
  });
});
