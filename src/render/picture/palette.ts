/** Every colour of a picture. `target`, `supply` and `outline` are the paper's. */
export const COLOURS = {
  paper: '#ffffff',
  ink: '#1b2340',
  lattice: '#e3e5ec',
  target: '#4d73f2',
  targetEdge: '#2c49b0',
  supply: '#ffe6b3',
  supplyEdge: '#b98a2e',
  outline: '#cce6ff',
  demandEdge: '#8fb4e3',
  trail: '#f0532d',
} as const;

export type Colour = keyof typeof COLOURS;

/** How a layer is painted. Lengths are in hexagon radii here, and in pixels in a `Picture`. */
export interface Paint {
  readonly fill?: Colour;
  readonly stroke?: Colour;
  readonly width: number;
  readonly dash?: number;
}

/** Target tiles are dark, supply is light with a cross, and demand is dashed: none needs colour. */
export const PAINTS = {
  lattice: { stroke: 'lattice', width: 0.035 },
  'empty node': { fill: 'paper', stroke: 'lattice', width: 0.08 },
  'target area': { fill: 'paper', width: 0 },
  demand: { stroke: 'target', width: 0.05, dash: 0.14 },
  'demand area': { fill: 'outline', width: 0 },
  supply: { fill: 'supply', stroke: 'supplyEdge', width: 0.05 },
  'supply mark': { stroke: 'supplyEdge', width: 0.06 },
  'target tile': { fill: 'target', stroke: 'targetEdge', width: 0.05 },
  'target casing': { stroke: 'ink', width: 0.2 },
  'target line': { stroke: 'outline', width: 0.11 },
  'target hairline': { stroke: 'ink', width: 0.1 },
  'pale hairline': { stroke: 'demandEdge', width: 0.1 },
  'bridge rails': { stroke: 'ink', width: 0.72 },
  'bridge deck': { stroke: 'supply', width: 0.5 },
  'bridge planks': { stroke: 'ink', width: 0.07 },
  'tested gap': { stroke: 'trail', width: 0.15 },
  marker: { fill: 'trail', stroke: 'ink', width: 0.08 },
  'trail casing': { stroke: 'paper', width: 0.24 },
  trail: { stroke: 'trail', width: 0.14 },
  pebble: { fill: 'ink', stroke: 'paper', width: 0.07 },
  load: { fill: 'supply', stroke: 'ink', width: 0.06 },
  pointer: { fill: 'paper', stroke: 'ink', width: 0.05 },
  'outside pointer': { fill: 'ink', stroke: 'paper', width: 0.035 },
  agent: { fill: 'paper', stroke: 'ink', width: 0.11 },
  leader: { fill: 'trail', stroke: 'ink', width: 0.11 },
  north: { fill: 'ink', stroke: 'paper', width: 0.04 },
  signal: { fill: 'paper', width: 0 },
  chosen: { stroke: 'ink', width: 0.12, dash: 0.23 },
  problem: { stroke: 'trail', width: 0.13 },
  cursor: { stroke: 'ink', width: 0.08 },
} as const satisfies Record<string, Paint>;

export type Role = keyof typeof PAINTS;

export const FONT = "'Helvetica Neue', Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";
