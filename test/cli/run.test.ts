import { once } from 'node:events';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { formatInstance, generate, replay } from 'tilewright';
import { expect, test } from 'vitest';
import {
  example,
  jsonLines,
  ROOT,
  scratchFolder,
  startTilewright,
  tilewright,
} from '../support/cli.ts';

const blob = (tiles) => generate({ family: 'blob', tiles, supply: tiles / 2, seed: 1 });

test('a person gets the shapes before and after, and the steps by phase', () => {
  const { stdout, status } = tilewright(['run', '-'], { input: 'Nudge\n&\n  O\n    -\n' });
  expect(status).toBe(0);
  expect(stdout.replace(/\(\d.* s\)/, '(… s)')).toMatchInlineSnapshot(`
    "Nudge  n = 2, m = 1

    before      after
    &
      O           O
        -           @

    O target tile, + supply, - demand, @ agent on O, & agent on +

    solved after 6 steps of simply-connected (… s)
      FindBoundary         1   17%  ████
        in ReturnToTarget  1   17%  ████
      FindSupply           1   17%  ████
      CompactSupply        2   33%  ████████
        in ReturnToTarget  1   17%  ████
      TraverseColumn       2   33%  ████████

    "
  `);
});

test('every bundled example is solved', () => {
  const { stdout, status } = tilewright(['run', 'examples', '--json']);
  const files = readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.txt'));
  expect(jsonLines(stdout).map(({ name, outcome }) => `${name}.txt ${outcome}`)).toEqual(
    files.map((file) => `${file} solved`),
  );
  expect(status).toBe(0);
});

test('long action strings are streamed into one valid line', () => {
  const instance = blob(3000);
  const { stdout } = tilewright(['run', '-', '--json', '--actions'], {
    input: formatInstance(instance),
  });
  const [result] = jsonLines(stdout);
  expect(result.steps).toBeGreaterThan(2 ** 21);
  expect(result).toMatchObject({
    name: instance.name,
    n: 3000,
    m: 1500,
    outcome: 'solved',
    halted: false,
  });
  expect(Object.values(result.phases).reduce((a, b) => a + b)).toBe(result.steps);
  expect(replay(instance, result).solved).toBe(true);
});

test('one bad instance does not stop a batch', () => {
  const good = formatInstance(blob(10));
  const input = `${good}{"name":"bad","tiles":[[0,1]],"target":[[0,0]],"agent":[0,0]}\n${good}`;
  const { stdout, stderr, status } = tilewright(['run', '-', 'absent.json', '--json'], { input });
  expect(jsonLines(stdout).map(({ outcome }) => outcome)).toEqual([
    'solved',
    'rejected',
    'solved',
    'rejected',
  ]);
  expect(stderr).toBe(
    'tilewright: standard input, line 2: tiles: (0, 1) is not a lattice node: x + y must be even\n' +
      'tilewright: absent.json: no such file or folder\n',
  );
  expect(status).toBe(2);
});

test('an algorithm that does not admit an instance says why, and which does', () => {
  const { stderr, status } = tilewright([
    'run',
    example('wheel'),
    '--algorithm',
    'simply-connected',
  ]);
  expect(stderr).toMatch(
    /does not admit this instance: the target has 3 holes; use counter or pebbles/,
  );
  expect(status).toBe(2);
});

test('a run that is not solved ends with status 1', () => {
  const { stdout, status } = tilewright(['run', example('arrow'), '--max-steps', '1e1', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ outcome: 'step-limit', steps: 10 });
  expect(status).toBe(1);
});

test.each([
  [['run'], /missing required argument/],
  [['run', 'examples', '--max-steps', 'many'], /must be a whole number/],
  [['run', 'examples', '--algorithm', 'fastest'], /unknown algorithm "fastest": choose auto/],
  [['run', 'examples', '--algorithm', 'absent.ts'], /absent.ts: no such file/],
  [['run', 'examples', '--algorithm', 'src/errors.ts'], /exports no machine/],
  [['run', 'src/lattice'], /no readable .* files in this folder/],
  [['walk'], /unknown command 'walk'/],
])('%j is bad usage', (args, message) => {
  const { stdout, stderr, status } = tilewright(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, '']);
});

test("a name's control characters do not reach the terminal", () => {
  const input = formatInstance({ ...blob(4), name: 'a\x1b[2Jb' });
  expect(tilewright(['run', '-'], { input }).stdout).toMatch(/^a\\x1b\[2Jb /);
});

test('Forager runs from anywhere, on both engines', () => {
  const cwd = scratchFolder();
  copyFileSync(join(ROOT, 'examples/machines/forager.ts'), join(cwd, 'mine.ts'));
  const [table, actors] = ['table', 'xstate'].map((engine) => {
    const args = [
      'run',
      example('snowflake'),
      '-a',
      './mine.ts',
      '--engine',
      engine,
      '--json',
      '--actions',
    ];
    return JSON.parse(tilewright(args, { cwd }).stdout);
  });
  expect(table).toMatchObject({ algorithm: 'Forager', outcome: 'solved', actions: actors.actions });
  expect(tilewright(['run', example('thin-ring'), '-a', './mine.ts'], { cwd }).stdout).toMatch(
    /^looping/m,
  );
});

test.each([
  ['Ctrl-C', (child) => child.kill('SIGINT'), [null, 'SIGINT']],
  ['a closed pipe', (child) => child.stdout.destroy(), [0, null]],
])('%s ends a long run cleanly', async (_, interrupt, ending) => {
  const file = join(scratchFolder(), 'long.json');
  writeFileSync(file, formatInstance(generate({ family: 'line', tiles: 100_000, seed: 1 })));
  const child = startTilewright(['run', file, '--json', '--actions']);
  const [closed, stderr] = [once(child, 'close'), text(child.stderr)];
  await once(child.stdout, 'data');
  interrupt(child);
  expect([await closed, await stderr]).toEqual([ending, '']);
});

test('Ctrl-C ends work that never yields', async () => {
  const file = join(scratchFolder(), 'stuck.mjs');
  writeFileSync(file, "console.log('stuck'); for (;;);");
  const child = startTilewright(['run', example('arrow'), '-a', file]);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
});

test('a long run shows its progress on a terminal', async () => {
  const file = join(scratchFolder(), 'long.json');
  writeFileSync(file, formatInstance(generate({ family: 'line', tiles: 100_000, seed: 1 })));
  const asTerminal =
    '--import=data:text/javascript,process.stderr.isTTY=true;process.stderr.columns=99';
  const child = startTilewright(['run', file], {
    env: { ...process.env, NODE_OPTIONS: asTerminal },
  });
  let shown = '';
  for await (const chunk of child.stderr) {
    shown += chunk;
    if (shown.includes('steps')) break;
  }
  expect(shown).toMatch(/\d+% +of the target tiled, [\d,]+ steps/);
});
