import { opposite, turn } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { lastTile } from '../depot/lift-depot-tile.ts';
import { outside } from '../shared/boundary.ts';
import { arm, towardPocket } from './gap.ts';

/** There is no way back after the last tile, so that one fills the gap, and the bridge goes on. */
export const crossBridge = automaton({
  memory: { arm, outside, lastTile },
  input: ['arm', 'lastTile'],
  output: ['outside'],
  guards: {
    mustFillGap: ({ view, context }) => context.lastTile && !view.here.tile,
    emptyHanded: ({ view }) => !view.carrying,
  },
  actions: {
    stepOntoBridge: ({ context }) => ({ move: towardPocket(context.arm) }),
    stepOntoRoot: ({ context: { arm } }) => ({ move: opposite(arm), outside: turn(arm, 1) }),
  },
}).createMachine({
  id: 'CrossBridge',
  description: "Carries a tile from a gap over its bridge to the island's root.",
  initial: 'onGap',
  states: {
    onGap: {
      on: {
        LOOK: [
          { guard: 'mustFillGap', actions: 'place' },
          { actions: 'stepOntoBridge', target: 'onBridge' },
        ],
      },
    },
    onBridge: {
      on: {
        LOOK: [
          { guard: 'emptyHanded', actions: 'lift' },
          { actions: 'stepOntoRoot', target: 'onRoot' },
        ],
      },
    },
    onRoot: { type: 'final' },
  },
});
