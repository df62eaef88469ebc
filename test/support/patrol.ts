import { automaton, direction, follow, isTiled, oneOf, touches } from '../../src/index.ts';

/** Agents go north to the boundary and then round it, the leader against the others. */
export default automaton({
  team: true,
  signal: 'mood',
  memory: { outside: direction, mood: oneOf('idle', 'walking', '<b>&\\x{$') },
  guards: {
    isInside: ({ view }) => !touches(view, (spot) => !spot.tile),
    facesLeader: ({ view, context }) =>
      view.around[follow(view, isTiled, context.outside, 'left').move].leads,
  },
  actions: {
    goNorth: () => ({ move: 0 }),
    goRound: ({ view, context }) => ({
      ...follow(view, isTiled, context.outside, view.leads ? 'right' : 'left'),
      mood: 'walking',
    }),
  },
}).createMachine({
  id: 'Patrol',
  initial: 'walking',
  states: {
    walking: {
      on: {
        LOOK: [
          { guard: 'isInside', actions: 'goNorth' },
          { guard: 'facesLeader', target: 'waiting', actions: 'wait' },
          { actions: 'goRound' },
        ],
      },
    },
    waiting: { on: { LOOK: { target: 'walking', actions: 'wait' } } },
  },
});
