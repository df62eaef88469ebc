import { expect, test } from 'vitest';
import { machines } from '../../machines/catalog.ts';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { memoryOf, nameOfCall } from '../../src/workbench/frames.ts';

test('memory reads in words', () => {
  const machine = machines['counter/DetectUniquePoint'];
  const context = { facing: 0, outside: 4, level: 0, wound: false };
  const readings = memoryOf({ machine, state: 'advancing', context });
  expect(readings.map(({ value }) => value)).toEqual(['N', 'SW', '0', 'no']);
  expect(readings[3].description).toMatch(/full turns/);
});

test('no call stack of a built-in algorithm lists a name twice', () => {
  const stacksBelow = (machine, names) => [
    names,
    ...Object.values(machine.implementations.actors).flatMap((callee) =>
      stacksBelow(callee, [...names, nameOfCall({ machine: callee }, { machine })]),
    ),
  ];
  const stacks = ALGORITHMS.flatMap(({ machine }) => stacksBelow(machine, []));
  expect(stacks).toContainEqual(['DetectUniquePoint', 'DetectCarryingTile']);
  expect(stacks.filter((names) => new Set(names).size < names.length)).toEqual([]);
});
