import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { beforeAll, expect, test } from 'vitest';
import { shownCallsOf } from '../../src/algorithms/callee-steps.ts';
import { figuresOf } from '../../src/experiments/report/figures.ts';
import { readSamples } from '../../src/experiments/report/read.ts';
import { summarise } from '../../src/experiments/report/summary.ts';
import { machines } from '../../src/index.ts';
import { example, scratchFolder, tilewright } from '../support/cli.ts';

const MINE = 'test/fixtures/machines/looks-and-calls.ts';
const SWEEP = ['sweep', example('arrow'), example('wheel'), '--algorithm', MINE, '--workers', '1'];

let csv;
beforeAll(() => {
  csv = tilewright(SWEEP).stdout;
});

const familyOf = (text) => summarise(readSamples(text)).algorithms[0].families[0];

/** The file as an earlier release wrote it. */
function withoutCallees(text) {
  const rows = parse(text);
  return stringify(rows.map((row) => row.filter((_, at) => !rows[0][at].startsWith('within_'))));
}

test("a report shows the callees of a user's phase, and keeps its phases", () => {
  const steps = parse(csv, { columns: true }).reduce((sum, row) => sum + Number(row.steps), 0);
  const { phases, phasesAndCallees } = familyOf(csv);
  expect(phases).toEqual({ Mine: 1 });
  expect(phasesAndCallees.Mine).toBe(4 / steps);
  expect(Object.values(phasesAndCallees).reduce((a, b) => a + b)).toBeCloseTo(1);
  expect(figuresOf(summarise(readSamples(csv))).at(-1).svg).toContain('Mine/Descend');
});

test('the columns of callees are found in a header that was retyped', () => {
  const text = 'algorithm,n,m,outcome,steps,Steps A,Within A/B\nx,3,1,solved,4,4,3\n';
  expect(familyOf(text).phasesAndCallees).toEqual({ A: 0.25, 'A/B': 0.75 });
});

test('a row whose callees outnumber their phase is refused', () => {
  const text = 'algorithm,n,m,outcome,steps,steps_A,within_A/B\nx,3,1,solved,5,5,6\n';
  expect(() => readSamples(text)).toThrow('line 2: steps_A is less than within_A/B');
});

test('a sweep without those columns is resumed as it was', () => {
  const [path, stored] = [join(scratchFolder(), 'runs.csv'), withoutCallees(csv)];
  writeFileSync(path, stored.replace(/.*\n$/, ''));
  expect(tilewright([...SWEEP, '--output', path]).status).toBe(0);
  expect(readFileSync(path, 'utf8')).toBe(stored);
});

test('a shard without them merges with one that has them, and the phase is shown whole', () => {
  const [first, second] = [1, 2].map((k) => tilewright([...SWEEP, '--shard', `${k}/2`]).stdout);
  const paths = [withoutCallees(first), second].map((text) => {
    const path = join(scratchFolder(), 'shard.csv');
    writeFileSync(path, text);
    return path;
  });
  const { stdout } = tilewright(['merge', ...paths]);
  expect(withoutCallees(stdout)).toBe(withoutCallees(csv));
  expect(parse(stdout).at(-1)).toEqual(parse(csv).at(-1));
  expect(familyOf(stdout).phasesAndCallees).toBeUndefined();
});

test('a caption names the callee', () => {
  const output = join(scratchFolder(), 'a.svg');
  const flags = ['--algorithm', MINE, '--step', '1,30', '--caption', '--output', output];
  tilewright(['render', example('arrow'), ...flags]);
  expect(readFileSync(output, 'utf8').match(/Mine[\w/-]*/g)).toEqual([
    'Mine',
    `Mine/${machines['form-line'].id}`,
  ]);
});

test('built-in phases are shown whole', () => {
  expect(shownCallsOf(machines['simply-connected'])).toEqual([]);
});
