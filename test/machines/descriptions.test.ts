import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { automaton } from '../../machines/builder/automaton.ts';
import { direction, oneOf } from '../../machines/builder/domain.ts';
import { machines } from '../../machines/catalog.ts';
import { CHART_FORMATS, formatChart } from '../../src/charts/formats.ts';
import { machinesUnder, nodesUnder } from '../../src/engine/program/machine-structure.ts';
import { pointersOf } from '../../src/render/scene/scene.ts';
import { ROOT } from '../support/cli.ts';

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

const OF_THE_PAPER = [
  'as-printed',
  'simply-connected',
  'counter',
  'pebbles',
  'bottleneck-free',
  'emulated/ExploreMaze',
  'hole-free/DeliverTile',
].flatMap((name) => machinesUnder(machines[name]));

test("every machine of the paper's algorithms cites the text, or says that it was added", () => {
  const citation = /\(Sections? \d.*, (Lemma|Theorem)s? \d+.*\)|Added for the departure "/;
  const silent = OF_THE_PAPER.filter(({ root }) => !citation.test(root.description));
  expect(silent.map(({ id }) => id)).toEqual([]);
});

test('every departure that a chart names has its heading', () => {
  const headings = readFileSync(`${ROOT}/docs/theory/departures.md`, 'utf8').match(/(?<=^#+ ).*/gm);
  const named = OF_THE_PAPER.flatMap(({ root }) => nodesUnder(root)).flatMap(
    ({ description }) => description?.match(/(?<=departure ")[^"]*/g) ?? [],
  );
  expect(named).toContain('Rings of supply');
  expect(named.filter((name) => !headings.includes(name))).toEqual([]);
});

test.each(CHART_FORMATS)('the format %s shows descriptions', async (format) => {
  const chart = await formatChart(machines['as-printed'], format);
  // A tooltip does not count, since paper and PNG lose it.
  const shown = chart.replace(/(tooltip|xlink:title)="[^"]*"/g, '');
  // These are from the machine itself, from one that it invokes, and from a state of that one.
  for (const words of ['Theorem 5', 'Lemma 3', 'says NE']) expect(shown).toContain(words);
});
