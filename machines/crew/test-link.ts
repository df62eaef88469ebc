import type { Direction } from '../../src/lattice/direction.ts';
import { isTargetTile, isTiled, type View } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { hand, otherHand, outside } from '../shared/boundary.ts';
import { touches, toward } from '../shared/surroundings.ts';
import { along } from './walk.ts';
import { walkLap } from './walk-lap.ts';

// A *gap* is a run of untiled neighbours. It is named by the tile that ends it, going clockwise.
const gapAt = (view: View, untiled: Direction) => toward(view, isTiled, untiled);
const intoNextGap = (view: View, untiled: Direction) =>
  toward(view, (spot) => !spot.tile, gapAt(view, untiled));

/**
 * A link may be lifted exactly if each of its gaps belongs to a boundary of its own. A lap that sets
 * out from such a gap comes back into it, and any other lap comes back into another gap.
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
    builtTileIsNext: (now) => isTargetTile(now.view.around[along(isTiled).follow(now).move]),
    builtTileIsAdjacent: ({ view }) => touches(view, isTargetTile),
    allGapsAreTested: ({ view, context }) =>
      gapAt(view, intoNextGap(view, context.tested)) === gapAt(view, context.outside),
    cameRound: ({ view, context }) => gapAt(view, context.reached) === gapAt(view, context.tested),
  },
  actions: {
    startAtOwnGap: ({ context }) => ({ tested: context.outside }),
    changeHands: ({ context }) => ({ hand: otherHand(context.hand) }),
    chooseNextGap: ({ view, context }) =>
      ({ tested: intoNextGap(view, context.tested), reached: 0 }) as const,
    goOnFromLap: ({ context }) => ({ outside: context.reached }),
  },
}).createMachine({
  id: 'TestLink',
  description: 'Finds out, with the pebble, whether the tiles hold together without this one.',
  initial: 'marking',
  states: {
    marking: {
      description:
        'Either hand decides. It takes the one that is likely to lead away from the built tiles.',
      on: {
        LOOK: [
          {
            guard: 'builtTileIsNext',
            actions: ['startAtOwnGap', 'dropPebble'],
            target: 'choosingGap',
          },
          { actions: ['startAtOwnGap', 'changeHands', 'dropPebble'], target: 'choosingGap' },
        ],
      },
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
        input: ({ context }) => ({ reached: context.tested, hand: context.hand }),
        onDone: { actions: 'keepResult', target: 'judging' },
      },
    },
    judging: {
      description:
        'A branch that hangs on this link may lie on another boundary, which it then follows.',
      on: {
        LOOK: [
          { guard: 'cameRound', target: 'choosingGap' },
          {
            guard: 'builtTileIsAdjacent',
            actions: ['goOnFromLap', 'takePebble'],
            target: 'isNeeded',
          },
          { actions: 'takePebble', target: 'isNeeded' },
        ],
      },
    },
    onCycle: { type: 'final' },
    isNeeded: { type: 'final' },
  },
});
