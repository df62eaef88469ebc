import { opposite, turn } from '../../src/lattice/direction.ts';
import { isSupply, isTargetTile } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { liftBeside } from '../shared/beside.ts';
import { outside } from '../shared/boundary.ts';
import {
  facesDemand,
  followEdgeBack,
  followEdgeOn,
  stepAcrossEdge,
  stepBackAcrossEdge,
} from '../shared/target-edges.ts';
import { arm, towardPocket, towardRoot } from './gap.ts';
import { toNextDemand } from './to-next-demand.ts';

/** Every bridge that the agent leaves standing has work behind it. The last tile relies on that. */
export const checkBridge = automaton({
  memory: { arm, outside },
  input: ['arm'],
  output: ['outside'],
  calls: { LiftBeside: liftBeside },
  guards: {
    facesDemand,
    onOwnGap: ({ view, context: { arm, outside } }) =>
      opposite(outside) === towardRoot(arm) &&
      isSupply(view.around[towardPocket(arm)]) &&
      isTargetTile(view.around[arm]),
  },
  actions: {
    followEdgeOn,
    followEdgeBack,
    stepAcrossEdge,
    stepBackAcrossEdge,
    stepOntoRoot: ({ context: { arm } }) => ({ move: opposite(arm), outside: turn(arm, 1) }),
    stepOntoArm: ({ context: { arm } }) => ({ move: arm, outside: opposite(arm) }),
  },
}).createMachine({
  id: 'CheckBridge',
  description:
    'Tours an island from its bridge, and moves the bridge into the gap if it is finished.',
  initial: 'onBridge',
  states: {
    onBridge: { on: { LOOK: { actions: 'stepOntoRoot', target: 'settingOut' } } },
    ...toNextDemand,
    onDemand: {
      on: {
        LOOK: [
          { guard: 'onOwnGap', target: 'fetchingBridge' },
          { actions: 'stepBackAcrossEdge', target: 'turningBack' },
        ],
      },
    },
    fetchingBridge: {
      invoke: {
        src: 'LiftBeside',
        input: ({ context }) => ({ side: towardPocket(context.arm) }),
        onDone: { target: 'fillingGap' },
      },
    },
    fillingGap: { on: { LOOK: { actions: 'place', target: 'closed' } } },
    turningBack: { on: { LOOK: { actions: 'followEdgeBack', target: 'retracing' } } },
    retracing: {
      on: {
        LOOK: [
          { guard: 'facesDemand', actions: 'stepAcrossEdge', target: 'onGap' },
          { actions: 'followEdgeBack' },
        ],
      },
    },
    onGap: { on: { LOOK: { actions: 'stepOntoArm', target: 'standing' } } },
    closed: { type: 'final' },
    standing: { type: 'final' },
  },
});
