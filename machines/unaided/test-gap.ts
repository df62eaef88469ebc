import { opposite, turn } from '../../src/lattice/direction.ts';
import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';
import { liftBeside } from '../shared/beside.ts';
import { outside } from '../shared/boundary.ts';
import { targetTileArcs } from '../shared/target-edges.ts';
import { arm, pastArc, towardPocket, towardRoot } from './gap.ts';
import { probePocket } from './probe-pocket.ts';

/** A ring is closed only when everything inside it is finished. */
export const testGap = automaton({
  memory: { arm, outside, inSecondPocket: flag.describe("It is testing the gap's second pocket") },
  input: ['arm'],
  output: ['outside'],
  calls: { ProbePocket: probePocket, LiftBeside: liftBeside },
  guards: {
    pocketBeginsWithDemand: ({ view, context }) => isDemand(view.around[towardPocket(context.arm)]),
    // The probe has stepped onto the gap from the pocket's last tile, toward `outside`.
    hidesIsland: ({ view, context: { arm, outside } }) =>
      opposite(outside) === turn(arm, 2) && isDemand(view.around[towardRoot(arm)]),
    secondPocketFollows: ({ view, context }) =>
      !context.inSecondPocket && targetTileArcs(view).length === 3,
  },
  actions: {
    stepOntoArm: ({ context: { arm } }) => ({ move: arm, outside: opposite(arm) }),
    takeNextArm: ({ context }) => ({ arm: opposite(context.outside), inSecondPocket: true }),
    pointPastLastArc: ({ view, context }) => ({
      outside: pastArc(view, opposite(context.outside), 'right'),
    }),
  },
}).createMachine({
  id: 'TestGap',
  description:
    'Fills a gap if its pockets are finished, or leaves a bridge if one hides an island.',
  initial: 'atPocket',
  states: {
    atPocket: {
      on: {
        LOOK: [
          { guard: 'pocketBeginsWithDemand', actions: 'stepOntoArm', target: 'pocketIsUnfinished' },
          { target: 'probing' },
        ],
      },
    },
    probing: {
      invoke: {
        src: 'ProbePocket',
        onDone: [
          { guard: 'backAtGap', actions: 'keepResult', target: 'pocketIsFinished' },
          { actions: 'keepResult', target: 'pocketIsUnfinished' },
        ],
      },
    },
    pocketIsFinished: {
      on: {
        LOOK: [
          { guard: 'hidesIsland', actions: 'stepOntoArm', target: 'bridged' },
          { target: 'fetchingMarker' },
        ],
      },
    },
    fetchingMarker: {
      invoke: {
        src: 'LiftBeside',
        input: ({ context }) => ({ side: towardPocket(context.arm) }),
        onDone: { target: 'holdingMarker' },
      },
    },
    holdingMarker: {
      on: {
        LOOK: [
          { guard: 'secondPocketFollows', actions: 'takeNextArm', target: 'atPocket' },
          { actions: ['pointPastLastArc', 'place'], target: 'filled' },
        ],
      },
    },
    pocketIsUnfinished: { type: 'final' },
    bridged: { type: 'final' },
    filled: { type: 'final' },
  },
});
