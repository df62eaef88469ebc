import {
  countHoles,
  type Instance,
  type Invariants,
  isConnected,
  machines,
  type Node,
} from 'tilewright';

export default machines['simply-connected'];

/** The tiles that lie on the target. */
function overlapOf({ tiles, target }: Pick<Instance, 'tiles' | 'target'>): Node[] {
  const isTarget = new Set(target.map(String));
  return tiles.filter((tile) => isTarget.has(String(tile)));
}

export const admits = (instance: Instance) =>
  countHoles(instance.target) === 0 && isConnected(overlapOf(instance));

export const invariants: Invariants = {
  'the target tiles are connected': (configuration, { phase }) =>
    phase === 'FindBoundary' || isConnected(overlapOf(configuration)),
};
