import { MAX_SEED, type Random } from '../../instances/generators/random.ts';
import { agentsOf, type Instance, isBare, mapAgents } from '../../instances/instance.ts';
import { type Node, neighbours, sameNode } from '../../lattice/node.ts';
import { isBottleneck } from '../../lattice/properties.ts';
import { Shape } from '../../lattice/shape.ts';

/**
 * The instance with one tile, target node or agent in another place, or with a team's turns in
 * another order. It has the same size, but may be invalid.
 */
export function smallChange({ name: _, ...instance }: Instance, random: Random): Instance {
  if (random.percent(10)) return withOtherStart(instance, random);
  if (isBare(instance) || random.percent(50)) {
    const move = oneNodeMoved(instance.tiles, random);
    return { ...instance, tiles: instance.tiles.map(move), ...mapAgents(instance, move) };
  }
  return { ...instance, target: instance.target.map(oneNodeMoved(instance.target, random)) };
}

function withOtherStart(instance: Instance, random: Random): Instance {
  const agents = agentsOf(instance);
  const { orientations } = instance;
  if (orientations && random.percent(50)) {
    const agent = random.between(0, agents.length - 1);
    return { ...instance, orientations: orientations.with(agent, random.direction()) };
  }
  if (agents.length > 1 && random.percent(50))
    return { ...instance, seed: random.between(0, MAX_SEED) };
  const [from, to] = [random.pick(agents), random.pick(instance.tiles)];
  const swap = (node: Node) => (sameNode(node, from) ? to : sameNode(node, to) ? from : node);
  return { ...instance, ...mapAgents(instance, swap) };
}

/** A function that takes one node of a shape to an empty place beside the shape, and leaves the rest. */
function oneNodeMoved(nodes: readonly Node[], random: Random): (node: Node) => Node {
  const shape = new Shape(nodes);
  // Taking a bottleneck away mostly splits the shape, but it is the only way to open a thin ring.
  const loose = random.percent(80) ? nodes.filter((node) => !isBottleneck(shape, node)) : [];
  const from = random.pick(loose.length > 0 ? loose : nodes);
  const places = nodes.flatMap(neighbours).filter((node) => !shape.has(node));
  // Left to chance a shape becomes compact, but long runs and most faults need thin parts.
  const tips = random.percent(70) ? places.filter((node) => hasOneNeighbour(shape, node)) : [];
  const to = random.pick(tips.length > 0 ? tips : places);
  return (node) => (sameNode(node, from) ? to : node);
}

function hasOneNeighbour(shape: Shape, node: Node): boolean {
  const mask = shape.around(node);
  return (mask & (mask - 1)) === 0;
}
