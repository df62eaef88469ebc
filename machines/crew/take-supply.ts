import { isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { otherHand } from '../shared/boundary.ts';
import { holdsSomeone, onFreeTile } from './safety.ts';
import { searchBranch } from './search-branch.ts';
import { besideLoadedPorter, takeTile } from './seek-supply.ts';
import { along, hasCircled, isBeside, walker } from './walk.ts';

const tiles = along(isTiled);

/**
 * Three walks, from the cheapest to the surest: the first looks only for a free tile, the second
 * tests a few links, and the third tests them all. The third fails only if porters change the tiles.
 */
export const takeSupply = automaton({
  team: true,
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  calls: { SearchBranch: searchBranch },
  guards: {
    onFreeTile,
    supplyEndsHere: (now) => isTargetTile(now.view.around[tiles.follow(now).move]),
    hasCircledToRoot: (now) => hasCircled(now) && isBeside(isTargetTile)(now),
    holdsNobody: (now) => !holdsSomeone(now),
    besideLoadedPorter,
  },
  actions: {
    pointAfresh: tiles.pointAfresh,
    followTiles: tiles.followAndCount,
    turnRound: ({ context }) => ({ hand: otherHand(context.hand), circles: 0 }) as const,
    takeTile,
  },
}).createMachine({
  id: 'TakeSupply',
  description: 'Follows a boundary of the tiles, and lifts a free tile or a link on a cycle.',
  initial: 'entering',
  states: {
    entering: { on: { LOOK: { actions: 'pointAfresh', target: 'seekingFreeTile' } } },
    seekingFreeTile: {
      on: {
        LOOK: [
          { guard: 'onFreeTile', target: 'lifting' },
          { guard: 'supplyEndsHere', actions: 'turnRound', target: 'testingLikelyLinks' },
          { guard: 'hasCircledToRoot', actions: 'turnRound', target: 'testingLikelyLinks' },
          { actions: 'followTiles' },
        ],
      },
    },
    testingLikelyLinks: {
      invoke: {
        src: 'SearchBranch',
        input: ({ context: { outside, hand } }) => ({ outside, hand, testsAll: false }),
        onDone: [
          { guard: 'onSafeTile', actions: 'keepResult', target: 'lifting' },
          { actions: 'keepResult', target: 'testingAllLinks' },
        ],
      },
    },
    testingAllLinks: {
      invoke: {
        src: 'SearchBranch',
        input: ({ context: { outside, hand } }) => ({ outside, hand, testsAll: true }),
        onDone: [
          { guard: 'onSafeTile', actions: 'keepResult', target: 'lifting' },
          { actions: 'keepResult', target: 'testingLikelyLinks' },
        ],
      },
    },
    lifting: {
      on: {
        LOOK: [
          { guard: 'holdsNobody', actions: 'lift', target: 'lifted' },
          { guard: 'besideLoadedPorter', actions: 'takeTile', target: 'tookTile' },
          { actions: 'wait' },
        ],
      },
    },
    lifted: { type: 'final' },
    tookTile: { type: 'final' },
  },
});
