import type { CatalogSection } from '../contracts/catalog-section.ts';
import { buildBlock } from './build-block.ts';
import * as contracts from './contracts.ts';
import { formBlock } from './form-block.ts';
import { formLine } from './form-line.ts';
import { formTree } from './form-tree.ts';
import { formTriangle } from './form-triangle.ts';
import { bringTile } from './tree/bring-tile.ts';
import { fetchTile } from './tree/fetch-tile.ts';
import { findOverhang } from './tree/find-overhang.ts';
import { findRoot } from './tree/find-root.ts';
import { extendTriangle } from './triangle/extend-triangle.ts';
import { placeTip } from './triangle/place-tip.ts';
import { takeFromBlock } from './triangle/take-from-block.ts';

const onAnyShape = {
  contract: contracts.formation,
  target: 'ignored',
  overlap: 'ignored',
  bound: { m: 0, n: 2 },
} as const;

const tiles = [200, 400, 800, 1600];

export default {
  page: 'formation',
  title: 'Shapes without a target',
  algorithms: {
    'form-line': {
      ...onAnyShape,
      machine: formLine,
      forms: 'line',
      measured: { random: ['blob', 'strand'], worst: 'staircase', tiles },
    },
    'form-block': {
      ...onAnyShape,
      machine: formBlock,
      forms: 'block',
      measured: { random: ['blob', 'strand'], worst: 'line', tiles },
    },
    'form-triangle': {
      ...onAnyShape,
      machine: formTriangle,
      forms: 'triangle',
      measured: { random: ['blob', 'strand'], worst: 'line', tiles },
    },
    'form-tree': {
      ...onAnyShape,
      machine: formTree,
      forms: 'tree',
      measured: { random: ['porous', 'strand'], worst: 'spiral', tiles },
    },
  },
  phases: {
    'formation/BuildBlock': { machine: buildBlock, contract: contracts.buildBlock },
    'formation/PlaceTip': { machine: placeTip, contract: contracts.placeTip },
    'formation/TakeFromBlock': { machine: takeFromBlock, contract: contracts.takeFromBlock },
    'formation/ExtendTriangle': { machine: extendTriangle, contract: contracts.extendTriangle },
    'formation/FindRoot': { machine: findRoot, contract: contracts.findRoot },
    'formation/FindOverhang': { machine: findOverhang, contract: contracts.findOverhang },
    'formation/FetchTile': { machine: fetchTile, contract: contracts.fetchTile },
    'formation/BringTile': { machine: bringTile, contract: contracts.bringTile },
  },
} satisfies CatalogSection;
