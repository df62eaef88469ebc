import fc from 'fast-check';
import { machines, N, runPhase, S } from 'tilewright';
import { expect, test } from 'vitest';
import { neighbour } from '../../src/lattice/node.ts';
import { columns } from '../../src/lattice/properties.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { generated, seeded } from '../support/shapes.ts';

test('the depot is one column outside the target, with a target node above it', () => {
  const phases = new Set();
  const property = fc.property(generated(), (instance) => {
    const result = runPhase(machines['depot/BuildDepot'], instance, {});
    const target = new Shape(instance.target);
    const [line, ...others] = columns(new Shape(result.configuration.tiles), S);
    expect(others).toEqual([]);
    expect(line).toHaveLength(target.size);
    expect(line.filter((node) => target.has(node))).toEqual([]);
    expect(target.has(neighbour(line[0], N))).toBe(true);
    for (const phase of Object.keys(result.phases)) phases.add(phase);
  });
  fc.assert(property, seeded(300));
  expect([...phases].sort()).toEqual(['BuildLine', 'MoveLineNorthWest', 'MoveLineSouth']);
});

test('a phase does not start from a configuration that the model forbids', () => {
  const start = {
    tiles: [
      [0, 0],
      [0, 4],
    ],
    target: [
      [0, 0],
      [0, 2],
    ],
    agent: [0, 0],
  };
  expect(() => runPhase(machines['depot/BuildLine'], start, {})).toThrow(/\(0, 4\) is cut off/);
});
