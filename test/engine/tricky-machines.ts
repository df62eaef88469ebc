import { act, automaton, isDemand, S } from 'tilewright';
import {
  assign,
  createMachine,
  enqueueActions,
  fromPromise,
  raise,
  sendParent,
  sendTo,
  spawnChild,
} from 'xstate';

// Machines for a column of two tiles that is solved by L33P, each with one unusual feature.

export const line = {
  tiles: [
    [0, 0],
    [0, 2],
  ],
  target: [
    [0, 2],
    [0, 4],
  ],
  agent: [0, 0],
};

const look = (actions, target) => ({ on: { LOOK: { actions, target } } });

/** The plain solution, with some states replaced. */
export const solver = (states = {}, rest = {}, create = createMachine) =>
  create({
    id: 'Solver',
    initial: 'lifting',
    states: {
      lifting: look(act('lift'), 'leaving'),
      leaving: look(act(S), 'arriving'),
      arriving: look(act(S), 'placing'),
      placing: look(act('place'), 'over'),
      over: { type: 'final' },
      ...states,
    },
    ...rest,
  });

const helper = (first, rest = {}) =>
  createMachine({
    id: 'Helper',
    initial: 'first',
    states: { first, last: { type: 'final' } },
    ...rest,
  });
const lifter = helper(look(act('lift'), 'last'));
const calling = (src, more = {}) =>
  solver({ lifting: { invoke: { src, onDone: 'leaving', ...more } } });
const alsoDoes = (action, rest) => solver({ arriving: look([action, act(S)], 'placing') }, rest);

function recursive() {
  const machine = solver({ leaving: { invoke: { src: 'again' } } });
  machine.implementations.actors.again = machine;
  return machine;
}

function circular() {
  const knot = {};
  knot.knot = knot;
  return solver({}, { context: { knot } });
}

/** By what the refusal must name. */
export const refused = {
  'after in state leaving': () => solver({ leaving: { after: { 200: 'over' } } }),
  'a delayed event in state arriving': () =>
    alsoDoes(enqueueActions(({ enqueue }) => enqueue.raise({ type: 'x' }, { delay: 1 }))),
  'onError in state lifting': () => calling(lifter, { onError: 'over' }),
  'onSnapshot in state lifting': () => calling(lifter, { onSnapshot: 'leaving' }),
  'systemId in state lifting': () => calling(lifter, { systemId: 'lifter' }),
  'sendParent in state first': () => calling(helper(look(sendParent({ type: 'x' }), 'last'))),
  'sendParent in state arriving': () =>
    alsoDoes(enqueueActions(({ enqueue }) => enqueue.sendParent({ type: 'x' }))),
  'sendTo in state arriving': () => alsoDoes(sendTo(({ self }) => self, { type: 'LOOK' })),
  'its own actor or the actor system in state arriving': () =>
    alsoDoes(({ self }) => self.getSnapshot()),
  'spawnChild in state arriving': () =>
    alsoDoes(assign({ ref: ({ spawn }) => void spawn(lifter) })),
  'spawnChild in state leaving': () => solver({ leaving: { entry: spawnChild(lifter) } }),
  'an actor that is no machine in state lifting': () => calling(fromPromise(async () => 1)),
  'several invokes at once in state lifting.inner': () =>
    solver({
      lifting: {
        invoke: { src: lifter },
        initial: 'inner',
        states: { inner: { invoke: { src: lifter } } },
      },
    }),
  'recursion in state leaving': recursive,
  'in place in state arriving': () =>
    alsoDoes(({ context }) => void context.count++, { context: { count: 0 } }),
  'in place in state leaving': () =>
    solver(
      { leaving: look(assign(({ context }) => ({ size: context.list.push(0) }))) },
      { context: { list: [] } },
    ),
  'an action at its start in state first': () =>
    calling(helper({ entry: act('lift'), on: { LOOK: 'last' } })),
  'an action when a callee ends in state lifting': () =>
    calling(lifter, { onDone: { actions: act(S), target: 'arriving' } }),
  'Helper throws at its start': () =>
    calling(helper(look(act('lift'), 'last'), { context: ({ input }) => input.side })),
  'context.knot.knot contains itself': circular,
};

const probe = automaton({
  guards: { onDemand: ({ view }) => isDemand(view.here) },
  actions: { south: () => ({ move: S }) },
}).createMachine({
  id: 'Probe',
  initial: 'looking',
  states: {
    looking: {
      on: {
        LOOK: [
          { guard: 'onDemand', target: 'found' },
          { actions: 'south', target: 'missed' },
        ],
      },
    },
    found: { type: 'final' },
    missed: { type: 'final' },
  },
});

const [FIRST, SECOND] = [{}, {}];
const goesOnIf = (guard) => ({
  on: { LOOK: [{ guard, actions: act(S), target: 'placing' }, 'over'] },
});
const keeps = (value, guard) =>
  solver({
    lifting: look([act('lift'), assign({ kept: value })], 'leaving'),
    arriving: goesOnIf(guard),
  });

/** Walks twice through one state, with two values that JSON would not tell apart. */
const tellsApart = (first, second) =>
  solver(
    {
      leaving: {
        on: {
          LOOK: [
            {
              guard: ({ context }) => Object.is(context.kept, first),
              actions: [act(S), assign({ kept: () => second })],
            },
            { actions: act(S), target: 'placing' },
          ],
        },
      },
    },
    { context: { kept: first } },
  );

/** With the actions and the outcome of plain XState. */
export const runnable = {
  'a callee whose end no onDone takes': [
    () =>
      solver({
        leaving: { invoke: { src: probe, onDone: { guard: () => false, target: 'placing' } } },
      }),
    'L3',
    'looping',
  ],
  'a parallel root': [
    () =>
      createMachine({
        type: 'parallel',
        states: {
          work: {
            initial: 'lifting',
            states: solver({ over: look(act('lift'), 'end'), end: { type: 'final' } }).config
              .states,
          },
          idle: { initial: 'end', states: { end: { type: 'final' } } },
        },
      }),
    'L33PL',
    'halted-unsolved',
  ],
  'a part of the view in the context': [
    () =>
      keeps(
        ({ event }) => event.view.here,
        ({ context }) => !context.kept.target,
      ),
  ],
  'the whole event in the context': [
    () =>
      keeps(
        ({ event }) => event,
        ({ context }) => !context.kept.view.carrying,
      ),
  ],
  'null and NaN': [() => tellsApart(null, Number.NaN)],
  'two equal constants': [() => tellsApart(FIRST, SECOND)],
  'a function that only watches': [() => alsoDoes(() => {})],
  'a raised event': [
    () =>
      solver({
        leaving: { on: { LOOK: { actions: [act(S), raise({ type: 'done' })] }, done: 'arriving' } },
      }),
  ],
  'a throw in a view that the run never shows': [
    () => alsoDoes(({ event }) => event.view.pebble && event.missing.field),
  ],
};
