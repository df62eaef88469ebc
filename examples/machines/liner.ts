import { automaton, type GoalPredicate, N, NE, NW, S, SE, SW } from 'tilewright';

/** All the tiles stand in one column. */
export const goal: GoalPredicate = ({ tiles, carrying }) =>
  !carrying && new Set(tiles.map(([x]) => x)).size === 1;

const UPHILL = [NW, SW, N] as const;

// It has a bug, which `verify --exhaustive 5` finds.
export default automaton({
  guards: {
    canClimb: ({ view }) => UPHILL.some((side) => view.around[side].tile),
    nothingToTheEast: ({ view }) => !view.around[SE].tile && !view.around[NE].tile,
    onTile: ({ view }) => view.here.tile,
  },
  actions: {
    climb: ({ view }) => ({ move: UPHILL.find((side) => view.around[side].tile) }),
    stepSouthEast: () => ({ move: SE }),
    stepSouth: () => ({ move: S }),
  },
}).createMachine({
  id: 'Liner',
  initial: 'climbing',
  states: {
    climbing: {
      on: {
        LOOK: [
          { guard: 'canClimb', actions: 'climb' },
          { guard: 'nothingToTheEast', target: 'finished' },
          { actions: 'lift', target: 'leaving' },
        ],
      },
    },
    leaving: { on: { LOOK: { actions: 'stepSouthEast', target: 'dropping' } } },
    dropping: {
      on: {
        LOOK: [
          { guard: 'onTile', actions: 'stepSouth' },
          { actions: 'place', target: 'climbing' },
        ],
      },
    },
    finished: { type: 'final' },
  },
});
