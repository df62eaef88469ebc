import { S } from '../../src/lattice/direction.ts';
import { isDemand, isTarget } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { lastTile } from '../depot/lift-depot-tile.ts';
import { aboveDepot } from '../depot/return-to-depot.ts';
import { fillDemand } from '../maze/fill-demand.ts';
import { follow, outside } from '../shared/boundary.ts';
import { touches } from '../shared/surroundings.ts';

/**
 * Delivers one tile, and finds out whether the target's outer boundary has any demand left.
 *
 * In the paper, the agent finds that out by carrying the next tile around a whole lap, from the
 * depot to the depot. But if that tile is the last, no depot is left to show where the lap ends. So
 * this agent walks on right after each delivery. If it comes to the depot before it sees demand,
 * the boundary is full.
 */
export const fillMainBoundary = automaton({
  memory: { outside, lastTile },
  input: ['lastTile'],
  calls: { FillDemand: fillDemand },
  guards: {
    onDemand: ({ view }) => !view.here.tile,
    demandIsAdjacent: ({ view }) => touches(view, isDemand),
    depotIsEmpty: ({ context }) => context.lastTile,
    aboveDepot,
  },
  actions: {
    faceSouth: () => ({ outside: S }),
    followTarget: ({ view, context }) => follow(view, isTarget, context.outside, 'left'),
    followTargetBack: ({ view, context }) => follow(view, isTarget, context.outside, 'right'),
  },
}).createMachine({
  id: 'FillMainBoundary',
  description:
    'Delivers a tile on or beside the target\'s outer boundary, and returns to the depot (Section 4.3, Lemmas 11 and 12). Changed by the departure "The last depot tile".',
  initial: 'settingOut',
  states: {
    settingOut: {
      on: {
        LOOK: [
          { guard: 'onDemand', actions: ['faceSouth', 'place'], target: 'justDelivered' },
          { actions: 'faceSouth', target: 'seekingDemand' },
        ],
      },
    },
    seekingDemand: {
      on: {
        LOOK: [{ guard: 'demandIsAdjacent', target: 'delivering' }, { actions: 'followTarget' }],
      },
    },
    delivering: { invoke: { src: 'FillDemand', onDone: { target: 'justDelivered' } } },
    justDelivered: {
      on: {
        LOOK: [
          { guard: 'depotIsEmpty', target: 'boundaryIsFull' },
          { guard: 'demandIsAdjacent', target: 'returning' },
          { actions: 'followTarget', target: 'lookingAhead' },
        ],
      },
    },
    lookingAhead: {
      description:
        'Walks on with empty hands, to see whether the boundary is full. Added for the departure "The last depot tile".',
      on: {
        LOOK: [
          { guard: 'demandIsAdjacent', target: 'returning' },
          { guard: 'aboveDepot', target: 'boundaryIsFull' },
          { actions: 'followTarget' },
        ],
      },
    },
    returning: {
      on: {
        LOOK: [{ guard: 'aboveDepot', target: 'demandRemains' }, { actions: 'followTargetBack' }],
      },
    },
    boundaryIsFull: { type: 'final' },
    demandRemains: { type: 'final' },
  },
});
