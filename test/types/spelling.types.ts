// Each directive fails the compilation unless the line below it is an error.
import { act, automaton, direction, follow, isTiled, type LookEvent, N, S } from 'tilewright';
import { and, createMachine, enqueueActions, not, raise, setup } from 'xstate';

const Probe = automaton({}).createMachine({
  id: 'Probe',
  initial: 'looking',
  states: { looking: { on: { LOOK: 'found' } }, found: { type: 'final' } },
});

const walker = automaton({
  memory: { outside: direction },
  calls: { Probe },
  guards: { onTile: ({ view }) => view.here.tile },
  actions: { south: () => ({ move: S }) },
});

walker.createMachine({
  id: 'Typos',
  initial: 'walking',
  states: {
    walking: {
      on: {
        LOOK: [
          {
            // @ts-expect-error: an unknown guard
            guard: 'onTlie',
            // @ts-expect-error: an unknown action
            actions: 'suoth',
            // @ts-expect-error: an unknown target
            target: 'caling',
          },
          // @ts-expect-error: an unknown action in a list
          { actions: ['south', 'lfit'] },
          // @ts-expect-error: an unknown key
          { gaurd: 'onTile', target: 'calling' },
          // @ts-expect-error: an unknown operand
          { guard: and(['onTile', not('onTlie')]) },
          // @ts-expect-error: an unknown guard with params
          { guard: { type: 'onTlie', params: 1 } },
          // @ts-expect-error: an exit is a guard only after the call
          { guard: 'found' },
          // @ts-expect-error: an unknown target on its own
          'caling',
        ],
      },
    },
    calling: {
      // @ts-expect-error: an unknown entry action
      entry: 'suoth',
      // @ts-expect-error: an unknown target without an event
      always: [{ guard: 'onTile', target: 'wakling' }],
      invoke: {
        src: 'Probe',
        onDone: [
          // @ts-expect-error: an unknown exit
          { guard: 'fuond', target: 'walking' },
          // @ts-expect-error: an unknown action
          { guard: 'found', actions: 'keepResutl' },
          // @ts-expect-error: an unknown target
          { target: 'wakling' },
        ],
      },
    },
  },
});

const madeApart = [{ guard: 'onTile', actions: ['south'], target: 'walking' }];

export const correct = walker.createMachine({
  id: 'Correct',
  initial: 'walking',
  states: {
    walking: {
      tags: ['busy'],
      on: {
        LOOK: [
          { guard: and(['onTile', not('onTile')]), actions: act(S), target: '#Correct.end' },
          { guard: not(() => true), actions: [raise({ type: 'again' }), 'lift'] },
          { guard: { type: 'onTile' }, actions: { type: 'south' }, description: 'Goes on.' },
          { guard: () => true, target: 'nested.inner', reenter: false },
          { guard: undefined, target: undefined },
          'calling',
        ],
      },
    },
    shared: { on: { LOOK: madeApart } },
    spread: { on: { LOOK: [...madeApart, { target: 'end' }] } },
    nested: {
      initial: 'inner',
      states: { inner: { on: { LOOK: [{ target: 'other' }] } }, other: {} },
      on: { LOOK: [{ target: '.inner' }] },
    },
    calling: {
      invoke: {
        src: 'Probe',
        input: ({ context }) => ({ outside: context.outside }),
        onDone: [{ guard: 'found', actions: 'keepResult', target: 'end' }, { target: 'walking' }],
      },
    },
    end: { type: 'final' },
  },
});

export function guardedBy<TName extends string>(
  guard: TName,
  guards: Record<TName, () => boolean>,
) {
  return automaton({ guards }).createMachine({
    id: 'Generic',
    initial: 'looking',
    states: {
      looking: { tags: 'a', on: { LOOK: [{ guard }, { guard: not(() => true) }], other: {} } },
    },
  });
}

automaton({
  memory: { outside: direction },
  actions: {
    stay: () => ({}),
    walk: ({ view, context }) => follow(view, isTiled, context.outside, 'left'),
    either: ({ view }) => (view.here.tile ? { move: N } : { outside: 3 }),
    // @ts-expect-error: an unknown field
    plain: () => ({ move: N, outsde: N }),
    // @ts-expect-error: beside a spread
    beside: ({ context }) => ({ ...context, outsde: N }),
    // @ts-expect-error: inside a spread
    inside: () => ({ ...{ outsde: N }, move: N }),
    // @ts-expect-error: in one arm of a condition
    arm: ({ view }) => (view.here.tile ? { move: N } : { move: N, outsde: N }),
    // @ts-expect-error: in one of several returns
    branches: ({ view }) => {
      if (view.here.tile) return { move: N, outsde: N };
      return { move: S };
    },
  },
});

setup({
  types: { events: {} as LookEvent, context: {} as { seen: boolean } },
  actions: { lift: act('lift') },
}).createMachine({
  context: { seen: false },
  entry: act('place'),
  exit: enqueueActions(({ enqueue }) => enqueue(act(N))),
  on: { LOOK: [{ guard: ({ event }) => event.view.here.tile, actions: [act(S), 'lift'] }] },
});

createMachine({ types: { events: {} as LookEvent }, on: { LOOK: { actions: act(S) } } });
