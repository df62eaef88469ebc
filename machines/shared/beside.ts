import { opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';

/** Both phases are a step onto the neighbour at `side`, one action there, and a step back. */
const beside = automaton({
  memory: { side: direction.describe('Points at the node to act on') },
  input: ['side'],
  actions: {
    stepAside: ({ context }) => ({ move: context.side }),
    stepBack: ({ context }) => ({ move: opposite(context.side) }),
  },
});

function actBeside(id: string, description: string, action: 'lift' | 'place') {
  return beside.createMachine({
    id,
    description,
    initial: 'leaving',
    states: {
      leaving: { on: { LOOK: { actions: 'stepAside', target: 'aside' } } },
      aside: { on: { LOOK: { actions: action, target: 'returning' } } },
      returning: { on: { LOOK: { actions: 'stepBack', target: 'back' } } },
      back: { type: 'final' },
    },
  });
}

export const placeBeside = actBeside(
  'PlaceBeside',
  'Places the carried tile on a neighbouring node and steps back, as when a pebble is emulated (Section 4.1, Lemma 9).',
  'place',
);

export const liftBeside = actBeside(
  'LiftBeside',
  'Lifts the tile on a neighbouring node and steps back, as when a pebble is emulated (Section 4.1, Lemma 9).',
  'lift',
);
