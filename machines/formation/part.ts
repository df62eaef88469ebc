import type { Part } from '../base/part.ts';
import * as contracts from './contracts.ts';
import { formLine } from './form-line.ts';

const onAnyShape = {
  contract: contracts.formation,
  target: 'ignored',
  overlap: 'ignored',
  bound: { m: 0, n: 2 },
} as const;

const tiles = [200, 400, 800, 1600];

export default {
  folder: 'formation',
  title: 'Shapes without a target',
  algorithms: {
    'form-line': {
      ...onAnyShape,
      machine: formLine,
      forms: 'line',
      measured: { random: ['blob', 'strand'], worst: 'spiral', tiles },
    },
  },
  phases: {},
} satisfies Part;
