import { N, S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';

/** The paper's terminationFlag. */
export const lastTile = flag.describe('It has taken the last tile of the depot');

export const liftDepotTile = automaton({
  memory: { lastTile },
  output: ['lastTile'],
  guards: {
    tileToSouth: ({ view }) => view.around[S].tile,
    onTarget: ({ view }) => view.here.target,
  },
  actions: {
    stepSouth: () => ({ move: S }),
    stepNorth: () => ({ move: N }),
    noteIfLastTile: ({ view }) => ({ lastTile: view.around[N].target }),
  },
}).createMachine({
  id: 'LiftDepotTile',
  description:
    "Fetches the depot's south tile to the target node from which the depot hangs (Section 4.3, Lemma 12).",
  initial: 'descending',
  states: {
    descending: {
      on: {
        LOOK: [
          { guard: 'tileToSouth', actions: 'stepSouth' },
          { actions: ['noteIfLastTile', 'lift'], target: 'ascending' },
        ],
      },
    },
    ascending: {
      on: { LOOK: [{ guard: 'onTarget', target: 'aboveDepot' }, { actions: 'stepNorth' }] },
    },
    aboveDepot: { type: 'final' },
  },
});
