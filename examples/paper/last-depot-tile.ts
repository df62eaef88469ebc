// The first phases of Section 4.3 as they are printed. The machine stops where the paper sets
// boundaryFlag and goes on to explore the target.
import {
  automaton,
  direction,
  follow,
  isDemand,
  isSupply,
  isTarget,
  machines,
  S,
  touches,
} from 'tilewright';

const fillMainBoundary = automaton({
  memory: { outside: direction },
  calls: { FillDemand: machines['maze/FillDemand'] },
  guards: {
    onDemand: ({ view }) => isDemand(view.here),
    demandIsAdjacent: ({ view }) => touches(view, isDemand),
    supplyToSouth: ({ view }) => isSupply(view.around[S]),
  },
  actions: {
    faceSouth: () => ({ outside: S }),
    followByLeftHand: ({ view, context }) => follow(view, isTarget, context.outside, 'left'),
    followByRightHand: ({ view, context }) => follow(view, isTarget, context.outside, 'right'),
  },
}).createMachine({
  id: 'FillMainBoundary',
  initial: 'aboveDepot',
  states: {
    aboveDepot: {
      on: {
        LOOK: [
          { guard: 'onDemand', actions: 'place', target: 'delivered' },
          { guard: 'demandIsAdjacent', actions: 'faceSouth', target: 'delivering' },
          { actions: ['faceSouth', 'followByLeftHand'], target: 'seekingDemand' },
        ],
      },
    },
    seekingDemand: {
      on: {
        LOOK: [
          { guard: 'demandIsAdjacent', target: 'delivering' },
          { guard: 'supplyToSouth', target: 'boundaryIsFull' },
          { actions: 'followByLeftHand' },
        ],
      },
    },
    delivering: { invoke: { src: 'FillDemand', onDone: { target: 'returning' } } },
    returning: {
      on: {
        LOOK: [{ guard: 'supplyToSouth', target: 'delivered' }, { actions: 'followByRightHand' }],
      },
    },
    delivered: { type: 'final' },
    boundaryIsFull: { type: 'final' },
  },
});

export default automaton({
  calls: {
    BuildDepot: machines['depot/BuildDepot'],
    LiftDepotTile: machines['depot/LiftDepotTile'],
    FillMainBoundary: fillMainBoundary,
  },
}).createMachine({
  id: 'MainBoundaryAsPrinted',
  initial: 'buildingDepot',
  states: {
    buildingDepot: { invoke: { src: 'BuildDepot', onDone: { target: 'liftingDepotTile' } } },
    liftingDepotTile: { invoke: { src: 'LiftDepotTile', onDone: { target: 'filling' } } },
    filling: {
      invoke: {
        src: 'FillMainBoundary',
        onDone: [
          { guard: 'delivered', target: 'liftingDepotTile' },
          { target: 'boundaryFlagIsSet' },
        ],
      },
    },
    boundaryFlagIsSet: { type: 'final' },
  },
});
