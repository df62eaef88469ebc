import { S } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { buildDepot } from '../depot/build-depot.ts';
import { lastTile, liftDepotTile } from '../depot/lift-depot-tile.ts';
import { outside } from '../shared/boundary.ts';
import { checkBridge } from './check-bridge.ts';
import { crossBridge } from './cross-bridge.ts';
import { enterRoot } from './enter-root.ts';
import { testGap } from './test-gap.ts';
import { tour } from './tour.ts';
import { wayBack } from './way-back.ts';

/** docs/theory/unaided.md has the idea, the invariants and the argument. */
export const unaided = automaton({
  memory: {
    outside,
    arm: direction.describe("Points at a gap's arm, or at what a root hangs on"),
    lastTile,
  },
  calls: {
    BuildDepot: buildDepot,
    LiftDepotTile: liftDepotTile,
    EnterRoot: enterRoot,
    Tour: tour,
    TestGap: testGap,
    CrossBridge: crossBridge,
    WayBack: wayBack,
    CheckBridge: checkBridge,
  },
  guards: { depotIsEmpty: ({ context }) => context.lastTile },
  actions: { faceDepot: () => ({ outside: S, arm: S }) },
}).createMachine({
  id: 'Unaided',
  description: 'Tiles any target from a depot in O(n²) steps, without any aid, and halts.',
  initial: 'buildingDepot',
  states: {
    buildingDepot: { invoke: { src: 'BuildDepot', onDone: { target: 'liftingDepotTile' } } },
    liftingDepotTile: {
      invoke: {
        src: 'LiftDepotTile',
        onDone: { actions: ['keepResult', 'faceDepot'], target: 'enteringRoot' },
      },
    },
    enteringRoot: {
      invoke: {
        src: 'EnterRoot',
        onDone: [
          { guard: 'rootIsBuilt', target: 'touring' },
          { guard: 'depotIsEmpty', target: 'finished' },
          { actions: 'keepResult', target: 'goingBack' },
        ],
      },
    },
    touring: {
      invoke: {
        src: 'Tour',
        onDone: [
          { guard: 'atGap', actions: 'keepResult', target: 'testingGap' },
          { guard: 'atBridge', actions: 'keepResult', target: 'crossingBridge' },
          { guard: 'depotIsEmpty', target: 'finished' },
          { actions: 'keepResult', target: 'goingBack' },
        ],
      },
    },
    testingGap: {
      invoke: {
        src: 'TestGap',
        onDone: [
          { guard: 'pocketIsUnfinished', actions: 'keepResult', target: 'touring' },
          { actions: 'keepResult', target: 'goingBack' },
        ],
      },
    },
    crossingBridge: {
      invoke: { src: 'CrossBridge', onDone: { actions: 'keepResult', target: 'enteringRoot' } },
    },
    goingBack: {
      invoke: {
        src: 'WayBack',
        onDone: [
          { guard: 'atBridge', actions: 'keepResult', target: 'checkingBridge' },
          { target: 'liftingDepotTile' },
        ],
      },
    },
    checkingBridge: {
      invoke: { src: 'CheckBridge', onDone: { actions: 'keepResult', target: 'goingBack' } },
    },
    finished: { type: 'final' },
  },
});
