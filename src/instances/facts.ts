import type { Node } from '../lattice/node.ts';
import { bottlenecks, countHoles } from '../lattice/properties.ts';
import { Shape } from '../lattice/shape.ts';
import { agentsOf, type Instance, isBare } from './instance.ts';

/** What decides whether an algorithm admits a valid instance. */
export interface Facts {
  readonly n: number;
  /** Whether it has no target. The counts below are then zero. */
  readonly isBare?: true;
  /** k, for a team of several. */
  readonly agents?: number;
  /** The number of supply tiles, which equals the number of demand nodes. */
  readonly m: number;
  /** The number of holes in the target. */
  readonly holes: number;
  /** The target's bottlenecks. */
  readonly bottlenecks: readonly Node[];
  /** One node from each connected part of the overlap of tiles and target. */
  readonly overlapParts: readonly Node[];
}

export function factsOf(instance: Instance): Facts {
  const agents = agentsOf(instance).length;
  const team = agents > 1 && { agents };
  if (isBare(instance)) return { ...bareFacts(instance.tiles.length), ...team };
  const target = new Shape(instance.target);
  return { ...targetFacts(target), ...overlapFacts(instance.tiles, target), ...team };
}

export function bareFacts(n: number): Facts {
  return { n, isBare: true, m: 0, holes: 0, bottlenecks: [], overlapParts: [] };
}

export function targetFacts(target: Shape): Pick<Facts, 'n' | 'holes' | 'bottlenecks'> {
  return { n: target.size, holes: countHoles(target), bottlenecks: bottlenecks(target) };
}

export function overlapFacts(
  tiles: readonly Node[],
  target: Shape,
): Pick<Facts, 'm' | 'overlapParts'> {
  const overlap = new Shape(tiles.filter((node) => target.has(node)));
  return {
    m: target.size - overlap.size,
    overlapParts: overlap.components().flatMap((part) => part.slice(0, 1)),
  };
}

export function hasSplitOverlap({ tiles, target }: Instance): boolean {
  return overlapFacts(tiles, new Shape(target)).overlapParts.length > 1;
}
