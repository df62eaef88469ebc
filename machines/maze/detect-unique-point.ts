import { type Direction, N, opposite, S } from '../../src/lattice/direction.ts';
import type { Kind } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import type { Automaton } from '../builder/chart.ts';
import { flag, saturate } from '../builder/domain.ts';
import { followEdge, otherHand } from '../shared/boundary.ts';
import {
  facing,
  type HeightKeeper,
  hasOddTurnsAfter,
  level,
  RISE,
  TOP_LEVEL,
  walk,
} from './height.ts';

/** Decides whether the edge that the agent faces is its boundary's unique point, and returns to it. */
export type Detector<TContext extends object> = Automaton<
  TContext,
  { readonly facing: typeof N | typeof S },
  { readonly exit: 'unique' | 'ordinary' }
>;

/** How far the middle of the agent's edge lies above the candidate, in quarter tiles. */
const edgeHeight = (edge: { level: number; outside: Direction }) =>
  2 * (edge.level - 1) + RISE[edge.outside];

/**
 * Tests whether a candidate edge is its boundary's unique point (see landmarks.ts), after Blum and
 * Kozen.
 *
 * The agent sets out westward along the boundary. A *hop* is its walk from one edge at the
 * candidate's height to the next. In this hole, the top edges of w and e are the lowest:
 *
 *         O
 *       O   O
 *     O   .   O      The hop from e ends at w, further west. The pointer makes no full turn.
 *       .   .        The hop from w *goes around*: it passes over the top of the hole, and ends
 *     O   O   O      at e, further east. The pointer makes one full turn.
 *       w   e
 *
 * Among a boundary's lowest edges, only the hop from the westernmost goes around. So:
 *
 * 1. If the boundary ever reaches lower than the candidate, the candidate is ordinary.
 * 2. If the first hop does not go around, it has found an edge further west: ordinary again.
 * 3. If it does, the agent hops on. When a second hop goes around, that is the first one over
 *    again. The agent has seen the whole boundary, and the candidate is the unique point.
 *
 * The agent cannot recognise the candidate, so it finds it again by walking back with the other
 * hand. If no hop has gone around, it stops at the first edge at the candidate's height. Otherwise
 * it stops once it has undone a hop that went around.
 */
export function detectUniquePoint<TContext extends object>(
  shape: Kind,
  keeper: HeightKeeper<TContext>,
) {
  return automaton({
    memory: {
      ...walk,
      facing,
      circled: flag.describe('The first hop went around the boundary'),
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
      // An edge at this height that faces the other way shows that the boundary goes lower
      // elsewhere.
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
        // The pointer turns on by a sixth if the agent stays, and back by a sixth if it moves.
        const step = followEdge(view, shape, context.outside, context.hand);
        const rise = step.move === undefined ? 0 : RISE[step.move];
        return {
          level: saturate(level, context.level, rise),
          wound: hasOddTurnsAfter(context, step.move === undefined ? 1 : -1),
          ...step,
        };
      },
      noteCircle: () => ({ circled: true, wound: false }),
      noteUnique: () => ({ unique: true, wound: false }),
      turnBack: ({ context }) => ({ hand: otherHand(context.hand) }),
    },
  }).createMachine({
    id: 'DetectUniquePoint',
    description:
      "Decides whether an edge is the westernmost of its boundary's southernmost (Section 4.1, Theorem 7). The paper leaves the details to Blum and Kozen.",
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
