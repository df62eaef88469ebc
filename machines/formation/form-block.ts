import { automaton } from '../builder/automaton.ts';
import { buildBlock } from './build-block.ts';

export const formBlock = automaton({ calls: { BuildBlock: buildBlock } }).createMachine({
  id: 'FormBlock',
  description: 'Block formation (Gmyr et al.): turns any shape into rows that start in one column.',
  initial: 'buildingBlock',
  states: {
    buildingBlock: { invoke: { src: 'BuildBlock', onDone: { target: 'finished' } } },
    finished: { type: 'final' },
  },
});
