import { opposite, turn } from '../../src/lattice/direction.ts';
import { isSupply } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { lastTile } from '../depot/lift-depot-tile.ts';
import { outside } from '../shared/boundary.ts';
import {
  facesDemand,
  followEdgeOn,
  stepAcrossEdge,
  targetTileArcs,
} from '../shared/target-edges.ts';
import { arm, pastArc, towardPocket } from './gap.ts';
import { toNextDemand } from './to-next-demand.ts';

export const tour = automaton({
  memory: { outside, arm, lastTile },
  input: ['outside', 'lastTile'],
  output: ['outside', 'arm'],
  guards: {
    facesDemand,
    enclosesNothing: ({ view }) => targetTileArcs(view).length === 1,
    bridgeStands: ({ view, context }) => isSupply(view.around[towardPocket(context.arm)]),
    holdsLastTile: ({ context }) => context.lastTile,
  },
  actions: {
    followEdgeOn,
    stepAcrossEdge,
    pointPastArc: ({ view, context }) => ({
      outside: pastArc(view, opposite(context.outside), 'left'),
    }),
    findArm: ({ view, context }) => ({
      arm: turn(pastArc(view, opposite(context.outside), 'right'), 1),
    }),
  },
}).createMachine({
  id: 'Tour',
  description: 'Carries the tile to the next demand node, and fills it unless it is a gap.',
  initial: 'settingOut',
  states: {
    ...toNextDemand,
    onDemand: {
      on: {
        LOOK: [
          { guard: 'enclosesNothing', actions: ['pointPastArc', 'place'], target: 'delivered' },
          { actions: 'findArm', target: 'onGap' },
        ],
      },
    },
    onGap: {
      description: 'With the last tile, no demand can be left behind a gap that has no bridge.',
      on: {
        LOOK: [
          { guard: 'bridgeStands', target: 'atBridge' },
          { guard: 'holdsLastTile', actions: 'place', target: 'delivered' },
          { target: 'atGap' },
        ],
      },
    },
    delivered: { type: 'final' },
    atBridge: { type: 'final' },
    atGap: { type: 'final' },
  },
});
