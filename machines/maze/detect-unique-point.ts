import { type Direction, N, opposite, S } from '../../src/lattice/direction.ts';
import type { Kind } from '../../src/lattice/view.ts';
import { automaton } from '../base/automaton.ts';
import { followEdge, otherHand } from '../base/boundary.ts';
import type { Automaton } from '../base/chart.ts';
import { flag, saturate } from '../base/domain.ts';
import { facing, type HeightKeeper, level, RISE, rewound, TOP_LEVEL, walk } from './height.ts';

/** Decides whether the edge that the agent faces is its boundary's unique point, and returns to it. */
export type Detector<TContext extends object> = Automaton<
  TContext,
  { readonly facing: typeof N | typeof S },
  { readonly exit: 'unique' | 'ordinary' }
>;

/** The height of an edge's middle above the candidate, in quarter tiles. */
const edgeHeight = (edge: { level: number; outside: Direction }) =>
  2 * (edge.level - 1) + RISE[edge.outside];

/**
 * After Blum and Kozen. The agent follows the boundary westward, hopping from one edge at the
 * candidate's height to the next. A hop either goes west or winds once, and lands east. The
 * candidate is the westernmost of the southernmost edges exactly if the first hop winds, and
 * another does before the boundary drops lower. The way back ends with the first winding hop undone.
 */
export function detectUniquePoint<TContext extends object>(
  shape: Kind,
  keeper: HeightKeeper<TContext>,
) {
  return automaton({
    memory: {
      ...walk,
      facing,
      circled: flag.describe('The first hop went round the boundary'),
      unique: flag.describe('The candidate is the unique point'),
    },
    input: ['facing'],
    calls: { KeepHeight: keeper as HeightKeeper<object> },
    guards: {
      climbsBeyondOwnCount: ({ view, context }) => {
        const { move } = followEdge(view, shape, context.outside, context.hand);
        return move !== undefined && context.level + RISE[move] > TOP_LEVEL;
      },
      aboveCandidate: ({ context }) => edgeHeight(context) > 0,
      reachesLower: ({ context }) =>
        edgeHeight(context) < 0 || context.outside === opposite(context.facing),
      secondHopWentRound: ({ context }) => context.wound && context.circled,
      hopWentRound: ({ context }) => context.wound,
      firstHopWentRound: ({ context }) => context.circled,
      candidateLiesFurther: ({ context }) =>
        edgeHeight(context) !== 0 || (context.circled && !context.wound),
      foundUnique: ({ context }) => context.unique,
    },
    actions: {
      headWest: ({ context }) =>
        context.facing === N
          ? { outside: N, hand: 'right', level: 0 }
          : { outside: S, hand: 'left', level: 2 },
      followEdge: ({ view, context }) => {
        const { outside, hand, wound } = context;
        const step = followEdge(view, shape, outside, hand);
        const rise = step.move === undefined ? 0 : RISE[step.move];
        return {
          ...step,
          level: saturate(level, context.level, rise),
          wound: rewound(wound, outside, hand, rise === 0 ? 1 : -1),
        };
      },
      noteCircle: () => ({ circled: true, wound: false }),
      noteUnique: () => ({ unique: true, wound: false }),
      turnBack: ({ context }) => ({ hand: otherHand(context.hand) }),
    },
  }).createMachine({
    id: 'DetectUniquePoint',
    description: "Decides whether an edge is the westernmost of its boundary's southernmost.",
    initial: 'atCandidate',
    states: {
      atCandidate: { on: { LOOK: { actions: 'headWest', target: 'advancing' } } },
      advancing: {
        on: {
          LOOK: [
            { guard: 'climbsBeyondOwnCount', target: 'climbing' },
            { actions: 'followEdge', target: 'comparing' },
          ],
        },
      },
      climbing: {
        invoke: { src: 'KeepHeight', onDone: { actions: 'keepResult', target: 'advancing' } },
      },
      comparing: {
        on: {
          LOOK: [
            { guard: 'aboveCandidate', target: 'advancing' },
            { guard: 'reachesLower', actions: 'turnBack', target: 'retreating' },
            {
              guard: 'secondHopWentRound',
              actions: ['noteUnique', 'turnBack'],
              target: 'retreating',
            },
            { guard: 'hopWentRound', actions: 'noteCircle', target: 'advancing' },
            { guard: 'firstHopWentRound', target: 'advancing' },
            { actions: 'turnBack', target: 'retreating' },
          ],
        },
      },
      retreating: {
        on: {
          LOOK: [
            { guard: 'climbsBeyondOwnCount', target: 'climbingBack' },
            { actions: 'followEdge', target: 'seekingCandidate' },
          ],
        },
      },
      climbingBack: {
        invoke: { src: 'KeepHeight', onDone: { actions: 'keepResult', target: 'retreating' } },
      },
      seekingCandidate: {
        on: {
          LOOK: [
            { guard: 'candidateLiesFurther', target: 'retreating' },
            { guard: 'foundUnique', target: 'unique' },
            { target: 'ordinary' },
          ],
        },
      },
      unique: { type: 'final' },
      ordinary: { type: 'final' },
    },
  });
}
