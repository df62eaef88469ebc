import { opposite, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { outside, sweep } from '../shared/boundary.ts';
import {
  facesDemand,
  followEdgeBack,
  followEdgeOn,
  stepAcrossEdge,
  stepBackAcrossEdge,
} from '../shared/target-edges.ts';
import { arm, towardPocket } from './gap.ts';
import { toNextDemand } from './to-next-demand.ts';

/**
 * The agent cannot recognise a node, so it leaves the marker beside the gap. A demand node is that
 * gap again if it has supply in the same direction, on the side from which the agent arrives.
 */
export const probePocket = automaton({
  memory: { arm, outside },
  input: ['arm'],
  output: ['outside'],
  guards: {
    facesDemand,
    markerIsBeside: ({ view, context: { arm, outside } }) =>
      isSupply(view.around[towardPocket(arm)]) &&
      sweep(view, isTargetTile, opposite(outside), 'left').includes(towardPocket(arm)),
  },
  actions: {
    followEdgeOn,
    followEdgeBack,
    stepAcrossEdge,
    stepBackAcrossEdge,
    stepIntoPocket: ({ context }) => ({ move: towardPocket(context.arm) }),
    stepOntoArm: ({ context: { arm } }) => ({ move: turn(arm, 1), outside: opposite(arm) }),
    stepOntoMarker: ({ context }) => ({ move: turn(context.arm, 4) }),
  },
}).createMachine({
  id: 'ProbePocket',
  description: 'Sets the marker down beside a gap, and tours the pocket to its first demand node.',
  initial: 'onGap',
  states: {
    onGap: { on: { LOOK: { actions: 'stepIntoPocket', target: 'marking' } } },
    marking: { on: { LOOK: { actions: 'place', target: 'onMarker' } } },
    onMarker: { on: { LOOK: { actions: 'stepOntoArm', target: 'settingOut' } } },
    ...toNextDemand,
    onDemand: {
      on: {
        LOOK: [
          { guard: 'markerIsBeside', target: 'backAtGap' },
          { actions: 'stepBackAcrossEdge', target: 'turningBack' },
        ],
      },
    },
    turningBack: { on: { LOOK: { actions: 'followEdgeBack', target: 'retracing' } } },
    retracing: {
      on: {
        LOOK: [
          { guard: 'facesDemand', actions: 'stepOntoMarker', target: 'fetchingMarker' },
          { actions: 'followEdgeBack' },
        ],
      },
    },
    fetchingMarker: { on: { LOOK: { actions: 'lift', target: 'holdingMarker' } } },
    holdingMarker: { on: { LOOK: { actions: 'stepOntoArm', target: 'foundDemand' } } },
    backAtGap: { type: 'final' },
    foundDemand: { type: 'final' },
  },
});
