import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mergeSweeps } from '../../src/experiments/sweep/merge.ts';
import { readSweep } from '../../src/experiments/sweep/read-sweep.ts';
import { mergeVerifications, parseVerifyShard } from '../../src/experiments/verify-shard.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/experiments', name), 'utf8');

/** Runs the Slurm script as the tasks of an array would, and returns the files that they wrote. */
function runArray(count, line) {
  const folder = join(scratchFolder(), 'my shards');
  for (let task = 1; task <= count; task++) {
    const env = {
      ...process.env,
      SLURM_ARRAY_TASK_ID: task,
      SLURM_ARRAY_TASK_MIN: 1,
      SLURM_ARRAY_TASK_MAX: count,
      SLURM_ARRAY_TASK_COUNT: count,
    };
    spawnSync('bash', ['examples/slurm/shards.sbatch', folder, ...line.split(' ')], {
      cwd: ROOT,
      env,
    });
  }
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .reverse();
}

describe('sweep', () => {
  const [first, second] = [1, 2].map((index) => fixture(`sweep-v1-shard-${index}.csv`));
  const merge = (...texts) =>
    mergeSweeps(texts.map((text, index) => ({ ...readSweep(text), file: 'abc'[index] })));

  test.each([
    [3, 'sweep -a simply-connected --family blob,holes --tiles 9,20 --repeats 2'],
    [3, 'sweep --family line --tiles 4,5'],
  ])('%i shards of %s merge to the same bytes', (count, line) => {
    const merged = tilewright(['merge', ...runArray(count, line)]);
    expect(merged.status).toBe(0);
    expect(merged.stdout).toBe(tilewright(line.split(' ')).stdout);
  });

  test('shards of version 1 merge', () => {
    expect(merge(second, first).csv).toBe(fixture('sweep-v1.csv'));
  });

  test.each([
    ['blank lines', (text) => `\n${text.replaceAll('\n', '\n\n')} \n`],
    ['no last newline', (text) => text.trimEnd()],
    ['empty rows and columns', (text) => `${text.replaceAll('\n', ',,\n')},,,`],
    ['capitals and semicolons', (text) => text.replaceAll('false', 'FALSE').replaceAll(',', ';')],
    ['every cell in quotes', (text) => text.replace(/[^,\n]+/g, '"$&"').trimEnd()],
  ])('a shard with %s merges to the same bytes', (_, save) => {
    expect(merge(save(first), second).csv).toBe(fixture('sweep-v1.csv'));
  });

  test.each([
    ['line 2: runs is "6.0", as if a spreadsheet', [first.replace(',1,6,', ',1,6.0,'), second]],
    ['halted is "FALSCH", as if a spreadsheet', [first.replace('false', 'FALSCH'), second]],
    ['its header, as if a spreadsheet', [`My runs\n${first}`, second]],
    ['family is not in its place', [first.replace('family,n', 'n,family'), second]],
    ['a lacks the column "mine" of b', [first, second.replaceAll('\n', ',mine\n')]],
    ['line 2 is damaged', [first.replace(',1 of 2', ''), second]],
    ['of 2 shards, this is missing: 2', [first]],
    ['of 2 shards, this is missing: 2', [first, second.replace(/\n.*/s, '\n')]],
    ['a and c are both shard 1 of 2', [first, second, first]],
    ['b: shard 2 of 2 has only 2 of its 3 runs', [first, second.slice(0, -5)]],
    ['b has had rows moved, added or removed', [first, second.replace(/\n.*/, '')]],
    ['a and b come from different commands', [first, second.replaceAll(/v1-\w+/g, 'v1-other')]],
    ['but b is one of 3', [first, second.replaceAll('2 of 2', '2 of 3')]],
    ['a is not a shard', [fixture('sweep-v1.csv')]],
    ['a needs a later version', [first.replaceAll('v1-', 'v2-')]],
    ['not the CSV of a sweep', ['a,b\n1,2\n']],
  ])('merging says: %s', (message, texts) => {
    expect(() => merge(...texts)).toThrow(message);
  });
});

describe('verify', () => {
  const [first, second] = [1, 2].map((index) => fixture(`verify-v1-shard-${index}.json`));
  const merge = (...texts) =>
    mergeVerifications(
      texts.map((text, index) => ({ ...parseVerifyShard(text), file: 'abc'[index] })),
    );

  test.each([
    'verify --exhaustive 3 --max-steps 20',
    'verify -a simply-connected --random 160 --max-tiles 12 --max-steps 150',
  ])('shards of %s merge to the same report and failure', (line) => {
    const outcomeOf = (args) => {
      const cwd = scratchFolder();
      const { stdout, status } = tilewright([...args, '--json'], { cwd });
      const failure = readFileSync(join(cwd, 'failure-1.json'), 'utf8');
      return { report: stdout.replace(/,"seconds":[\d.]+/, ''), status, failure };
    };
    expect(outcomeOf(['merge', ...runArray(3, line)])).toEqual(outcomeOf(line.split(' ')));
  });

  test('shards of version 1 merge, to the failure of the earliest task', () => {
    const [one, two] = [first, second].map((text) => JSON.parse(text));
    const earliest = one.failedTask < two.failedTask ? one : two;
    for (const merged of [merge(first, second), merge(second, first)]) {
      expect(merged).toMatchObject({
        instances: one.instances + two.instances,
        failures: one.failures + two.failures,
        failure: earliest.failure,
      });
    }
  });

  test.each([
    ['of 2 shards, this is missing: 1', [second]],
    ['a and b come from different commands', [first, second.replace(/"verification":"/, '$&x')]],
    ['cut short', [first.slice(0, 50)]],
    ['a later version', [first.replace('"version":1', '"version":2')]],
    ['no valid instances', [first.replace('"instances"', '"count"')]],
  ])('merging says: %s', (message, texts) => {
    expect(() => merge(...texts)).toThrow(message);
  });

  test('a saved shard is kept if it is this one, and refused if it is another', () => {
    const cwd = scratchFolder();
    const path = join(cwd, 'shard.json');
    const verify = (shard) =>
      tilewright(['verify', '--exhaustive', '2', '--shard', shard, '-o', path, '--json']);
    const marked = `${JSON.stringify({ ...JSON.parse(verify('1/2').stdout), instances: 999 })}\n`;
    writeFileSync(path, marked);
    expect(verify('1/2').stdout).toBe(marked);
    expect(verify('2/2').stderr).toContain('exists already');
    expect(readFileSync(path, 'utf8')).toBe(marked);
  });
});
