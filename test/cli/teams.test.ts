import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InspectedRun } from '../../src/cli/inspector/inspected-run.ts';
import { readSamples } from '../../src/experiments/report/read.ts';
import { summarise } from '../../src/experiments/report/summary.ts';
import { withGoal } from '../../src/index.ts';
import northward from '../fixtures/machines/northward-team.ts';
import { jsonLines, scratchFolder, tilewright } from '../support/cli.ts';

const MACHINE = ['--algorithm', './test/fixtures/machines/northward-team.ts'];
const tiles = Array.from({ length: 12 }, (_, row) => [0, 2 * row]);
const column = { tiles, target: [], agent: [0, 22] };

function columnFile() {
  const file = join(scratchFolder(), 'column.json');
  writeFileSync(file, JSON.stringify(column));
  return file;
}

test('a run with seated agents can be replayed', () => {
  const file = columnFile();
  const flags = ['--agents', '4', '--seed', '7', '--json', '--actions'];
  const { stdout } = tilewright(['run', file, ...MACHINE, ...flags]);
  const [result] = jsonLines(stdout);
  expect(result).toMatchObject({ outcome: 'solved', agents: 4, seed: 7 });
  expect(result.actors).toHaveLength(result.steps);
  expect(new Set(result.actors).size).toBeGreaterThan(1);
  const lines = `${stdout}${JSON.stringify({ ...result, rounds: 1 })}`;
  const verdicts = jsonLines(tilewright(['replay', file, '-', '--json'], { input: lines }).stdout);
  expect(verdicts).toMatchObject([
    { solved: true, steps: result.steps },
    { solved: false, error: expect.stringContaining('reports 1 rounds') },
  ]);
});

test('generate seats a team, and check counts it', () => {
  const { stdout } = tilewright(['generate', '--family', 'blob', '--tiles', '9', '--agents', '3']);
  const [facts] = jsonLines(tilewright(['check', '-', '--json'], { input: stdout }).stdout);
  expect(facts).toMatchObject({ valid: true, agents: 3 });
});

test('a sweep of team sizes resumes, and merges from shards', () => {
  const folder = scratchFolder();
  const sweep = ['sweep', columnFile(), ...MACHINE, '--agents', '1,3,13', '--repeats', '2'];
  const to = (name, ...flags) => {
    tilewright([...sweep, '--workers', '1', ...flags, '-o', join(folder, name)]);
    return join(folder, name);
  };
  const whole = readFileSync(to('whole.csv'), 'utf8');
  expect(whole).toContain('13 agents, but only 12 tiles');
  const sizes = readSamples(whole).map(({ solved }) => solved?.team.agents);
  expect(sizes).toEqual([1, 3, undefined, 1, 3, undefined]);
  writeFileSync(join(folder, 'cut.csv'), whole.slice(0, -200));
  expect(readFileSync(to('cut.csv'), 'utf8')).toBe(whole);
  const shards = [to('a.csv', '--shard', '1/2'), to('b.csv', '--shard', '2/2')];
  expect(tilewright(['merge', ...shards]).stdout).toBe(whole);
});

test('the speed-up compares teams on the same instance', () => {
  const csv = `algorithm,family,n,m,seed,outcome,steps,agents,rounds
mine,blob,20,5,1,solved,100,1,100
mine,blob,20,5,1,solved,100,4,25
mine,blob,20,5,2,solved,900,1,900
mine,blob,20,5,2,step-limit,4000,4,1000
`;
  const [{ teams, families }] = summarise(readSamples(csv)).algorithms;
  expect(families.map(({ family }) => family)).toEqual(['blob', 'blob, k = 4']);
  expect(teams).toMatchObject([{ label: 'blob, n = 20, m = 5', baseline: 1 }]);
  expect(teams[0].speedUps.map(({ x, max }) => [x, max])).toEqual([
    [1, 1],
    [4, 4],
  ]);
});

test("the inspector shows a team's agents apart", async () => {
  const team = { ...column, agents: [column.agent, [0, 10]] };
  const run = await InspectedRun.start(team, {
    algorithm: withGoal(northward, 'line'),
    startAt: 2,
  });
  const events = [];
  run.watch((event) => events.push(event));
  await run.step();
  expect(run.simulation.steps).toBe(3);
  expect(events.flatMap(({ type, name }) => (type === '@xstate.actor' ? name : []))).toEqual([
    'LatticeEnvironment',
    'Northward (agent 0)',
    'Northward (agent 1)',
  ]);
});

test("a run takes the file's seed unless it is given one", () => {
  const input = JSON.stringify({ tiles, agents: [column.agent, [0, 10]], seed: 9 });
  const run = (...flags) => {
    const args = ['run', '-', ...MACHINE, '--agents', '4', '--json', '--actions', ...flags];
    const [{ seed, actors }] = jsonLines(tilewright(args, { input }).stdout);
    return { seed, actors };
  };
  const own = run();
  expect(own).toEqual(run('--seed', '9'));
  expect(own.actors).not.toEqual(run('--seed', '1').actors);
});
