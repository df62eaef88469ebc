import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, jsonLines, tilewright } from '../support/cli.ts';
import { folderWith, machineWith } from './support.ts';

const RUN = ['run', example('arrow'), '--json'];
const VERIFY = 'verify --exhaustive 3 --workers 2 --json'.split(' ');
const SWEEP = 'sweep --family line --tiles 4,5,6 --workers 2'.split(' ');

function withMachine(args, parts) {
  const cwd = folderWith({ 'machine.ts': machineWith(parts) });
  return { cwd, ...tilewright([...args, '-a', 'machine.ts'], { cwd, timeout: 60_000 }) };
}

test.each([
  [
    RUN,
    { top: "process.removeAllListeners('exit'); process.exit(0);" },
    /process.exit was called at .*machine.ts:3 /,
  ],
  [RUN, { guard: 'try { process.exit(0); } catch {}' }, /process.exit was called/],
  [RUN, { top: 'await new Promise(() => {});' }, /machine.ts cannot be loaded: .* never settles/],
  [RUN, { goal: "setTimeout(() => { throw new Error('late'); })" }, /not caught at .*: late/],
  [VERIFY, { goal: 'process.exit(0)' }, /process.exit was called at .*machine.ts:4 /],
  [SWEEP, { goal: "Promise.reject(new Error('late'))" }, /not caught at .*: late/],
])('%j with %j is bad input', (args, parts, cause) => {
  const { status, stderr } = withMachine(args, parts);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  expect(stderr).toMatch(/^tilewright: .*\n$/);
});

test("timers, exit codes and exit listeners change neither a command's end nor its status", () => {
  const top = "setInterval(() => {}, 1000); process.on('exit', () => process.exit(0));";
  const failed = withMachine(RUN, { top, goal: 'return false' });
  expect([failed.status, jsonLines(failed.stdout)[0].outcome]).toEqual([1, 'halted-unsolved']);
  const solved = withMachine(RUN, {
    top: "process.exitCode = 7; process.on('exit', () => console.log(process.exitCode = 8));",
  });
  expect([solved.status, solved.stderr]).toEqual([0, expect.stringContaining('8')]);
});

test("a module that changes the folder does not move the command's files", () => {
  const { cwd, status } = withMachine([...SWEEP, '--workers', '1', '-o', 'runs.csv'], {
    top: "process.chdir('..');",
  });
  expect([status, existsSync(join(cwd, 'runs.csv'))]).toEqual([0, true]);
});

test('what a module prints goes to standard error, from workers too, and nothing is cut short', () => {
  const { status, stdout, stderr } = withMachine([...SWEEP, '--repeats', '300'], {
    top: "import { stdout } from 'node:process'; stdout.write('loading\\n'); setInterval(() => {}, 1000);",
    goal: "console.log('judging'); process.stdout.write('judged\\n')",
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^sweep,.*\n(v1-.*\n){900}$/);
  expect(stderr).toContain('loading');
  expect(stderr.match(/judging|judged/g)).toHaveLength(1800);
});

test('verify saves the instance on which a machine throws, and run names it', () => {
  const guard =
    "if (isTiled(view.around[0]) && isTiled(view.around[3])) throw new Error('between')";
  const { cwd, status, stdout } = withMachine(VERIFY, {
    guard,
    top: "import { isTiled } from 'tilewright';",
  });
  const { failure, file } = JSON.parse(stdout);
  expect([status, failure.outcome, failure.error]).toEqual([
    2,
    'rejected',
    expect.stringContaining('between'),
  ]);
  expect(JSON.parse(readFileSync(join(cwd, file), 'utf8')).tiles).toHaveLength(3);
  expect(tilewright(['run', file, '-a', 'machine.ts'], { cwd }).stderr).toMatch(
    /failure-1.json: .*between/s,
  );
});

test('a throw outranks an earlier failure, in merged shards too', () => {
  const goal = "if (tiles.length === 3) throw new Error('three'); return false";
  const { cwd, stdout } = withMachine([...VERIFY, '--shard', '1/2', '-o', 'one'], { goal });
  const { failure, failedTask, ...shard } = JSON.parse(stdout);
  expect([failure.outcome, shard.failures > 1]).toEqual(['rejected', true]);
  const earlier = { failure: { ...failure, outcome: 'looping' }, failedTask: 0 };
  const two = { ...shard, ...earlier, shard: { index: 2, count: 2 } };
  writeFileSync(join(cwd, 'two'), JSON.stringify(two));
  const merged = tilewright(['merge', 'one', 'two', '--json'], { cwd });
  expect([merged.status, JSON.parse(merged.stdout).failure]).toEqual([2, failure]);
});

test('a sweep names the instance on which a goal throws, and goes on', () => {
  const { status, stdout, stderr } = withMachine(SWEEP, {
    goal: "if (tiles.length === 5) throw new Error('five')",
  });
  expect([status, stdout.match(/solved|rejected/g)]).toEqual([2, ['solved', 'rejected', 'solved']]);
  expect(stderr).toMatch(/run 2, line with n = 5, m = 2 and seed 1: .*five/);
});
