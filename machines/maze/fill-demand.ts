import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../builder/automaton.ts';
import { direction } from '../builder/domain.ts';
import { placeBeside } from '../shared/beside.ts';
import { toward } from '../shared/surroundings.ts';

export const fillDemand = automaton({
  memory: { side: direction.describe('Points at the demand node to fill') },
  calls: { PlaceBeside: placeBeside },
  actions: { pointAtDemand: ({ view }) => ({ side: toward(view, isDemand) }) },
}).createMachine({
  id: 'FillDemand',
  description:
    'Places the carried tile on an adjacent demand node, and steps back (Sections 4.1 and 4.3, Theorem 8 and Lemma 14).',
  initial: 'besideDemand',
  states: {
    besideDemand: { on: { LOOK: { actions: 'pointAtDemand', target: 'placing' } } },
    placing: { invoke: { src: 'PlaceBeside', onDone: { target: 'delivered' } } },
    delivered: { type: 'final' },
  },
});
