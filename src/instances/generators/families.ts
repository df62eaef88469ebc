import { type Node, neighbour } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { coil, stalk } from './coils.ts';
import { avoidsPores, closesNoHole, staysThin } from './growth.ts';
import {
  type SupplyStyle,
  withScaffold,
  withSplitOverlap,
  withSprawl,
  withSupply,
} from './initial-shapes.ts';
import { islands, SMALLEST_NEST } from './islands.ts';
import { knots } from './knots.ts';
import type { Random } from './random.ts';
import { honeycomb, ring } from './scaffolds.ts';
import { SMALLEST_TANGLE } from './tangles.ts';
import { blob, comb, holed, maze, roundBlob, spiral, strand, thickWalled } from './targets.ts';
import { kinkedLine, ringComb, serratedHole, staircase, TILES_PER_TOOTH } from './worst-cases.ts';

interface Draft {
  readonly tiles: Shape;
  readonly target: Shape;
  readonly agent?: Node;
}

export interface Family {
  readonly description: string;
  readonly minTiles: number;
  /** Draws shapes of `n` nodes with `m` supply tiles, or gives up this attempt. */
  draw(n: number, m: number | undefined, random: Random): Draft | undefined;
}

const lumps: SupplyStyle = (tiles) => ({ allows: closesNoHole(tiles) });
const strands: SupplyStyle = (tiles) => ({ allows: staysThin(tiles), reach: 90 });
const spikes: SupplyStyle = (tiles) => ({ allows: staysThin(tiles), reach: 85, twist: 0 });
const coils: SupplyStyle = (tiles, random) => ({
  allows: staysThin(tiles),
  reach: 100,
  twist: random.pick([-1, 1] as const),
});
const sponge: SupplyStyle = (_, random) => ({
  allows: avoidsPores(random, random.between(15, 40)),
  reach: random.pick([0, 70]),
});
const anyStyle: SupplyStyle = (tiles, random) =>
  random.pick([lumps, strands, sponge])(tiles, random);

function grown(targetOf: (n: number, random: Random) => Shape, style: SupplyStyle): Family['draw'] {
  return (n, m, random) => {
    const target = targetOf(n, random);
    if (target.size !== n) return undefined;
    return { target, tiles: withSupply(target, m ?? random.between(1, n - 1), style, random) };
  };
}

/** Left to itself, such a family has just the supply that its scaffold takes. */
function built(scaffoldOf: typeof ring): Family['draw'] {
  return (n, m, random) => {
    const target = (n < 100 || random.percent(50) ? roundBlob : blob)(n, random);
    const scaffold = scaffoldOf(target, m ?? n - 1, random);
    return {
      target,
      tiles: withScaffold(target, m ?? Math.min(scaffold.size, n - 1), scaffold, random),
    };
  };
}

function sprawled(targetOf: (n: number, random: Random) => Shape): Family['draw'] {
  return (n, m, random) => {
    const target = targetOf(n, random);
    if (target.size !== n) return undefined;
    return { target, tiles: withSprawl(target, m ?? random.between(1, n - 1), random) };
  };
}

export const FAMILIES = {
  blob: { description: 'compact shapes', minTiles: 2, draw: grown(blob, lumps) },
  strand: { description: 'thin, branching strands', minTiles: 2, draw: grown(strand, strands) },
  spiral: { description: 'coiled target and supply', minTiles: 2, draw: grown(spiral, coils) },
  comb: { description: 'a spine with teeth', minTiles: 2, draw: grown(comb, spikes) },
  porous: { description: 'initial shapes with holes', minTiles: 2, draw: grown(blob, sponge) },
  surrounded: {
    description: 'a ring of supply around the target',
    minTiles: 19,
    draw: built(ring),
  },
  honeycomb: {
    description: 'cells of supply around the target',
    minTiles: 19,
    draw: built(honeycomb),
  },
  holes: { description: 'targets with holes', minTiles: 6, draw: grown(holed, anyStyle) },
  'bottleneck-free': {
    description: 'targets with holes but no bottlenecks',
    minTiles: 18,
    draw: grown(thickWalled, anyStyle),
  },
  'split-overlap': {
    description: 'an overlap in two parts',
    minTiles: 5,
    draw: (n, m, random) => {
      const target = (n >= 18 && random.percent(30) ? thickWalled : blob)(n, random);
      const tiles = withSplitOverlap(target, m ?? random.between(2, n - 2), random);
      return tiles && target.size === n ? { tiles, target } : undefined;
    },
  },
  line: {
    description: "the paper's lower bound: a line to be moved along itself",
    minTiles: 2,
    draw: (n, m = n >> 1, random) => {
      const heading = random.direction();
      const line = (from: number) =>
        new Shape(Array.from({ length: n }, (_, i) => neighbour([0, 0], heading, from + i)));
      return { tiles: line(0), target: line(m), agent: neighbour([0, 0], heading, n - 1) };
    },
  },
  'kinked-line': {
    description: 'a slow case of simply-connected',
    minTiles: 2,
    draw: kinkedLine,
  },
  staircase: {
    description: 'the worst known case of counter and pebbles',
    minTiles: 2,
    draw: staircase,
  },
  'serrated-hole': {
    description: 'the worst known case of bottleneck-free',
    minTiles: 18,
    draw: serratedHole,
  },
  maze: {
    description: 'thin walls around many holes, often with a split overlap',
    minTiles: 6,
    draw: sprawled(maze),
  },
  islands: {
    description: 'rings within rings, for which unaided needs bridges',
    minTiles: SMALLEST_NEST,
    draw: sprawled(islands),
  },
  coil: { description: 'a spiral of supply that closes a cycle', minTiles: 20, draw: coil },
  stalk: {
    description: 'a stalk that winds around the target to a ring',
    minTiles: 38,
    draw: stalk,
  },
  knots: {
    description: 'rings and paths in which no supply tile is free',
    minTiles: SMALLEST_TANGLE,
    draw: knots,
  },
  'ring-comb': {
    description: 'a column of supply with a row of small rings',
    minTiles: TILES_PER_TOOTH + 1,
    draw: ringComb,
  },
} satisfies Record<string, Family>;

/** This grows with the list, so the package exports the one of src/compatibility/names.ts instead. */
export type FamilyName = keyof typeof FAMILIES;

export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

/** What `verify --random` draws for every algorithm. A longer list would change each seed's draw. */
export const STANDARD_FAMILIES = FAMILY_NAMES.slice(0, FAMILY_NAMES.indexOf('serrated-hole') + 1);

export function isFamilyName(value: unknown): value is FamilyName {
  return FAMILY_NAMES.some((name) => name === value);
}

/** The fewest tiles that an experiment asks of a family. A user's family may return more. */
export function minTilesOf(family: unknown): number {
  return isFamilyName(family) ? FAMILIES[family].minTiles : 2;
}
