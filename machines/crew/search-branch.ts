import { isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton, type Situation } from '../builder/automaton.ts';
import { type ContextOf, flag, oneOf, saturate } from '../builder/domain.ts';
import { bend, follow, hand, outside } from '../shared/boundary.ts';
import { tileArcs } from '../shared/surroundings.ts';
import { onFreeTile } from './safety.ts';
import { testLink } from './test-link.ts';
import { firstSwept, isBeside, type Pointing, pointingAt } from './walk.ts';

/** The walk around the outside of a ring turns away from the outside by at least this many sixths. */
const RING = 4;

const memory = {
  outside,
  hand,
  curl: oneOf(0, 1, 2, 3, 4).describe('Net turns away from the outside since the last test'),
  testsAll: flag.describe('It tests every link, and not only those that look like part of a ring'),
};

function curlAfterTurn({ view, context }: Situation<ContextOf<typeof memory>>) {
  return saturate(memory.curl, context.curl, bend(view, isTiled, context.outside, context.hand));
}

/** Points into the gap that follows a built tile, so that TestLink knows which arc holds them. */
function pointPastBuiltTile(now: Pointing) {
  const built = firstSwept(now, isTargetTile, -1) ?? now.context.outside;
  return { outside: firstSwept(pointingAt(now, built), (spot) => !spot.tile) ?? built };
}

/**
 * The leader starts on a *root*, a supply tile beside a built one. If the root is not safe to lift, a
 * *branch* without built tiles hangs on it, and the walk around that branch passes a safe tile.
 * Each test costs a lap, so without `testsAll` only the likeliest links are tested.
 */
export const searchBranch = automaton({
  team: true,
  memory,
  input: ['outside', 'hand', 'testsAll'],
  output: ['outside'],
  calls: { TestLink: testLink },
  guards: {
    onFreeTile,
    builtTileIsAdjacent: isBeside(isTargetTile),
    onLinkToTest: (now) =>
      tileArcs(now.view).length === 2 && (now.context.testsAll || curlAfterTurn(now) === RING),
  },
  actions: {
    pointPastBuiltTile,
    forgetTurns: () => ({ curl: 0 }) as const,
    noteTurn: (now) => ({ curl: curlAfterTurn(now) }),
    followTiles: ({ view, context }) => follow(view, isTiled, context.outside, context.hand),
  },
}).createMachine({
  id: 'SearchBranch',
  description: 'Tests a supply tile beside a built one, and then the links that hang on it.',
  initial: 'onRoot',
  states: {
    onRoot: { on: { LOOK: { actions: 'pointPastBuiltTile', target: 'testing' } } },
    testing: {
      invoke: {
        src: 'TestLink',
        onDone: [
          { guard: 'onCycle', target: 'onSafeTile' },
          { actions: 'keepResult', target: 'onNeededTile' },
        ],
      },
    },
    onNeededTile: { on: { LOOK: { actions: 'followTiles', target: 'walking' } } },
    walking: {
      on: {
        LOOK: [
          { guard: 'onFreeTile', target: 'onSafeTile' },
          { guard: 'builtTileIsAdjacent', target: 'backOnRoot' },
          { guard: 'onLinkToTest', actions: 'forgetTurns', target: 'testing' },
          { actions: ['noteTurn', 'followTiles'] },
        ],
      },
    },
    onSafeTile: { type: 'final' },
    backOnRoot: { type: 'final' },
  },
});
