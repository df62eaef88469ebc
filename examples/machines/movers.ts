import { automaton, N, S } from 'tilewright';

/** Two agents move a column south: each fetches the top tile, and places it below the bottom one. */
export default automaton({
  team: true,
  guards: {
    canPlace: ({ view }) => view.carrying && !view.here.tile && view.here.target,
    canCarryOn: ({ view }) => view.carrying && !view.around[S].carrying,
    // A loaded agent shoves its mate north, even off the end of the column.
    canStepBackOn: ({ view }) => !view.here.tile && !view.around[S].agent,
    canGoNorth: ({ view }) => !view.carrying && view.around[N].tile && !view.around[N].agent,
    isOnTopSupply: ({ view }) =>
      !view.carrying &&
      view.here.tile &&
      !view.here.target &&
      !view.around[N].tile &&
      !view.around[N].carrying,
    seesMateNorth: ({ view }) => view.around[N].agent,
    mateHasCome: ({ view }) => view.around[N].agent || view.shoved !== undefined,
  },
  actions: {
    goNorth: () => ({ move: N }),
    goSouth: () => ({ move: S }),
  },
}).createMachine({
  id: 'Movers',
  initial: 'working',
  states: {
    working: {
      on: {
        LOOK: [
          { guard: 'canPlace', actions: 'place' },
          { guard: 'canCarryOn', actions: 'goSouth' },
          { guard: 'canStepBackOn', actions: 'goSouth' },
          { guard: 'canGoNorth', actions: 'goNorth' },
          { guard: 'isOnTopSupply', target: 'lifting' },
          { actions: 'wait' },
        ],
      },
    },
    lifting: {
      on: {
        LOOK: [
          { guard: 'seesMateNorth', actions: 'goSouth', target: 'makingRoom' },
          { actions: 'lift', target: 'working' },
        ],
      },
    },
    makingRoom: {
      on: { LOOK: [{ guard: 'mateHasCome', target: 'working' }, { actions: 'wait' }] },
    },
  },
});
