import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundaries } from '../../src/lattice/boundaries.ts';
import { arcs, opposite, turn } from '../../src/lattice/direction.ts';
import { neighbour, neighbours } from '../../src/lattice/node.ts';
import { bottlenecks, columns, countHoles, isConnected } from '../../src/lattice/properties.ts';
import { hexagon, Shape } from '../../src/lattice/shape.ts';
import {
  anyDirection,
  emptyRegions,
  floodParts,
  seeded,
  sorted,
  walkedShape,
} from '../support/shapes.ts';

test("directions are the paper's", () => {
  expect(neighbours([0, 0]).join(' ')).toBe('0,-2 1,-1 1,1 0,2 -1,1 -1,-1');
  expect([turn(1, 2), turn(0, -1), opposite(4)]).toEqual([3, 5, 1]);
});

test('an arc may run across north', () => {
  expect(arcs((direction) => [5, 0, 2].includes(direction))).toEqual([[2], [5, 0]]);
  expect(arcs(() => true)).toHaveLength(1);
  expect(arcs(() => false)).toEqual([]);
});

test('a hexagon of radius k has 3k² + 3k + 1 nodes', () => {
  expect([0, 1, 2, 3].map((radius) => hexagon([1, 1], radius).length)).toEqual([1, 7, 19, 37]);
});

test('connectivity agrees with a flood fill', () => {
  const property = fc.property(walkedShape, fc.nat(), (shape, pick) => {
    shape.delete([...shape][pick % shape.size]);
    expect(isConnected(shape)).toBe(floodParts(shape).length === 1);
  });
  fc.assert(property, seeded(300));
});

test('holes and boundaries are those of the empty regions', () => {
  const property = fc.property(walkedShape, (shape) => {
    const regions = emptyRegions(shape);
    const rim = (region) =>
      sorted(new Shape(region.flatMap(neighbours)).filter((n) => shape.has(n)));
    const expected = regions.map((region, index) => `${index > 0} ${rim(region)}`);
    const found = boundaries(shape).map(
      ({ isHole, edges }) => `${isHole} ${sorted(new Shape(edges.map(({ node }) => node)))}`,
    );
    expect(countHoles(shape)).toBe(regions.length - 1);
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, seeded(300));
});

test("a bottleneck's outside neighbours are disconnected", () => {
  const property = fc.property(walkedShape, (shape) => {
    const outside = (node) => neighbours(node).filter((next) => !shape.has(next));
    const expected = [...shape].filter((node) => floodParts(outside(node)).length > 1);
    expect(bottlenecks(shape)).toEqual(expected);
  });
  fc.assert(property, seeded(200));
});

test('columns are maximal, and partition the shape', () => {
  const property = fc.property(walkedShape, anyDirection, (shape, direction) => {
    const found = columns(shape, direction);
    expect(sorted(found.flat())).toEqual(sorted(shape));
    for (const column of found) {
      expect(shape.has(neighbour(column.at(-1), direction))).toBe(false);
      expect(column.at(-1)).toEqual(neighbour(column[0], direction, column.length - 1));
    }
  });
  fc.assert(property, seeded(200));
});
