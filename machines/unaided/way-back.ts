import { DIRECTIONS, type Direction, S, turn } from '../../src/lattice/direction.ts';
import { isDemand, isTargetTile, type View } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { outside } from '../shared/boundary.ts';
import {
  facesSupply,
  followEdgeBack,
  stepAcrossEdge,
  stepBackAcrossEdge,
} from '../shared/target-edges.ts';
import { arm } from './gap.ts';

/** From a bridge, its gap is the one demand node between two target tiles. The depot has none. */
function towardGap({ around }: View): Direction | undefined {
  const isBank = (side: Direction) => isTargetTile(around[side]);
  return DIRECTIONS.find((d) => isDemand(around[d]) && isBank(turn(d, -1)) && isBank(turn(d, 1)));
}

export const wayBack = automaton({
  memory: { outside, arm },
  input: ['outside'],
  output: ['arm'],
  guards: {
    facesSupply,
    onBridge: ({ view }) => towardGap(view) !== undefined,
    steppedSouth: ({ context }) => context.outside === S,
  },
  actions: {
    followEdgeBack,
    stepAcrossEdge,
    stepBackAcrossEdge,
    noteArm: ({ view }) => ({ arm: turn(towardGap(view) ?? 0, -2) }),
  },
}).createMachine({
  id: 'WayBack',
  description: "Follows the tour backward to a bridge, or to the depot's top.",
  initial: 'retracing',
  states: {
    retracing: {
      on: {
        LOOK: [
          { guard: 'facesSupply', actions: 'stepAcrossEdge', target: 'onSupply' },
          { actions: 'followEdgeBack' },
        ],
      },
    },
    onSupply: {
      description:
        'The depot may touch the target from the side, but only its top lies south of it.',
      on: {
        LOOK: [
          { guard: 'onBridge', actions: 'noteArm', target: 'atBridge' },
          { guard: 'steppedSouth', target: 'atDepot' },
          { actions: 'stepBackAcrossEdge', target: 'passingDepot' },
        ],
      },
    },
    passingDepot: { on: { LOOK: { actions: 'followEdgeBack', target: 'retracing' } } },
    atBridge: { type: 'final' },
    atDepot: { type: 'final' },
  },
});
