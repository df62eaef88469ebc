import type { Node } from '../lattice/node.ts';
import { bottlenecks, countHoles } from '../lattice/properties.ts';
import { Shape } from '../lattice/shape.ts';
import type { Instance } from './instance.ts';

/** What decides whether an algorithm admits a valid instance. */
export interface Facts {
  readonly n: number;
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
  const target = new Shape(instance.target);
  const overlap = new Shape(instance.tiles.filter((node) => target.has(node)));
  return {
    n: target.size,
    m: target.size - overlap.size,
    holes: countHoles(target),
    bottlenecks: bottlenecks(target),
    overlapParts: overlap.components().flatMap((part) => part.slice(0, 1)),
  };
}
