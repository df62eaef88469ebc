import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { countReader } from '../../src/experiments/report/counts.ts';
import { figuresOf } from '../../src/experiments/report/figures.ts';
import { fitJointLaw, fitPowerLaw } from '../../src/experiments/report/fit.ts';
import { reportPage } from '../../src/experiments/report/page.ts';
import { readSamples } from '../../src/experiments/report/read.ts';
import { summarise } from '../../src/experiments/report/summary.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const FIXTURE = join(ROOT, 'test/fixtures/experiments/sweep-v1.csv');
const CSV = readFileSync(FIXTURE, 'utf8');
const [HEADER, ...ROWS] = parse(CSV);

const summaryOf = (...texts) => summarise(texts.flatMap(readSamples));
const near = (value) => expect.closeTo(value, 6);

/** Rows of `counter` that take exactly 3·m·n² steps, a quarter of them in phase A. */
function exactLaw(families = ['blob'], algorithm = 'counter') {
  const rows = families.flatMap((family) =>
    [20, 40, 80].flatMap((n) =>
      [[4], [8], [n / 2, 50]].map(([m, percent]) => {
        const steps = 3 * m * n ** 2;
        return [algorithm, family, n, m, percent, 'solved', steps, steps / 4, (3 * steps) / 4];
      }),
    ),
  );
  const header = 'algorithm family n m m_percent outcome steps steps_A steps_B'.split(' ');
  return stringify([header, ...rows]);
}

describe('fits', () => {
  test('recover a known law, its constant and its phases', () => {
    const [{ families, series }] = summaryOf(exactLaw()).algorithms;
    expect(families).toMatchObject([
      {
        fit: { coefficient: near(3), m: near(1), n: near(2) },
        constants: [20, 40, 80].map((x) => ({ x, min: 3, max: 3 })),
        phases: { A: 0.25, B: 0.75 },
      },
    ]);
    expect(series.map((each) => [each.condition, each.fit.exponent, each.boundExponent])).toEqual([
      ['m = 4', near(2), 2],
      ['m = 8', near(2), 2],
      ['m = 50% of n', near(3), 3],
      ['n = 20', near(1), 1],
      ['n = 40', near(1), 1],
      ['n = 80', near(1), 1],
    ]);
  });

  test('give the standard error of the slope', () => {
    // The line through (0, 0), (1, 2) and (2, 1) has slope 1/2 and residuals -1/2, 1 and -1/2.
    const fit = fitPowerLaw([0, 1, 2].map(Math.exp), [0, 2, 1].map(Math.exp));
    expect(fit).toMatchObject({ exponent: near(0.5), error: near(Math.sqrt(0.75)) });
  });

  test('claim nothing that the data cannot tell', () => {
    expect(fitPowerLaw([5, 5], [1, 2])).toBeUndefined();
    expect(fitJointLaw([5, 10, 20], [11, 21, 41], [1, 4, 16])).toBeUndefined();
  });
});

describe('reading', () => {
  test('version 1 gives the steps of the lower-bound line', () => {
    const { notes, algorithms } = summaryOf(CSV);
    expect(notes).toEqual([]);
    const points = [10, 20, 40].map((n) => ({ x: n, max: 2 * (2 * n + 1) }));
    expect(algorithms[0].series[0]).toMatchObject({ condition: 'm = 2', points });
  });

  const numbers = (format) =>
    ROWS.map((row) => row.map((cell) => (/^\d+$/.test(cell) ? format(+cell) : cell)));
  test.each([
    [
      'semicolons and a title',
      `sep=;\nMy runs;;\n\n${stringify([HEADER, ...ROWS], { delimiter: ';' })};;\n`,
    ],
    ['tabs and quotes', stringify([HEADER, ...ROWS], { delimiter: '\t', quoted: true })],
    ['columns in reverse', stringify([HEADER, ...ROWS].map((row) => row.toReversed()))],
    ['decimal commas', stringify([HEADER, ...numbers((value) => `${value},00`)])],
    ['scientific notation', stringify([HEADER, ...numbers((value) => value.toExponential(5))])],
    ['the header again', stringify([HEADER, ...ROWS.slice(0, 2), HEADER, ...ROWS.slice(2)])],
  ])('%s change nothing', (_, text) => {
    expect(summaryOf(text)).toEqual(summaryOf(CSV));
  });

  test.each([
    '1,607,670',
    '1.607.670',
    '1\u202f607\u202f670',
    '1’607’670',
    '16,07,670',
    '1.607.670,00',
  ])('%s is a count', (cell) => expect(countReader([cell])(cell)).toBe(1_607_670));

  test('2.000 is thousands only in a file that groups its digits', () => {
    expect(countReader(['2.000', '1.234'])('2.000')).toBe(2000);
    expect(countReader(['2.000', '1234.000'])('2.000')).toHaveProperty('fault');
  });

  test.each([
    [CSV.replace(',42,', ',4.2,'), 'line 2: steps is "4.2", which is not a whole number'],
    [`${CSV}total,,\n`, 'line 8: the outcome is empty'],
    [CSV + exactLaw(), 'line 8: a second header'],
    [CSV.replaceAll('v1-', 'v2-'), 'line 2: this needs a later version'],
    ['a,b\n1,2\n', 'no header with the columns'],
  ])('a fault is named: %#', (text, message) => {
    expect(() => summaryOf(text)).toThrow(message);
  });

  test('rows that are doubled, unsolved or missing are left out and noted', () => {
    expect(summaryOf(CSV, CSV)).toEqual({
      ...summaryOf(CSV),
      notes: ['Rows left out: 6 repeating another row.'],
    });
    const { notes, algorithms } = summaryOf(CSV.replace('solved', 'step-limit').slice(0, -9));
    expect(notes).toEqual([
      'Rows left out: 1 step-limit.',
      expect.stringContaining('the fits may be too low'),
      expect.stringContaining('Only 5 of the 6 runs'),
    ]);
    expect(algorithms[0].families[0].runs).toBe(4);
  });
});

describe('output', () => {
  test("users' names stay text in the page, the plots and the file names", () => {
    const name = '../<script>&"x';
    const summary = summaryOf(exactLaw([name], name));
    const figures = figuresOf(summary);
    const { document } = parseHTML(reportPage(summary, figures, [name]));
    expect(document.querySelector('script')).toBeNull();
    expect(document.querySelector('h2').textContent).toBe(name);
    expect(figures.map(({ file }) => file)).toEqual(
      ['steps-n', 'steps-m', 'phases'].map((topic) => `script-x-${topic}.svg`),
    );
    for (const { svg } of figures)
      expect(new Resvg(svg, { font: { loadSystemFonts: false } }).width).toBeGreaterThan(400);
  });

  test('many series are divided among plots, and each is drawn once', () => {
    const figures = figuresOf(summaryOf(exactLaw(['a', 'b', 'c'])));
    const slopes = figures
      .filter(({ topic }) => topic === 'steps-n')
      .map(({ svg }) => svg.match(/slope/g).length);
    expect(slopes).toEqual([5, 4]);
  });

  test('a family that several algorithms ran on has one plot with all of them', () => {
    const summary = summaryOf(exactLaw(['a', 'b'], 'counter'), exactLaw(['a'], 'pebbles'));
    const comparisons = figuresOf(summary).filter(({ topic }) => topic === 'comparison');
    expect(comparisons.map(({ file }) => file)).toEqual(['compare-a.svg']);
    expect(comparisons[0].svg).toMatch(/counter, m = 4.*pebbles, m = 4/s);
  });

  test('two sizes give a fit without an error, and no heading is left empty', () => {
    const header = 'algorithm,family,n,m,outcome,steps';
    const summary = summaryOf(`${header}\nmine,blob,20,4,solved,90\nmine,blob,40,4,solved,200\n`);
    const { document } = parseHTML(reportPage(summary, figuresOf(summary), ['two.csv']));
    const text = [...document.querySelectorAll('td')].map((cell) => cell.textContent).join();
    expect(text).toContain('1.15');
    expect(text).not.toMatch(/± \d/);
    const headings = [...document.querySelectorAll('h3')];
    expect(headings).not.toEqual([]);
    for (const heading of headings)
      expect(heading.nextElementSibling?.tagName, heading.textContent).toMatch(/^(?!H\d)/);
  });

  test('the command writes a page that stands alone, and the plots beside it', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'saved.csv'), `\uFEFF${CSV.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { stdout, status } = tilewright(['report', 'saved.csv'], { cwd });
    expect([stdout, status]).toEqual([
      expect.stringMatching(/line, m = 2 +exponent of n: 0.97/),
      0,
    ]);
    const topics = ['constant', 'phases', 'steps-m', 'steps-n'];
    expect(readdirSync(join(cwd, 'report'))).toEqual([
      'index.html',
      ...topics.map((topic) => `simply-connected-${topic}.svg`),
    ]);
    const { document } = parseHTML(readFileSync(join(cwd, 'report/index.html'), 'utf8'));
    expect(document.querySelectorAll('svg')).toHaveLength(4);
    expect(document.querySelector('script, link, [src]')).toBeNull();
  });

  test('the command writes nothing if it would overwrite anything', () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'report'));
    writeFileSync(join(cwd, 'report/simply-connected-phases.svg'), 'mine');
    expect(tilewright(['report', FIXTURE], { cwd }).stderr).toContain('exists already');
    expect(readdirSync(join(cwd, 'report'))).toHaveLength(1);
    expect(tilewright(['report', FIXTURE, '--force'], { cwd }).status).toBe(0);
    expect(tilewright(['report', FIXTURE, '-o', 'r.pdf'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('writes no .pdf file'),
    });
    expect(readdirSync(cwd)).not.toContain('r.pdf');
  });
});

describe('a column that a user added', () => {
  const afterSteps = HEADER.indexOf('steps') + 1;
  const steps = (row) => row[afterSteps - 1];
  const withColumn = (name, at, cellOf, header = HEADER) =>
    stringify([
      header.toSpliced(at, 0, name),
      ...ROWS.map((row) => row.toSpliced(at, 0, cellOf(row))),
    ]);
  const spaced = HEADER.map((name) => name.replace('_', ' '));

  test.each([
    ['steps per tile', HEADER.length, () => 1_000_000],
    ['steps per tile', afterSteps, () => '19.5'],
    ['steps_per_tile', afterSteps, () => 2],
    ['steps_total', 0, steps],
    ['steps total', afterSteps, steps, spaced],
    ['Steps checked', HEADER.length, () => 'yes', spaced],
  ])('such as %j at %i is no phase, and gets a note', (name, ...rest) => {
    const { algorithms, notes } = summaryOf(withColumn(name, ...rest));
    expect(algorithms).toEqual(summaryOf(CSV).algorithms);
    expect(notes).toContain(`The column "${name}" is left out: it does not hold a phase's steps.`);
  });

  test('does not stand in for a phase whose column was removed', () => {
    const [{ families }] = summaryOf(
      exactLaw()
        .replace('steps_B', 'B')
        .replaceAll('\n', ',1\n')
        .replace(',1\n', ',steps per tile\n'),
    ).algorithms;
    expect(families[0].phases).toEqual({ A: 0.25 });
  });
});
