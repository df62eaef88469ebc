import { isTargetTile } from '../../../src/lattice/view.ts';
import { automaton } from '../../builder/automaton.ts';
import { direction } from '../../builder/domain.ts';
import { hand, outside } from '../../shared/boundary.ts';
import { detectUniquePoint } from '../detect-unique-point.ts';
import { pullPebble } from './pull-pebble.ts';
import { keepHeightInTrail } from './trail.ts';

export const dropPebble = automaton({
  aid: 'pebbles',
  memory: { hand, outside, side: direction.describe("The marked edge of the pebble's tile") },
  input: ['hand', 'outside'],
  output: ['side'],
  actions: { noteMarkSide: ({ context }) => ({ side: context.outside }) },
}).createMachine({
  id: 'DropMark',
  description:
    'Marks this pass of the boundary with a pebble. Added for the departure "Pebbles that look alike".',
  initial: 'marking',
  states: {
    marking: { on: { LOOK: { actions: ['noteMarkSide', 'dropPebble'], target: 'marked' } } },
    marked: { type: 'final' },
  },
});

export const keepHeightInPebbles = keepHeightInTrail(isTargetTile, {
  drop: dropPebble,
  pull: pullPebble,
});

export const detectWithPebbles = detectUniquePoint(isTargetTile, keepHeightInPebbles);
