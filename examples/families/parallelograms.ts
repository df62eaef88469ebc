// Parallelograms of at most `tiles` tiles, and near misses that differ from one by a single tile.
import {
  type FamilyRequest,
  type InstanceLike,
  isConnected,
  type Node,
  neighbour,
  neighbours,
  type SeededRandom,
  turn,
} from 'tilewright';

export default function parallelograms({ tiles: size, random }: FamilyRequest): InstanceLike {
  const whole = parallelogram(size, random);
  const tiles = random.percent(50) ? whole : nearMiss(whole, size, random);
  return { tiles, agent: random.pick(tiles) };
}

function parallelogram(size: number, random: SeededRandom): Node[] {
  const width = random.between(1, Math.floor(Math.sqrt(size)));
  const length = Math.floor(size / width);
  const along = random.direction();
  const across = turn(along, random.pick([1, 2]));
  return Array.from({ length: width * length }, (_, index) =>
    neighbour(neighbour([0, 0], along, index % length), across, Math.floor(index / length)),
  );
}

/** A shorter or longer line is still a parallelogram. That does no harm, since the goal decides. */
function nearMiss(whole: Node[], size: number, random: SeededRandom): Node[] {
  const tiled = new Set(whole.map(String));
  const emptyAround = (node: Node) => neighbours(node).filter((next) => !tiled.has(String(next)));
  const border = whole.filter((node) => emptyAround(node).length > 0);
  if (whole.length < size && random.percent(50)) {
    return [...whole, random.pick(border.flatMap(emptyAround))];
  }
  // Among all the tiles of a large shape, chance would seldom find the border, and never a corner.
  const corners = border.filter((node) => emptyAround(node).length > 2);
  const removed = random.pick(random.pick([whole, border, corners]));
  const rest = whole.filter((node) => node !== removed);
  return isConnected(rest) ? rest : whole;
}
