import type { FamilyRequest, InstanceLike, Node } from 'tilewright';

/** A column whose target is the same column, further south but still overlapping. */
export default function columns({ tiles: size, random }: FamilyRequest): InstanceLike {
  const length = Math.max(size, 2);
  const columnFrom = (top: number) =>
    Array.from({ length }, (_, row): Node => [0, 2 * (top + row)]);
  const tiles = columnFrom(0);
  return { tiles, target: columnFrom(random.between(1, length - 1)), agent: random.pick(tiles) };
}
