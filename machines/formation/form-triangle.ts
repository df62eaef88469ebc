import { automaton } from '../builder/automaton.ts';
import { buildBlock } from './build-block.ts';
import { extendTriangle } from './triangle/extend-triangle.ts';
import { placeTip } from './triangle/place-tip.ts';
import { takeFromBlock } from './triangle/take-from-block.ts';

export const formTriangle = automaton({
  calls: {
    BuildBlock: buildBlock,
    PlaceTip: placeTip,
    TakeFromBlock: takeFromBlock,
    ExtendTriangle: extendTriangle,
  },
}).createMachine({
  id: 'FormTriangle',
  description: 'Triangle formation (Gmyr et al.): builds a block, and moves it west tile by tile.',
  initial: 'buildingBlock',
  states: {
    buildingBlock: { invoke: { src: 'BuildBlock', onDone: { target: 'placingTip' } } },
    placingTip: { invoke: { src: 'PlaceTip', onDone: { target: 'takingTile' } } },
    takingTile: {
      invoke: {
        src: 'TakeFromBlock',
        onDone: [{ guard: 'blockIsUsedUp', target: 'finished' }, { target: 'extending' }],
      },
    },
    extending: { invoke: { src: 'ExtendTriangle', onDone: { target: 'takingTile' } } },
    finished: { type: 'final' },
  },
});
