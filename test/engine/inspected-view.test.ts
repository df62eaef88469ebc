import { format, inspect } from 'node:util';
import { automaton, run, S, withGoal } from 'tilewright';
import { checkPaths } from 'tilewright/testing';
import { describe, expect, test } from 'vitest';
import { line } from './tricky-machines.ts';

const TILE = /^\{ tile: true, target: \w+ \}$/;

const descending = (isTile) =>
  automaton({
    guards: { tileToSouth: ({ view }) => isTile(view.around[S]) },
    actions: { goSouth: () => ({ move: S }) },
  }).createMachine({
    id: 'Descend',
    initial: 'descending',
    states: {
      descending: {
        on: { LOOK: [{ guard: 'tileToSouth', actions: 'goSouth' }, { target: 'done' }] },
      },
      done: { type: 'final' },
    },
  });

describe.each([
  ['inspect', (spot) => TILE.test(inspect(spot))],
  ['inspect without hooks', (spot) => TILE.test(inspect(spot, { customInspect: false }))],
  ['format', (spot) => TILE.test(format('%O', spot))],
  ['inspect after freezing', (spot) => TILE.test(inspect(Object.freeze(spot)))],
])('a guard that reads the view by %s', (_, isTile) => {
  test.each(['table', 'xstate'])('is followed by the %s engine', (engine) => {
    const algorithm = withGoal(descending(isTile), () => true);
    expect(run(line, { algorithm, engine, actions: true })).toMatchObject({
      actions: '3',
      outcome: 'solved',
    });
  });

  test('has both its transitions in the path tests', () => {
    expect(checkPaths(descending(isTile)).problems).toEqual([]);
  });
});
