import { automaton, N, runPhase, S } from 'tilewright';
import { expect, test } from 'vitest';

/** Moves a pebble down a column, and goes back to the top after each move. */
const nudger = (distance) =>
  automaton({
    aid: 'pebbles',
    guards: {
      onPebble: ({ view }) => view.pebble,
      atTop: ({ view }) => !view.around[N].tile,
      atBottom: ({ view }) => !view.around[S].tile,
    },
    actions: {
      up: () => ({ move: N }),
      down: () => ({ move: S }),
      nudge: () => (distance > 0 ? { move: S } : {}),
    },
  }).createMachine({
    id: 'Nudger',
    initial: 'seeking',
    states: {
      seeking: {
        on: {
          LOOK: [
            { guard: 'atBottom', target: 'done' },
            { guard: 'onPebble', actions: 'takePebble', target: 'nudging' },
            { actions: 'down' },
          ],
        },
      },
      nudging: { on: { LOOK: { actions: 'nudge', target: 'dropping' } } },
      dropping: { on: { LOOK: { actions: 'dropPebble', target: 'returning' } } },
      returning: { on: { LOOK: [{ guard: 'atTop', target: 'seeking' }, { actions: 'up' }] } },
      done: { type: 'final' },
    },
  });

const tiles = Array.from({ length: 40 }, (_, row) => [0, 2 * row]);
const start = { tiles, target: tiles, agent: tiles[0], pebbles: [tiles[3]] };

test.each(['table', 'xstate'])(
  '%s: a walk repeats only if the pebbles lie where they lay',
  (engine) => {
    const moving = runPhase(nudger(1), start, undefined, { engine });
    expect(moving).toMatchObject({ halted: true, configuration: { pebbles: [tiles[39]] } });
    expect(moving.steps).toBeGreaterThan(1000);
    expect(runPhase(nudger(0), start, undefined, { engine }).error).toMatch(
      /repeats its last 8 steps forever/,
    );
  },
);
