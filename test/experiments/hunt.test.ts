import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allInstances, countHoles, machines, run } from 'tilewright';
import { verify } from 'tilewright/testing';
import { expect, test } from 'vitest';
import { scratchFolder, startTilewright, tilewright } from '../support/cli.ts';

const stepsOf = (instance, algorithm) => run(instance, { algorithm }).steps;

test('the worst run of each size is the longest of all runs', async () => {
  const { worst } = await verify({ algorithm: 'shuttle', exhaustive: 3 });
  const longest = (n) => Math.max(...[...allInstances(n)].map((each) => stepsOf(each, 'shuttle')));
  expect(worst.map(({ n, steps }) => [n, steps])).toEqual([2, 3].map((n) => [n, longest(n)]));
  for (const { instance, steps } of worst) expect(stepsOf(instance, 'shuttle')).toBe(steps);
});

test("the table's command names a file with that run", () => {
  const { stdout } = tilewright(['verify', '--exhaustive', '3', '--workers', '1']);
  const [, steps, file] = stdout.match(/^ +3 +(\d+) {2}npx tilewright ui (\S+) --algorithm auto$/m);
  expect(stepsOf(JSON.parse(readFileSync(file, 'utf8')), 'auto')).toBe(Number(steps));
});

test.each([
  ['simply-connected', {}],
  ['form-line', {}],
  ['crew', { agents: 3, order: 'fixed' }],
])(
  'a hunt for %s beats as many random instances, and its find runs as it is',
  async (algorithm, team) => {
    const options = { algorithm, maxTiles: 12, families: ['blob'], ...team };
    const { passed, instances, worst } = await verify({ ...options, hunt: 1200 });
    const random = await verify({ ...options, random: 1200 });
    expect([passed, instances, worst.length, worst[0].n]).toEqual([true, 1200, 1, 12]);
    expect(worst[0].steps).toBeGreaterThan(random.worst.at(-1).steps);
    expect(stepsOf(worst[0].instance, algorithm)).toBe(worst[0].steps);
  },
);

const column = ({ tiles: length }) => ({
  tiles: Array.from({ length }, (_, i) => [0, 2 * i]),
  agent: [0, 0],
});

test('a hunt finds a failure that its family cannot make, unless that is not admitted', async () => {
  const invariants = {
    'it starts without a hole': (configuration, { phase }) =>
      phase !== undefined || countHoles(configuration.tiles) === 0,
  };
  const algorithm = { default: machines['form-line'], invariants };
  const options = { hunt: 700, maxTiles: 16, families: [column] };
  const { failure, instances } = await verify({ ...options, algorithm });
  expect(failure.instance.tiles).toHaveLength(6);
  expect(instances).toBeLessThan(700);
  const admits = ({ tiles }) => countHoles(tiles) === 0;
  expect((await verify({ ...options, algorithm: { ...algorithm, admits } })).passed).toBe(true);
});

test('a hunt depends on its seed, and not on the workers', () => {
  const cwd = scratchFolder();
  const hunt = (...flags) => {
    const args = ['verify', '--hunt', '700', '--max-tiles', '10', '--json', ...flags];
    const { worst, worstFile } = JSON.parse(tilewright(args, { cwd }).stdout);
    expect(JSON.parse(readFileSync(join(cwd, worstFile), 'utf8'))).toMatchObject(worst[0].instance);
    return worst;
  };
  const first = hunt('--workers', '1');
  expect(hunt('--workers', '2')).toEqual(first);
  expect(hunt('--workers', '1', '--seed', '2')).not.toEqual(first);
});

test('an interrupted hunt saves its best find, even if a worker never returns', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'stuck.js'),
    `import { writeSync } from 'node:fs';
     import { machines } from 'tilewright';
     export default machines['form-line'];
     let calls = 0;
     export const admits = () => {
       if (++calls < 500) return true;
       writeSync(2, 'stuck');
       for (;;);
     };`,
  );
  const flags = ['--hunt', '1e6', '--max-tiles', '8', '-a', 'stuck.js', '--workers', '1', '--json'];
  const child = startTilewright(['verify', ...flags], { cwd });
  const output = child.stdout.toArray();
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  const { passed, interrupted, worst } = JSON.parse((await output).join(''));
  expect([passed, interrupted]).toEqual([false, true]);
  const saved = JSON.parse(readFileSync(join(cwd, 'worst-1.json'), 'utf8'));
  expect(stepsOf(saved, 'form-line')).toBe(worst[0].steps);
});
