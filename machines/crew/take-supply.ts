import { isSupply, isTargetTile, isTiled } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { otherHand } from '../shared/boundary.ts';
import { countAround } from '../shared/surroundings.ts';
import { holdsSomeone, onFreeTile } from './safety.ts';
import { mayTakeTile, takeTile } from './seek-supply.ts';
import { testLink } from './test-link.ts';
import { along, hasCircled, type Pointing, walker } from './walk.ts';

const tiles = along(isTiled);
const inChain = ({ view }: Pointing) => countAround(view, isTiled) === 2;

/**
 * A *link* is a supply tile with several arcs. Testing one costs a lap, so the leader first walks
 * until the supply ends. If it has met no free tile by then, it turns round and tests every link.
 */
export const takeSupply = automaton({
  team: true,
  memory: walker,
  input: ['outside', 'hand'],
  output: ['outside'],
  calls: { TestLink: testLink },
  guards: {
    onFreeTile,
    holdsSomeone,
    supplyEndsHere: (now) => isTargetTile(now.view.around[tiles.follow(now).move]),
    onLink: ({ view }) => isSupply(view.here),
    hasCircled,
    mayTakeTile,
    inChain,
    chainGoesOn: (now) => isSupply(now.view.here) && !onFreeTile(now) && inChain(now),
  },
  actions: {
    pointAfresh: tiles.pointAfresh,
    followTiles: tiles.follow,
    followTilesAndCount: tiles.followAndCount,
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
          { guard: 'supplyEndsHere', actions: 'turnRound', target: 'testingLink' },
          { guard: 'hasCircled', actions: 'turnRound', target: 'testingLink' },
          { actions: 'followTilesAndCount' },
        ],
      },
    },
    testingLink: {
      invoke: {
        src: 'TestLink',
        onDone: [
          { guard: 'onCycle', target: 'lifting' },
          { actions: 'keepResult', target: 'leavingLink' },
        ],
      },
    },
    leavingLink: {
      on: {
        LOOK: [
          { guard: 'inChain', actions: 'followTiles', target: 'passingChain' },
          { actions: 'followTiles', target: 'seekingLink' },
        ],
      },
    },
    passingChain: {
      description: 'Of a chain of tiles with two neighbours each, all lie on a cycle or none does.',
      on: { LOOK: [{ guard: 'chainGoesOn', actions: 'followTiles' }, { target: 'seekingLink' }] },
    },
    seekingLink: {
      on: {
        LOOK: [
          { guard: 'onFreeTile', target: 'lifting' },
          { guard: 'onLink', target: 'testingLink' },
          { guard: 'mayTakeTile', actions: 'takeTile', target: 'tookTile' },
          { actions: 'followTilesAndCount' },
        ],
      },
    },
    lifting: {
      on: {
        LOOK: [
          { guard: 'holdsSomeone', actions: 'wait' },
          { actions: 'lift', target: 'lifted' },
        ],
      },
    },
    lifted: { type: 'final' },
    tookTile: { type: 'final' },
  },
});
