import { expect, test } from 'vitest';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { automaton } from '../../machines/builder/automaton.ts';
import { direction, oneOf } from '../../machines/builder/domain.ts';
import { machines } from '../../machines/catalog.ts';
import { pointersOf } from '../../src/render/scene/scene.ts';

test('every field of every built-in machine is described', () => {
  const fields = Object.entries(machines).flatMap(([name, machine]) =>
    Object.entries(declarationOf(machine).memory).map(([field, { description }]) => ({
      field: `${name}.${field}`,
      description,
    })),
  );
  expect(fields.length).toBeGreaterThan(100);
  expect(fields.filter(({ description }) => !description)).toEqual([]);
});

test('a direction is a pointer whether it is described or not, and six numbers are none', () => {
  const memory = {
    plain: direction,
    described: direction.describe('The way home'),
    count: oneOf(0, 1, 2, 3, 4, 5).describe('Laps'),
  };
  const machine = automaton({ memory }).createMachine({
    id: 'Idle',
    initial: 'done',
    states: { done: { type: 'final' } },
  });
  const context = { plain: 1, described: 2, count: 3 };
  expect(pointersOf({ machine, state: 'done', context })).toEqual({ plain: 1, described: 2 });
  expect(direction.description).toBeUndefined();
});
