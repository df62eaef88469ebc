import { automaton, flag, type Invariants, N, NE, NW, S, SE, SW, type View } from 'tilewright';

const tileBeside = (view: View) => ([NE, SE, SW, NW] as const).some((d) => view.around[d].tile);
const wayUp = (view: View) => ([NW, SW, N] as const).find((d) => view.around[d].tile);

export default automaton({
  memory: { sawTileBeside: flag },
  guards: {
    tileToSouth: ({ view }) => view.around[S].tile,
    canClimb: ({ view }) => wayUp(view) !== undefined,
    isOnlyColumn: ({ view, context }) => !context.sawTileBeside && !tileBeside(view),
    onTile: ({ view }) => view.here.tile,
  },
  actions: {
    stepSouth: () => ({ move: S }),
    stepSouthEast: () => ({ move: SE }),
    climb: ({ view, context }) => ({
      move: wayUp(view),
      sawTileBeside: context.sawTileBeside || tileBeside(view),
    }),
    forget: () => ({ sawTileBeside: false }),
  },
}).createMachine({
  id: 'Column',
  initial: 'descending',
  states: {
    descending: {
      on: { LOOK: [{ guard: 'tileToSouth', actions: 'stepSouth' }, { target: 'climbing' }] },
    },
    climbing: {
      on: {
        LOOK: [
          { guard: 'canClimb', actions: 'climb' },
          { guard: 'isOnlyColumn', target: 'finished' },
          { actions: 'lift', target: 'leaving' },
        ],
      },
    },
    leaving: { on: { LOOK: { actions: 'stepSouthEast', target: 'carrying' } } },
    carrying: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouth' },
          { actions: ['place', 'forget'], target: 'descending' },
        ],
      },
    },
    finished: { type: 'final' },
  },
});

export const goal = 'line';

export const invariants: Invariants = {
  'no tile lies further east than at the start': ({ tiles }, { start }) =>
    tiles.every(([x]) => start.tiles.some(([startX]) => x <= startX)),
};
