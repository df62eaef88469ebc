import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { generate, InputError } from 'tilewright';
import { verify } from 'tilewright/testing';
import { describe, expect, test } from 'vitest';
import { scratchFolder, tilewright } from '../support/cli.ts';

const rows = (count, from = 0) => Array.from({ length: count }, (_, row) => [0, 2 * (from + row)]);

function column({ tiles, random: { pick } }) {
  return { tiles: rows(tiles), agent: pick(rows(tiles)) };
}

const COLUMN = `import { rows } from './rows.ts';
export default ({ tiles, random }) => ({ tiles: rows(tiles), agent: random.pick(rows(tiles)) });`;
const ROWS = 'export const rows = (length) => Array.from({ length }, (_, row) => [0, 2 * row]);';

/** A folder with the family `column.ts`, in which to run commands. */
function project() {
  const cwd = scratchFolder();
  const save = (file, text) => writeFileSync(join(cwd, file), text);
  save('column.ts', COLUMN);
  save('rows.ts', ROWS);
  return { save, command: (line) => tilewright(line.split(' '), { cwd }) };
}

describe('a function', () => {
  test('draws by the seed alone, and may return a bare shape', () => {
    const draw = (seed) => generate({ family: column, tiles: 50, seed });
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).toMatchObject({ name: 'column-n50-s1', tiles: rows(50), target: [] });
    expect(draw(2).agent).not.toEqual(draw(1).agent);
  });

  test.each([
    [() => JSON.parse('{'), 'threw: '],
    [({ random }) => random.pick([]), 'threw: random.pick needs'],
    [({ random }) => random.between(0, 1.5), 'threw: random.between(0, 1.5) needs'],
    [({ random }) => random.percent(0.5), 'threw: random.percent(0.5) needs'],
    [() => undefined, 'returned no valid instance: the instance: expected an object'],
    [() => Promise.reject(new Error()), 'returned no valid instance: it is a promise'],
    [() => ({ tiles: rows(2) }), 'returned no valid instance: agent: expected a node'],
    [
      () => ({ tiles: [...rows(2), ...rows(1, 5)], agent: [0, 0] }),
      'returned no valid instance: tiles: not connected',
    ],
  ])('is named with the size and the seed in fault %#', (draw, fault) => {
    const faulty = (request) => draw(request);
    const attempt = () => generate({ family: faulty, tiles: 7, supply: 2, seed: 3 });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(`the family faulty, asked for n = 7, m = 2 and seed 3, ${fault}`);
  });

  test('gives verify its instances, on one thread', async () => {
    const shifted = ({ tiles }) => ({ tiles: rows(tiles), target: rows(tiles, 1), agent: [0, 0] });
    const options = { random: 20, maxTiles: 9, families: [shifted] };
    expect(await verify(options)).toMatchObject({ instances: 20, failures: 0 });
    expect(await verify({ ...options, maxSteps: 1 })).toMatchObject({ failures: 20 });
    await expect(verify({ ...options, workers: 2 })).rejects.toThrow('cannot be sent to workers');
    await expect(verify({ ...options, families: [column] })).rejects.toThrow(
      'auto admits no instances of column',
    );
  });
});

describe('a module', () => {
  test('generates what its function does', () => {
    const { stdout } = project().command('generate --family column.ts --tiles 9 --seed 4');
    const { name, tiles, agent } = generate({ family: column, tiles: 9, seed: 4 });
    expect(JSON.parse(stdout)).toMatchObject({ name, tiles, agent });
  });

  test('must export a function by default', () => {
    const { status, stderr } = project().command('verify --random 5 --family rows.ts');
    expect(status).toBe(2);
    expect(stderr).toContain('rows.ts is not a family');
  });

  test('is swept on workers, and a row has the size that it returned', () => {
    const { save, command } = project();
    save(
      '=odd.ts',
      `import column from './column.ts';
export default (request) => request.seed === 2 ? {} : column({ ...request, tiles: request.tiles + 1 });`,
    );
    const { stdout, stderr, status } = command(
      'sweep -a form-line --family =odd.ts --tiles 6 --repeats 2 --workers 2',
    );
    expect(parse(stdout, { columns: true })).toMatchObject([
      { family: "'=odd.ts", n: '7', m_percent: '', outcome: 'solved' },
      { n: '6', outcome: 'rejected' },
    ]);
    expect(stderr).toMatch(/the family =odd.ts, asked for n = 6.* and seed 2, returned no valid/);
    expect(status).toBe(2);
  });

  test('and its imports are tied to a sweep', () => {
    const { save, command } = project();
    const resume = () =>
      command('sweep -a form-line --family column.ts --tiles 6 -o runs.csv --workers 1').status;
    expect([resume(), resume()]).toEqual([0, 0]);
    save('rows.ts', `${ROWS} // changed`);
    expect(resume()).toBe(2);
    save('rows.ts', ROWS);
    save('column.ts', `${COLUMN} // changed`);
    expect(resume()).toBe(2);
  });

  test('and its imports are tied to a shard of a verification', () => {
    const { save, command } = project();
    const line =
      'verify -a form-line --random 5 --family column.ts --shard 1/1 -o 1.json --workers 1';
    expect(command(line).stdout).toContain('5 instances: 0 failures');
    save('rows.ts', `${ROWS} // changed`);
    expect(command(line).status).toBe(2);
  });
});

test.each([
  ['verify', '--random', '1'],
  ['sweep', '--tiles', '6'],
])('%s says that bare shapes need a machine with a goal', (...command) => {
  const family = ['--family', './examples/families/parallelograms.ts', '--workers', '1'];
  expect(tilewright([...command, ...family]).stderr).toContain('need a machine with a goal');
});
