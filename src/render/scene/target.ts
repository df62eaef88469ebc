import { boundaries } from '../../lattice/boundaries.ts';
import type { Node } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';

const targets = new WeakMap<readonly Node[], ReturnType<typeof survey>>();

/** All the scenes of a run share one target, which is traced once. */
export function targetOf(nodes: readonly Node[]) {
  const target = targets.get(nodes) ?? survey(nodes);
  targets.set(nodes, target);
  return target;
}

function survey(nodes: readonly Node[]) {
  const shape = new Shape(nodes);
  /** For each x, the greatest y. */
  const southEnds = new Map<number, number>();
  for (const [x, y] of nodes) southEnds.set(x, Math.max(y, southEnds.get(x) ?? y));
  return { shape, boundaries: boundaries(shape), southEnds };
}
