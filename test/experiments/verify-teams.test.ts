import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import columns from '../../examples/families/columns.ts';
import movers from '../../examples/machines/movers.ts';
import { verify } from '../../src/entries/testing.ts';
import { allInstances, automaton, run, withGoal } from '../../src/index.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';

const MOVERS = join(ROOT, 'examples/machines/movers.ts');
const FAMILY = join(ROOT, 'examples/families/columns.ts');
const COLUMNS = ['verify', '--random', '50', '--agents', '2', '--family', FAMILY, '--workers', '1'];

/** Plants a race in Movers, and returns a way to run commands beside it. */
function plantRace() {
  const marker = "target: 'makingRoom'";
  const lines = readFileSync(MOVERS, 'utf8').split('\n');
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'racy.ts'), lines.filter((line) => !line.includes(marker)).join('\n'));
  return (...args) => tilewright(args, { cwd });
}

/** Halts at once, unless it is crowded, in which case it breaks a rule. */
const shy = withGoal(
  automaton({
    team: true,
    guards: { isCrowded: ({ view }) => view.around.filter(({ agent }) => agent).length > 1 },
  }).createMachine({
    id: 'Shy',
    initial: 'looking',
    states: {
      looking: { on: { LOOK: [{ guard: 'isCrowded', actions: 'place' }, { target: 'done' }] } },
      done: { type: 'final' },
    },
  }),
  () => true,
);

test('every seating is tried once, and shapes with too few tiles are skipped', async () => {
  const starts = (size) => [...allInstances(size, { bare: true })].length;
  const skipped = starts(1) + starts(2);
  expect(await verify({ algorithm: shy, exhaustive: 4, agents: 3 })).toMatchObject({
    instances: skipped + starts(3) + 3 * starts(4),
    skipped,
  });
  const single = await verify({ algorithm: 'counter', exhaustive: 3, agents: 2 });
  expect(single.skipped).toBe(single.instances);
});

test('a failure is shrunk in agents and tiles, and its seed reproduces it', async () => {
  const { failure } = await verify({ algorithm: shy, random: 10, maxTiles: 9, agents: 6 });
  expect(failure.instance.agents).toHaveLength(3);
  expect(failure.instance.tiles).toHaveLength(3);
  expect(run(failure.instance, { algorithm: shy, seed: failure.seed }).error).toBe(failure.error);
});

test.each([
  [{ exhaustive: 3, agents: 4 }, 'there are 4 agents, but at most 3 tiles'],
  [{ exhaustive: 3, maxStates: 9 }, 'maxStates needs everySchedule'],
  [{ exhaustive: 3, everySchedule: true, maxSteps: 9 }, 'maxSteps cannot be used with'],
])('%o is refused', (options, message) => expect(verify(options)).rejects.toThrow(message));

test('the library counts what is past the cap as undecided', async () => {
  const options = { algorithm: movers, random: 5, agents: 2, families: [columns] };
  expect(await verify({ ...options, everySchedule: true, maxStates: 3 })).toEqual({
    passed: false,
    instances: 5,
    skipped: 0,
    failures: 0,
    undecided: 5,
    stallable: 0,
    worst: [],
  });
});

test('a saved race fails again in the same way', () => {
  const command = plantRace();
  const { stdout, status } = command(...COLUMNS, '-a', 'racy.ts', '--every-schedule');
  const again = JSON.parse(command('run', 'failure-1.json', '-a', 'racy.ts', '--json').stdout);
  expect(status).toBe(1);
  expect(stdout).toContain(`illegal-move: ${again.error}`);
});

test('shards merge to the whole report, with its schedule and its undecided', () => {
  const command = plantRace();
  const args = [...COLUMNS, '-a', 'racy.ts', '--every-schedule', '--max-states', '100'];
  const report = ({ stdout }) => ({ ...JSON.parse(stdout), file: 0, seconds: 0 });
  const whole = report(command(...args, '--json'));
  for (const part of [1, 2]) command(...args, '--shard', `${part}/2`, '-o', `${part}.json`);
  expect(report(command('merge', '2.json', '1.json', '--json'))).toEqual(whole);
  expect(whole.undecided).toBeGreaterThan(0);
  expect(whole.failure.instance.schedule).toHaveLength(9);
});

test('an undecided instance gives the status 1', () => {
  const args = [...COLUMNS, '-a', MOVERS, '--every-schedule', '--max-states', '3'];
  const { stdout, status } = tilewright(args, { cwd: scratchFolder() });
  expect(stdout).toContain('0 failures, 50 undecided');
  expect(status).toBe(1);
});

test('a saved failure keeps its limit on rounds', () => {
  const command = plantRace();
  command(...COLUMNS, '-a', MOVERS, '--max-tiles', '6', '--max-rounds', '9');
  const args = ['run', 'failure-1.json', '-a', MOVERS];
  expect(JSON.parse(command(...args, '--json').stdout).error).toContain('limit of 9 rounds');
});
