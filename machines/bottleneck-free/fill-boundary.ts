import { DIRECTIONS, type Direction, N, opposite } from '../../src/lattice/direction.ts';
import { isDemand, isSupply, isTarget, type View } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { liftBeside, placeBeside } from '../shared/beside.ts';
import { follow, outside } from '../shared/boundary.ts';
import { touches, toward } from '../shared/surroundings.ts';

const otherDemand = (view: View, side: Direction) =>
  DIRECTIONS.find((d) => d !== side && isDemand(view.around[d]));

/**
 * To know when its lap is complete, the agent marks the pit p at which it starts. It sets its tile
 * down north of the pit, and lifts the pit's own tile. This pattern is the *emulated pebble*:
 *
 *     before     after
 *       .          s        O  a target tile
 *     O   O      O   O      s  the tile that it has set down, outside the target
 *       p          -        -  the pit, which looks like demand
 *
 * A narrow hole can bring the agent beside the pit before the lap is over, and from there s may be
 * out of sight. So it steps onto each demand node that it meets, and fills it only if no supply
 * lies to the north. At the end it restores the pit.
 */
export const fillBoundary = automaton({
  memory: { outside, side: direction.describe('Points at the node to fill or to clear') },
  calls: { PlaceBeside: placeBeside, LiftBeside: liftBeside },
  guards: {
    backAtPit: ({ view }) => !view.here.tile,
    demandIsAdjacent: ({ view }) => touches(view, isDemand),
    onEmulatedPebble: ({ view }) => isSupply(view.around[N]),
    otherDemandIsAdjacent: ({ view, context }) => otherDemand(view, context.side) !== undefined,
  },
  actions: {
    followTarget: ({ view, context }) => ({
      ...follow(view, isTarget, context.outside, 'left'),
      side: N,
    }),
    followTargetBack: ({ view, context }) => follow(view, isTarget, context.outside, 'right'),
    stepOntoDemand: ({ view }) => {
      const side = toward(view, isDemand);
      return { move: side, side };
    },
    stepOntoOtherDemand: ({ view, context }) => {
      const side = otherDemand(view, context.side) ?? context.side;
      return { move: side, side };
    },
    stepBack: ({ context }) => ({ move: opposite(context.side) }),
    faceNorth: () => ({ side: N }),
  },
}).createMachine({
  id: 'FillBoundary',
  description:
    'Walks once around from a pit, and delivers the tile if there is demand on or beside that boundary (Section 4.3, Lemma 11). Changed by the departure "Emulated pebbles".',
  initial: 'settingTileDown',
  states: {
    settingTileDown: { invoke: { src: 'PlaceBeside', onDone: { target: 'emptyingPit' } } },
    emptyingPit: { on: { LOOK: { actions: 'lift', target: 'settingOut' } } },
    settingOut: { on: { LOOK: { actions: 'followTarget', target: 'seekingDemand' } } },
    seekingDemand: {
      on: {
        LOOK: [
          { guard: 'backAtPit', actions: 'place', target: 'takingTileBack' },
          { guard: 'demandIsAdjacent', actions: 'stepOntoDemand', target: 'probing' },
          { actions: 'followTarget' },
        ],
      },
    },
    probing: {
      description:
        'Checks whether this demand node is its own pebble. Added for the departure "Emulated pebbles".',
      on: {
        LOOK: [
          { guard: 'onEmulatedPebble', actions: 'stepBack', target: 'besidePebble' },
          { actions: 'place', target: 'onDeliveredTile' },
        ],
      },
    },
    besidePebble: {
      description:
        'Looks for real demand beside its own pebble. Added for the departure "Emulated pebbles".',
      on: {
        LOOK: [
          { guard: 'otherDemandIsAdjacent', actions: 'stepOntoOtherDemand', target: 'probing' },
          { actions: 'followTarget', target: 'seekingDemand' },
        ],
      },
    },
    onDeliveredTile: { on: { LOOK: { actions: ['stepBack', 'faceNorth'], target: 'returning' } } },
    returning: {
      on: {
        LOOK: [{ guard: 'backAtPit', target: 'fetchingPitTile' }, { actions: 'followTargetBack' }],
      },
    },
    fetchingPitTile: { invoke: { src: 'LiftBeside', onDone: { target: 'refillingPit' } } },
    refillingPit: { on: { LOOK: { actions: 'place', target: 'delivered' } } },
    takingTileBack: { invoke: { src: 'LiftBeside', onDone: { target: 'boundaryIsFull' } } },
    delivered: { type: 'final' },
    boundaryIsFull: { type: 'final' },
  },
});
