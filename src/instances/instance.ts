import type { Node } from '../lattice/node.ts';

/** An instance of the shape reconfiguration problem, or with an empty target a *bare shape*. */
export interface Instance {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  readonly agent: Node;
}

/** An instance in the making, which may be invalid and may lack an agent. */
export type Draft = Omit<Instance, 'agent'> & { readonly agent?: Node };

export const MAX_TILES = 1_000_000;

/** What the library takes as an instance: a bare shape may leave its target out. */
export type InstanceLike = Omit<Instance, 'target'> & Partial<Pick<Instance, 'target'>>;

export function isBare({ target }: Pick<Instance, 'target'>): boolean {
  return target.length === 0;
}

/** Anything that is no object is left for validation to name. */
export function withTarget<TGiven extends InstanceLike>(given: TGiven): TGiven & Instance {
  const lacksTarget = typeof given === 'object' && given !== null && given.target === undefined;
  return (lacksTarget ? { ...given, target: [] } : given) as TGiven & Instance;
}
