import { N, opposite, S } from '../../src/lattice/direction.ts';
import { isDemand, isTargetTile, type TeamSpot } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { flag } from '../builder/domain.ts';
import { scan } from '../shared/boundary.ts';
import { mayPlace } from './safety.ts';
import { searchColumn } from './search-column.ts';
import {
  along,
  circlesAfter,
  firstSwept,
  hasCircled,
  isBeside,
  isBlocked,
  type Pointing,
  walker,
  wasShoved,
} from './walk.ts';

export const mayGive = flag.describe('It may hand its tile to an idle porter');

const built = along(isTargetTile);
// The tile is read first, as in `isEnclosed`, so that the two split the views into fewer classes.
const isIdlePorter = (spot: TeamSpot) => spot.tile && spot.agent && !spot.carrying;
const faced = ({ view, context }: Pointing) => view.around[context.outside];

/**
 * The pointer turns by one node at a time, and each demand node that it comes to is tried. After
 * three circles demand may be walled in, so a porter also searches each column, and the leader gives up.
 */
export const fillDemand = automaton({
  team: true,
  aid: 'pebbles',
  memory: {
    ...walker,
    mayGive,
    hasTried: flag.describe('It has been on the node that it faces'),
  },
  input: ['outside', 'hand', 'mayGive'],
  output: ['outside'],
  calls: { SearchColumn: searchColumn },
  guards: {
    wasShoved,
    wasDisturbed: ({ view }) => !view.carrying || !isTargetTile(view.here),
    isEnclosed: built.isEnclosed,
    mayHandOver: (now) => now.context.mayGive && isBeside(isIdlePorter)(now),
    facesNewDemand: (now) =>
      !now.context.hasTried && isDemand(faced(now)) && (now.view.leads || !faced(now).agent),
    leaderHasCircled: (now) => hasCircled(now) && now.view.leads && !faced(now).target,
    porterIsStranded: (now) => hasCircled(now) && !now.view.leads && !isBeside(isTargetTile)(now),
    facesNoBuiltTile: (now) => !isTargetTile(faced(now)),
    wayIsBlocked: ({ view, context }) => isBlocked(view, context.outside),
    atFootOfColumn: (now) =>
      hasCircled(now) && now.context.outside === S && !now.view.leads && now.view.around[N].target,
    lostTile: ({ view }) => !view.carrying,
    mayPlace,
    mayStepBack: ({ view, context }) => view.leads || !view.around[opposite(context.outside)].agent,
  },
  actions: {
    pointAfterShove: (now) => ({ ...built.pointAfterShove(now), hasTried: false }),
    pointAfresh: built.pointAfresh,
    handOver: (now) => ({ handOver: firstSwept(now, isIdlePorter) }),
    turnPointer: (now) => ({
      outside: scan(now.context.outside, now.context.hand),
      circles: circlesAfter(now, 1),
      hasTried: false,
    }),
    turnPointerBack: (now) => ({
      outside: scan(now.context.outside, now.context.hand, -1),
      circles: circlesAfter(now, -1),
      hasTried: true,
    }),
    stepAlong: (now) => ({
      move: now.context.outside,
      outside: scan(now.context.outside, now.context.hand, -2),
      circles: circlesAfter(now, -2),
      // Around a hole of one node it never faces another, so it must try that one again.
      hasTried: !hasCircled(now),
    }),
    stepOntoDemand: ({ context }) => ({ move: context.outside }),
    stepBack: ({ context }) => ({ move: opposite(context.outside), hasTried: true }),
    pointNorth: () => ({ outside: N, hasTried: false }) as const,
    startAfresh: () => ({ circles: 0 }) as const,
  },
}).createMachine({
  id: 'FillDemand',
  description: 'Follows the built tiles, and fills the first snug demand node.',
  initial: 'checking',
  states: {
    checking: {
      on: {
        LOOK: [
          { guard: 'wasDisturbed', target: 'disturbed' },
          { guard: 'isEnclosed', target: 'mustCross' },
          { guard: 'mayHandOver', actions: 'handOver', target: 'delivered' },
          { actions: 'pointAfresh', target: 'atEdge' },
        ],
      },
    },
    atEdge: {
      on: {
        LOOK: [
          { guard: 'facesNewDemand', actions: 'stepOntoDemand', target: 'onDemand' },
          { guard: 'leaderHasCircled', target: 'gaveUp' },
          { guard: 'atFootOfColumn', target: 'searchingColumn' },
          { guard: 'porterIsStranded', actions: ['startAfresh', 'wait'], target: 'startingTurn' },
          { actions: 'turnPointer', target: 'turned' },
        ],
      },
    },
    turned: {
      on: {
        LOOK: [
          { guard: 'facesNoBuiltTile', target: 'atEdge' },
          { guard: 'wayIsBlocked', actions: ['turnPointerBack', 'wait'], target: 'startingTurn' },
          { actions: 'stepAlong', target: 'startingTurn' },
        ],
      },
    },
    searchingColumn: {
      invoke: {
        src: 'SearchColumn',
        onDone: [
          { guard: 'belowDemand', actions: ['startAfresh', 'pointNorth'], target: 'checking' },
          { target: 'leavingColumn' },
        ],
      },
    },
    leavingColumn: {
      on: {
        LOOK: [
          { guard: 'wasDisturbed', target: 'disturbed' },
          { actions: 'turnPointer', target: 'turned' },
        ],
      },
    },
    onDemand: {
      on: {
        LOOK: [
          { guard: 'wasShoved', target: 'startingTurn' },
          { guard: 'lostTile', target: 'disturbed' },
          { guard: 'mayPlace', actions: 'place', target: 'delivered' },
          { guard: 'mayStepBack', actions: 'stepBack', target: 'startingTurn' },
          { target: 'disturbed' },
        ],
      },
    },
    startingTurn: {
      on: {
        LOOK: [
          { guard: 'wasShoved', actions: 'pointAfterShove', target: 'checking' },
          { target: 'checking' },
        ],
      },
    },
    delivered: { type: 'final' },
    disturbed: { type: 'final' },
    mustCross: { type: 'final' },
    gaveUp: { type: 'final' },
  },
});
