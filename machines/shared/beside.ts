import { opposite } from '../../src/lattice/direction.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';

/** An *errand* is a step onto the neighbour at `side`, one action there, and a step back. */
const errand = automaton({
  memory: { side: direction.describe('Points at the node of the errand') },
  input: ['side'],
  actions: {
    stepAside: ({ context }) => ({ move: context.side }),
    stepBack: ({ context }) => ({ move: opposite(context.side) }),
  },
});

function errandBeside(id: string, description: string, action: 'lift' | 'place') {
  return errand.createMachine({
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

export const placeBeside = errandBeside(
  'PlaceBeside',
  'Places the carried tile on a neighbouring node, and steps back.',
  'place',
);

export const liftBeside = errandBeside(
  'LiftBeside',
  'Lifts the tile on a neighbouring node, and steps back.',
  'lift',
);
