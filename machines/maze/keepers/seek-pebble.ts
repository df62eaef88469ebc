import { isTargetTile, type View } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import type { ContextOf } from '../../builder/domain.ts';
import { follow, type Hand, sweep } from '../../shared/boundary.ts';
import { onTrail, recoloured } from './trail.ts';

const { early: _early, ...seeking } = onTrail;

type Seeking = ContextOf<typeof seeking>;

/**
 * Whether the agent is at the pebble that it seeks: its tile has a pebble and colour 0 (see
 * trail.ts), and this pass of the boundary over the tile includes the marked edge, `side`.
 */
export function onSoughtPebble({ view, context }: { view: View; context: Seeking }): boolean {
  const { outside, side, colour } = context;
  const sweeps = (hand: Hand) => sweep(view, isTargetTile, outside, hand).includes(side);
  return colour === 0 && view.pebble && (sweeps('left') || sweeps('right'));
}

/** One move along the boundary, with the colour of the tile that it leads to. */
export function stepKeepingColour(view: View, { outside, colour }: Seeking, hand: Hand) {
  const step = follow(view, isTargetTile, outside, hand);
  return { colour: recoloured(colour, step.move), ...step };
}

/** The two pebbles lie on tiles of different colours, so the agent walks past the wrong one. */
export const seekPebble = automaton({
  aid: 'pebbles',
  memory: seeking,
  input: ['hand', 'outside', 'side', 'colour'],
  guards: { onSoughtPebble },
  actions: {
    followBoundary: ({ view, context }) => stepKeepingColour(view, context, context.hand),
  },
}).createMachine({
  id: 'SeekPebble',
  description:
    'Follows a boundary to one of the two pebbles, and takes it. Added for the departure "Pebbles that look alike".',
  initial: 'seeking',
  states: {
    seeking: {
      on: {
        LOOK: [
          { guard: 'onSoughtPebble', actions: 'takePebble', target: 'taken' },
          { actions: 'followBoundary' },
        ],
      },
    },
    taken: { type: 'final' },
  },
});
