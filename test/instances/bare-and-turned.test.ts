import {
  formatInstance,
  generate,
  mirrorInstance,
  N,
  NE,
  NW,
  parseInstance,
  rotateInstance,
  scaleInstance,
  turn,
} from 'tilewright';
import { expect, test } from 'vitest';
import { neighbour } from '../../src/lattice/node.ts';
import { sorted } from '../support/shapes.ts';

const instance = generate({ family: 'holes', tiles: 30, seed: 1 });
const { target, ...shape } = instance;
const pointing = (direction) => {
  const tip = neighbour([0, 0], direction);
  return { tiles: [[0, 0], tip], target: [tip, neighbour(tip, direction)], agent: tip };
};

test.each(['json', 'text', 'hybridsim'])('%s keeps a bare shape', (format) => {
  const onNote = (note) => expect.unreachable(note);
  const copy = parseInstance(formatInstance(shape, format), { onNote });
  expect([sorted(copy.tiles), copy.target, copy.agent]).toEqual([
    sorted(shape.tiles),
    [],
    shape.agent,
  ]);
});

test('a bare shape scales', () => {
  expect(scaleInstance(shape, 1)).toEqual({ ...scaleInstance(instance, 1), target: [] });
});

test.each([0, 1, 2, 3, 4, 5, 6, -1, 601])('rotating by %i turns north as the compass does', (k) => {
  expect(rotateInstance(pointing(N), k)).toEqual(pointing(turn(N, k)));
});

test('mirroring swaps east and west, and reverses rotation', () => {
  expect(mirrorInstance(pointing(NE))).toEqual(pointing(NW));
  expect(mirrorInstance(rotateInstance(shape, 1))).toEqual(
    rotateInstance(mirrorInstance(shape), -1),
  );
});

test('a rotation is whole', () => {
  expect(() => rotateInstance(instance, 0.5)).toThrow('a whole number of sixths, not 0.5');
});
