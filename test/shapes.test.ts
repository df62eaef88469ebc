import { expect, test } from 'vitest';
import { verify } from '../src/entries/testing.ts';
import {
  allInstances,
  allShapes,
  countHoles,
  InputError,
  isConnected,
  neighbour,
  neighbours,
  SE,
} from '../src/index.ts';

const ring = neighbours([0, 0]);

test('neighbours lie clockwise from the north, at any distance', () => {
  expect(ring.join(' ')).toBe('0,-2 1,-1 1,1 0,2 -1,1 -1,-1');
  expect([1, 3, -2].map((steps) => neighbour([0, 2], SE, steps)).join(' ')).toBe('1,3 3,5 -2,0');
});

test.each([
  ['nothing', [], false, 0],
  ['a ring', ring, true, 1],
  ['a ring listed twice', [...ring, ...ring], true, 1],
  ['an open ring', ring.slice(1), true, 0],
  ['two rings apart', [...ring, ...neighbours([10, 0])], false, 2],
  ['a node inside a wide ring', ring.flatMap(neighbours).filter(isOffRing), false, 1],
])('connectedness and holes of %s', (_, nodes, connected, holes) => {
  expect([isConnected(nodes), countHoles(nodes)]).toEqual([connected, holes]);
});

function isOffRing(node) {
  return !ring.map(String).includes(String(node));
}

test('the shapes are as many as the fixed polyhexes', () => {
  const sizes = [1, 2, 3, 4, 5, 6, 7];
  expect(sizes.map((size) => allShapes(size).length)).toEqual([1, 3, 11, 44, 186, 814, 3652]);
  expect(allShapes(7).filter((shape) => countHoles(shape) > 0)).toHaveLength(12);
});

test.each([
  [{}, { algorithm: 'unaided' }],
  [{ splitOverlaps: true }, { algorithm: 'unaided', splitOverlaps: true }],
  [{ bare: true }, { algorithm: 'form-line' }],
])('the instances with %j are as many as verify runs, and all differ', async (options, plan) => {
  const instances = [1, 2, 3].flatMap((size) => [...allInstances(size, options)]);
  const report = await verify({ ...plan, exhaustive: 3 });
  expect(instances).toHaveLength(report.instances);
  expect(new Set(instances.map((each) => JSON.stringify(each))).size).toBe(report.instances);
});

test('changing what was enumerated changes no later enumeration', () => {
  const before = JSON.stringify(allShapes(2));
  const [{ target }] = allInstances(2);
  const [{ tiles, agent }] = allInstances(2, { bare: true });
  for (const node of [allShapes(2)[0][0], target[0], tiles[0], agent]) node[0] = 99;
  expect(JSON.stringify(allShapes(2))).toBe(before);
});

test.each([
  [() => neighbours([0, 1]), 'neighbours: (0, 1) is not a lattice node: x + y must be even'],
  [() => neighbour([0, 0], 'N'), 'neighbour: the direction must be one of 0, 1, 2, 3, 4, 5'],
  [() => neighbour([0, 0], SE, 0.5), 'neighbour: the distance must be a whole number'],
  [() => isConnected({ tiles: ring }), 'isConnected: expected a list of nodes, not an object'],
  [() => countHoles([0, 0]), 'countHoles: expected a node [x, y], not a number'],
  [() => allShapes(11), 'allShapes: the size must be a whole number from 1 to 10, not 11'],
  [() => allInstances(-1), 'allInstances: the size must be a whole number from 1 to 10, not -1'],
  [() => allInstances(2, { bar: true }), 'allInstances: "bar" is not one of bare, splitOverlaps'],
  [() => allInstances(2, { bare: true, splitOverlaps: true }), 'cannot be used with bare'],
])('a bad argument is named: %#', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
