import { isDemand } from '../../src/lattice/view.ts';
import { automaton } from '../base/automaton.ts';
import { placeBeside } from '../base/beside.ts';
import { direction } from '../base/domain.ts';
import { toward } from '../base/surroundings.ts';

export const fillDemand = automaton({
  memory: { side: direction.describe('Points at the demand node to fill') },
  calls: { PlaceBeside: placeBeside },
  actions: { pointAtDemand: ({ view }) => ({ side: toward(view, isDemand) }) },
}).createMachine({
  id: 'FillDemand',
  description: 'Places the carried tile on an adjacent demand node, and steps back.',
  initial: 'besideDemand',
  states: {
    besideDemand: { on: { LOOK: { actions: 'pointAtDemand', target: 'placing' } } },
    placing: { invoke: { src: 'PlaceBeside', onDone: { target: 'delivered' } } },
    delivered: { type: 'final' },
  },
});
