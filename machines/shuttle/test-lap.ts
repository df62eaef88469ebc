import { turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { liftBeside, placeBeside } from '../shared/beside.ts';
import { flank, outside } from '../shared/boundary.ts';
import {
  facesDemand,
  facesSupply,
  followEdgeBack,
  followEdgeOn,
  stepAcrossEdge,
} from '../shared/target-edges.ts';

/**
 * Lifts the corner tile underfoot, which leaves a notch, and walks to the first supply or demand.
 * The target is tiled exactly if that is the notch again. To tell, the agent sets the tile down as
 * a marker, in the direction `mark` from the demand node, and looks for it at the notch.
 *
 *           x             c  the notch
 *       b       .         a  the tile over which the lap leaves
 *           c             b  the tile over which it comes back, which may be `a`
 *       a       .         x  the marker
 *           .
 *
 * Whatever the answer, every tile ends where it was.
 */
export const testLap = automaton({
  memory: { outside, mark: direction.describe('Points from the demand node at the marker') },
  input: ['outside'],
  output: ['outside'],
  calls: { PlaceBeside: placeBeside, LiftBeside: liftBeside },
  guards: {
    facesDemand,
    facesSupply,
    facesMarker: (now) => !now.view.carrying && facesSupply(now),
    mayFaceNotch: (now) => {
      const { outside, mark } = now.context;
      if (!facesDemand(now) || turn(outside, -2) !== mark) return false;
      const { tile, target } = now.view.around[turn(outside, -1)];
      return !tile && !target;
    },
    carrying: ({ view }) => view.carrying,
    markerIsHere: ({ view, context }) => isSupply(view.around[context.mark]),
  },
  actions: {
    followEdgeOn,
    followEdgeBack,
    stepAcrossEdge,
    chooseMark: ({ view, context }) => ({
      mark: flank(view, isTargetTile, context.outside, 'right'),
    }),
    leaveNotch: ({ view, context }) => {
      const move = turn(flank(view, isTargetTile, context.mark, 'left'), 1);
      return { move, outside: turn(move, -2) };
    },
    pointAtMark: ({ context }) => ({ outside: context.mark }),
  },
}).createMachine({
  id: 'TestLap',
  description: 'Finds out whether the target is tiled, by a lap from a notch.',
  initial: 'onCorner',
  states: {
    onCorner: { on: { LOOK: { actions: ['chooseMark', 'lift'], target: 'settingOut' } } },
    settingOut: { on: { LOOK: { actions: 'leaveNotch', target: 'touring' } } },
    touring: {
      on: {
        LOOK: [
          { guard: 'facesMarker', target: 'takingMarkerBack' },
          { guard: 'facesSupply', target: 'retracing' },
          { guard: 'mayFaceNotch', actions: 'followEdgeBack', target: 'marking' },
          { guard: 'facesDemand', actions: 'followEdgeBack', target: 'retracing' },
          { actions: 'followEdgeOn' },
        ],
      },
    },
    marking: {
      invoke: {
        src: 'PlaceBeside',
        input: ({ context }) => ({ side: context.outside }),
        onDone: { target: 'retracing' },
      },
    },
    takingMarkerBack: {
      invoke: {
        src: 'LiftBeside',
        input: ({ context }) => ({ side: context.outside }),
        onDone: { target: 'retracing' },
      },
    },
    retracing: {
      on: {
        LOOK: [
          { guard: 'facesDemand', actions: 'stepAcrossEdge', target: 'inNotch' },
          { actions: 'followEdgeBack' },
        ],
      },
    },
    inNotch: {
      on: {
        LOOK: [
          { guard: 'carrying', actions: ['pointAtMark', 'place'], target: 'failed' },
          { guard: 'markerIsHere', target: 'takingMarkerIn' },
          { target: 'settingOut' },
        ],
      },
    },
    takingMarkerIn: {
      invoke: {
        src: 'LiftBeside',
        input: ({ context }) => ({ side: context.mark }),
        onDone: { target: 'mending' },
      },
    },
    mending: { on: { LOOK: { actions: 'place', target: 'finished' } } },
    failed: { type: 'final' },
    finished: { type: 'final' },
  },
});
