import type { Direction } from '../../src/lattice/direction.ts';
import { isTiled, type TeamSpot } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { hand, otherHand, outside } from '../shared/boundary.ts';
import { firstSwept, type Pointing, pointingAt } from './walk.ts';
import { walkLap } from './walk-lap.ts';

/** The first neighbour of a kind from `start` on, against the sense of the hand. */
const backFrom = (now: Pointing, start: Direction, kind: (spot: TeamSpot) => boolean) =>
  firstSwept(pointingAt(now, start), kind, -1) ?? start;

// A *gap* is a run of untiled neighbours. It is named by the tile that comes before it.
const gapAt = (now: Pointing, untiled: Direction) => backFrom(now, untiled, isTiled);
const intoPreviousGap = (now: Pointing, untiled: Direction) =>
  backFrom(now, gapAt(now, untiled), (spot) => !spot.tile);

/**
 * A link may be lifted exactly if each of its gaps belongs to a boundary of its own. A lap that sets
 * out from such a gap comes back into it, and any other lap comes back into another gap.
 *
 * The laps go by the other hand, from every gap but the leader's own, and so never set out along the
 * arc behind the leader. A lap that fails has gone around a part that hangs on the link. The leader
 * then points into the gap where that lap ended, from which its own hand leads around the same part.
 */
export const testLink = automaton({
  team: true,
  aid: 'pebbles',
  memory: {
    outside,
    hand,
    tested: direction.describe('Points into the gap from which the lap sets out'),
    reached: direction.describe('Points into the gap into which the lap came back'),
  },
  input: ['outside', 'hand'],
  output: ['outside'],
  calls: { WalkLap: walkLap },
  guards: {
    allGapsAreTested: (now) =>
      gapAt(now, intoPreviousGap(now, now.context.tested)) === gapAt(now, now.context.outside),
    cameRound: (now) => gapAt(now, now.context.reached) === gapAt(now, now.context.tested),
  },
  actions: {
    startAtOwnGap: ({ context }) => ({ tested: context.outside }),
    chooseNextGap: (now) =>
      ({ tested: intoPreviousGap(now, now.context.tested), reached: 0 }) as const,
    goOnFromLap: ({ context }) => ({ outside: context.reached }),
  },
}).createMachine({
  id: 'TestLink',
  description: 'Finds out, with the pebble, whether the tiles hold together without this one.',
  initial: 'marking',
  states: {
    marking: {
      on: { LOOK: { actions: ['startAtOwnGap', 'dropPebble'], target: 'choosingGap' } },
    },
    choosingGap: {
      on: {
        LOOK: [
          { guard: 'allGapsAreTested', actions: 'takePebble', target: 'onCycle' },
          { actions: 'chooseNextGap', target: 'walkingLap' },
        ],
      },
    },
    walkingLap: {
      invoke: {
        src: 'WalkLap',
        input: ({ context }) => ({ reached: context.tested, hand: otherHand(context.hand) }),
        onDone: { actions: 'keepResult', target: 'judging' },
      },
    },
    judging: {
      on: {
        LOOK: [
          { guard: 'cameRound', target: 'choosingGap' },
          { actions: ['goOnFromLap', 'takePebble'], target: 'isNeeded' },
        ],
      },
    },
    onCycle: { type: 'final' },
    isNeeded: { type: 'final' },
  },
});
