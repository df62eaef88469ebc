// The lattice for users' goals and generators: plain lists of nodes, with every argument checked.

import { aBoolean, among, aWholeNumber, checkOptions, checkValue } from './argument-checks.ts';
import { InputError } from './errors.ts';
import * as enumerate from './instances/enumerate.ts';
import { overlapFacts } from './instances/facts.ts';
import type { Instance } from './instances/instance.ts';
import { listProblem } from './instances/validate.ts';
import { DIRECTIONS, type Direction } from './lattice/direction.ts';
import type { Node } from './lattice/node.ts';
import * as lattice from './lattice/node.ts';
import * as properties from './lattice/properties.ts';
import { MAX_COORDINATE, Shape } from './lattice/shape.ts';

/** All shapes of a size are held in memory, and each further tile gives five times as many. */
const aSize = aWholeNumber(1, 10);
const aDirection = among(DIRECTIONS);
const aDistance = aWholeNumber(-MAX_COORDINATE, MAX_COORDINATE);

/**
 * The node that lies `distance` steps away in a direction.
 *
 * @example
 * neighbour([0, 0], SE, 3); // [3, 3]
 */
export function neighbour(node: Node, direction: Direction, distance = 1): Node {
  checkNodes('neighbour', [node]);
  checkValue('neighbour', 'the direction', direction, aDirection);
  checkValue('neighbour', 'the distance', distance, aDistance);
  return lattice.neighbour(node, direction, distance);
}

/**
 * The six nodes around a node, clockwise from the north.
 *
 * @example
 * neighbours([0, 0])[S]; // [0, 2]
 */
export function neighbours(node: Node): Node[] {
  checkNodes('neighbours', [node]);
  return lattice.neighbours(node);
}

/**
 * Whether the nodes form exactly one piece. An empty list does not.
 *
 * @example
 * isConnected([[0, 0], [0, 4]]); // false
 */
export function isConnected(nodes: readonly Node[]): boolean {
  checkNodes('isConnected', nodes);
  return properties.isConnected(new Shape(nodes));
}

/**
 * The number of empty regions that the nodes enclose. The nodes need not be connected.
 *
 * @example
 * countHoles(neighbours([0, 0])); // 1
 */
export function countHoles(nodes: readonly Node[]): number {
  checkNodes('countHoles', nodes);
  const pieces = new Shape(nodes).components();
  return pieces.reduce((holes, piece) => holes + properties.countHoles(new Shape(piece)), 0);
}

/**
 * Every connected shape of exactly `size` nodes, once up to translation, in a fixed order.
 *
 * @example
 * allShapes(7).filter((shape) => countHoles(shape) > 0).length; // 12
 */
export function allShapes(size: number): Node[][] {
  checkValue('allShapes', 'the size', size, aSize);
  return enumerate.allShapes(size).map(copyOf);
}

export interface AllInstancesOptions {
  /** Shapes without a target, in place of pairs of tiles and target. */
  readonly bare?: boolean;
  /** Also the pairs whose overlap is not connected. */
  readonly splitOverlaps?: boolean;
}

/**
 * The instances of exactly `size` tiles that an exhaustive `verify` runs, one at a time. Each comes
 * with the agent on each of its tiles.
 *
 * @example
 * for (const shape of allInstances(4, { bare: true })) run(shape, { algorithm: 'form-line' });
 */
export function allInstances(size: number, options: AllInstancesOptions = {}): Generator<Instance> {
  checkValue('allInstances', 'the size', size, aSize);
  checkOptions('allInstances', options, { bare: aBoolean, splitOverlaps: aBoolean });
  if (options.bare && options.splitOverlaps) {
    throw new InputError('allInstances: splitOverlaps cannot be used with bare');
  }
  return instancesOf(size, options);
}

function* instancesOf(size: number, options: AllInstancesOptions): Generator<Instance> {
  for (const shape of enumerate.allShapes(size)) {
    const target = options.bare ? [] : shape;
    for (const tiles of options.bare ? [shape] : initialShapesFor(target, options)) {
      for (const agent of tiles) {
        yield { tiles: copyOf(tiles), target: copyOf(target), agent: lattice.copyNode(agent) };
      }
    }
  }
}

function initialShapesFor(target: readonly Node[], { splitOverlaps }: AllInstancesOptions) {
  const wanted = new Shape(target);
  return [...enumerate.allInitialShapes(target)].filter(
    (tiles) => splitOverlaps || overlapFacts(tiles, wanted).overlapParts.length === 1,
  );
}

/** `verify` reads the same shapes, so a caller must not be able to change them. */
function copyOf(nodes: readonly Node[]): Node[] {
  return nodes.map(lattice.copyNode);
}

function checkNodes(place: string, nodes: readonly Node[]): void {
  const problem = listProblem(place, nodes);
  if (problem) throw new InputError(problem.message);
}
