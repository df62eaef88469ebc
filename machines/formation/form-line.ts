import { automaton } from '../builder/automaton.ts';
import { buildLine } from '../depot/build-line.ts';

export const formLine = automaton({ calls: { BuildLine: buildLine } }).createMachine({
  id: 'FormLine',
  description: 'Line formation (Gmyr et al.): turns any shape into one column.',
  initial: 'buildingLine',
  states: {
    buildingLine: { invoke: { src: 'BuildLine', onDone: { target: 'finished' } } },
    finished: { type: 'final' },
  },
});
