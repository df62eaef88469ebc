import { act, automaton, flag, MachineError, run, S } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { assign, createMachine, enqueueActions, fromCallback } from 'xstate';
import { allCases } from '../../src/engine/readers/view-classes.ts';
import { decodeView, VIEW_CODES } from '../../src/lattice/view-code.ts';
import { IS_LONG } from '../support/long.ts';

const column = (length, from = 0) => Array.from({ length }, (_, i) => [0, 2 * (from + i)]);
const line = { tiles: column(3), target: column(3, 1), agent: [0, 0] };

const looking = (actions, context = {}) =>
  createMachine({
    id: 'Mine',
    context,
    initial: 'only',
    states: { only: { on: { LOOK: { actions } } } },
  });

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  const expectRefusal = (algorithm, message) => {
    const attempt = () => run(line, { algorithm, engine });
    expect(attempt).toThrow(
      expect.objectContaining({ name: 'MachineError', message: expect.stringMatching(message) }),
    );
  };

  test('runs a plain XState machine, nested states included', () => {
    const onTile = ({ event }) => event.view.here.tile;
    const algorithm = createMachine({
      id: 'Plain',
      initial: 'lifting',
      states: {
        lifting: { on: { LOOK: { actions: act('lift'), target: 'carrying' } } },
        carrying: {
          initial: 'leaving',
          states: {
            leaving: { on: { LOOK: { actions: act(S), target: 'walking' } } },
            walking: { on: { LOOK: { guard: onTile, actions: act(S) } } },
          },
          on: { LOOK: { actions: act('place') } },
        },
      },
    });
    expect(run(line, { algorithm, engine, actions: true }).actions).toBe('L333P');
  });

  // Both engines leave this to the same table, which takes long to fill.
  test.runIf(IS_LONG || engine === 'table')(
    'refuses a machine whose context counts without end',
    () => {
      const counting = assign({ steps: ({ context }) => context.steps + 1 });
      expectRefusal(
        looking(counting, { steps: 0 }),
        /not a finite automaton: its states keep growing/,
      );
    },
  );

  test('refuses a machine that keeps a map', () => {
    const noting = assign({ seen: ({ context }) => [...context.seen, 'here'] });
    expectRefusal(looking(noting, { seen: [] }), /keep growing/);
    expectRefusal(
      looking([], { seen: new Set() }),
      /context.seen is a Set, which is not plain data/,
    );
  });

  test('refuses a value outside its declared domain', () => {
    const algorithm = automaton({
      memory: { seen: flag },
      actions: { cheat: () => ({ seen: 7 }) },
    }).createMachine({
      id: 'Mine',
      initial: 'only',
      states: { only: { on: { LOOK: { actions: 'cheat' } } } },
    });
    expectRefusal(algorithm, /context.seen is 7, which is outside its declared domain/);
  });

  test.each([2, 3])('refuses a machine that changes its mind every %i looks', (period) => {
    let looks = 0;
    const fickle = enqueueActions(({ enqueue }) =>
      enqueue(act(++looks % period ? 'lift' : 'place')),
    );
    expectRefusal(looking(fickle), /answers .*state.* and .*view in two ways/);
  });

  test('refuses a cycle of eventless transitions, also in a callee and at the start', () => {
    const spinning = (initial) =>
      createMachine({
        id: 'Spinning',
        initial,
        states: { a: { on: { LOOK: 'b' } }, b: { always: 'c' }, c: { always: 'b' } },
      });
    const calling = (src) => createMachine({ initial: 'a', states: { a: { invoke: { src } } } });
    for (const machine of [spinning('a'), spinning('b')]) {
      expectRefusal(calling(machine), /Spinning throws .* Infinite loop/);
      expectRefusal(machine, /Spinning throws .* Infinite loop/);
    }
  });

  test('refuses an action or a callee that is not defined', () => {
    expectRefusal(looking('lfit'), /uses the action "lfit" in state only, but defines none/);
    expectRefusal(
      createMachine({ invoke: { src: 'absent' } }),
      /uses the actor "absent" at its top/,
    );
  });

  test('refuses an endless chain of calls', () => {
    const src = createMachine({ initial: 'over', states: { over: { type: 'final' } } });
    const states = {
      a: { on: { LOOK: 'b' } },
      b: { invoke: { src, onDone: 'c' } },
      c: { invoke: { src, onDone: 'b' } },
    };
    expectRefusal(createMachine({ initial: 'a', states }), /without ever looking/);
  });

  test('refuses two actions in one look, an unknown action, a throw and a foreign actor', () => {
    expectRefusal(looking([act('lift'), act(S)]), /asks to lift and move S .* one action at most/);
    expectRefusal(looking(act('jump')), /unknown action jump/);
    expectRefusal(
      looking(assign(({ event }) => event.view.above.tile)),
      /Mine throws in state only/,
    );
    expectRefusal(
      createMachine({ invoke: { src: fromCallback(() => {}) } }),
      /one machine at a time/,
    );
  });
});

test('a refusal is a MachineError', () => {
  expect(() => run(line, { algorithm: looking(act('jump')) })).toThrow(MachineError);
});

test('the cases of a function cover every view exactly once, with its answer', () => {
  const ask = (view) => (view.carrying ? view.around[2].target : view.here.tile && view.pebble);
  const cases = allCases(createMachine({}), (view) => ask(view()));
  expect(cases).toHaveLength(5);
  for (let code = 0; code < VIEW_CODES; code += 7) {
    const matching = cases.filter(({ mask, view }) => (code & mask) === view);
    if (matching.length !== 1 || matching[0].answer !== ask(decodeView(code))) {
      expect.fail(`view ${code} is in ${JSON.stringify(matching)}`);
    }
  }
});
