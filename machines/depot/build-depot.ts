import { automaton } from '../builder/automaton.ts';
import { buildLine } from './build-line.ts';
import { moveLineNorthWest } from './move-line-north-west.ts';
import { moveLineSouth } from './move-line-south.ts';

export const buildDepot = automaton({
  calls: {
    BuildLine: buildLine,
    MoveLineNorthWest: moveLineNorthWest,
    MoveLineSouth: moveLineSouth,
  },
}).createMachine({
  id: 'BuildDepot',
  description:
    'Turns all tiles into a column that hangs from a target node, outside the target (Section 4.2, Lemma 10).',
  initial: 'buildingLine',
  states: {
    buildingLine: {
      invoke: {
        src: 'BuildLine',
        onDone: [{ guard: 'overlapsTarget', target: 'movingSouth' }, { target: 'movingNorthWest' }],
      },
    },
    movingNorthWest: { invoke: { src: 'MoveLineNorthWest', onDone: { target: 'movingSouth' } } },
    movingSouth: { invoke: { src: 'MoveLineSouth', onDone: { target: 'built' } } },
    built: { type: 'final' },
  },
});
