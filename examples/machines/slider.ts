import { automaton, isSupply, N, S } from 'tilewright';

export default automaton({
  guards: {
    tileToNorth: ({ view }) => view.around[N].tile,
    onSupply: ({ view }) => isSupply(view.here),
    onTile: ({ view }) => view.here.tile,
  },
  actions: { stepNorth: () => ({ move: N }), stepSouth: () => ({ move: S }) },
}).createMachine({
  id: 'Slider',
  initial: 'fetching',
  states: {
    fetching: {
      on: {
        LOOK: [
          { guard: 'tileToNorth', actions: 'stepNorth' },
          { guard: 'onSupply', actions: 'lift', target: 'leaving' },
          { target: 'finished' },
        ],
      },
    },
    leaving: { on: { LOOK: { actions: 'stepSouth', target: 'carrying' } } },
    carrying: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouth' },
          { actions: 'place', target: 'fetching' },
        ],
      },
    },
    finished: { type: 'final' },
  },
});
