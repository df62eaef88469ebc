import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  answers,
  automaton,
  formatInstance,
  isTiled,
  N,
  parseInstance,
  run,
  S,
  touches,
  withGoal,
} from 'tilewright';
import { verify } from 'tilewright/testing';
import { expect, test } from 'vitest';
import columns from '../../examples/families/columns.ts';
import movers from '../../examples/machines/movers.ts';
import { jsonLines, scratchFolder, tilewright } from '../support/cli.ts';

const final = { type: 'final' };
const oneLook = (goal, parts, ...LOOK) =>
  withGoal(
    automaton(parts).createMachine({
      id: 'Mine',
      initial: 'a',
      states: { a: { on: { LOOK } }, yes: final, no: final },
    }),
    goal,
  );

/** Breaks a rule only if an agent is shoved before its first turn, which depends on the seed. */
const shovedFirst = oneLook(
  () => true,
  {
    team: true,
    guards: {
      wasShoved: ({ view }) => view.shoved !== undefined,
      mateToNorth: ({ view }) => view.around[N].agent,
    },
    actions: { goNorth: () => ({ move: N }) },
  },
  { guard: 'wasShoved', actions: 'place' },
  { guard: 'mateToNorth', actions: 'goNorth', target: 'yes' },
  { target: 'yes' },
);

const team = { random: 30, families: [columns], agents: 2, maxTiles: 4 };

test.each([
  ['a seed', { ...team, algorithm: shovedFirst }],
  ['a fixed order', { ...team, algorithm: shovedFirst, order: 'fixed' }],
  ['a schedule', { ...team, algorithm: shovedFirst, everySchedule: true }],
  ['a limit on rounds', { ...team, algorithm: movers, maxRounds: 3 }],
  ['a limit on steps', { exhaustive: 3, algorithm: 'shuttle', maxSteps: 5 }],
])('a failure that depends on %s fails again from its file alone', async (_, options) => {
  const { passed, failure } = await verify(options);
  const again = run(parseInstance(formatInstance(failure.instance)), {
    algorithm: options.algorithm,
  });
  expect([passed, again.outcome, again.error]).toEqual([false, failure.outcome, failure.error]);
});

test('a verification passes only if something ran, and all of that is decided', async () => {
  const explore = (maxStates) =>
    verify({ ...team, random: 3, algorithm: movers, everySchedule: true, maxStates });
  expect(await explore(100_000)).toMatchObject({ passed: true });
  expect(await explore(2)).toMatchObject({ passed: false, failures: 0, undecided: 3 });
  expect(await verify({ exhaustive: 3, algorithm: 'crew', agents: 2 })).toMatchObject({
    passed: false,
    failures: 0,
    whySkipped: expect.stringMatching('2 agents could jam on 3 tiles'),
  });
});

test('the commands say that nothing ran, but a single shard may be idle', () => {
  const cwd = scratchFolder();
  const cli = (line) => tilewright(line.split(' '), { cwd });
  const idle = 'verify --exhaustive 3 -a crew --agents 2 --workers 1';
  for (const shard of [1, 2])
    expect(cli(`${idle} --shard ${shard}/2 -o ${shard}.json`).status).toBe(0);
  for (const line of [idle, 'merge 1.json 2.json'])
    expect(cli(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/nothing was verified.*could jam/),
    });
  const { status, stderr } = cli('sweep --family holes --tiles 40 -a shuttle --workers 1');
  expect([status, stderr]).toEqual([2, expect.stringMatching('nothing was measured')]);
});

test('a stall is saved with its order, and loops when it is run', () => {
  const cwd = scratchFolder();
  // Each agent toggles its signal. They are done when both show it, which alternate turns can avoid.
  writeFileSync(
    join(cwd, 'blink.ts'),
    `import { automaton, flag } from 'tilewright';
    export const goal = ({ signals }) => signals.every(Boolean);
    export default automaton({ team: true, signal: 'on', memory: { on: flag }, actions: { toggle: ({ context }) => ({ on: !context.on }) } })
      .createMachine({ id: 'Blink', initial: 'a', states: { a: { on: { LOOK: { actions: ['toggle', 'wait'] } } } } });`,
  );
  const cli = (line) => tilewright(`${line} -a blink.ts --json`.split(' '), { cwd });
  const verified = cli('verify --exhaustive 2 --agents 2 --every-schedule --workers 1');
  expect(verified.status).toBe(0);
  expect(JSON.parse(verified.stdout)).toMatchObject({
    passed: true,
    stallable: 6,
    stallFile: 'stall-1.json',
  });
  expect(jsonLines(cli('run stall-1.json').stdout)).toMatchObject([{ outcome: 'looping' }]);
});

/** A column with the agent on its foot, and a target that the goals below do not need. */
function lowStart({ tiles: size }) {
  const tiles = Array.from({ length: size + 1 }, (_, row) => [0, 2 * row]);
  return { tiles, target: tiles.map(([x, y]) => [x, y + 2]), agent: tiles.at(-1) };
}

test("a user's family runs as it was given", async () => {
  const guards = { tileToSouth: ({ view }) => view.around[S].tile };
  const algorithm = oneLook(
    answers(() => true),
    { guards },
    { guard: 'tileToSouth', target: 'yes' },
    { target: 'no' },
  );
  expect((await verify({ random: 20, families: [lowStart], algorithm })).failures).toBe(20);
});

test('shrinking keeps the rule that is broken', async () => {
  const guards = {
    tileToNorth: ({ view }) => view.around[N].tile,
    isAlone: ({ view }) => !touches(view, isTiled),
  };
  const algorithm = oneLook(
    () => true,
    { guards },
    { guard: 'tileToNorth', actions: 'place' },
    { guard: 'isAlone', actions: 'lift' },
    { target: 'yes' },
  );
  const { failure } = await verify({ random: 5, families: [lowStart], algorithm });
  expect(failure.error).toMatch('the agent carries no tile');
  expect(failure.instance.tiles).toHaveLength(2);
});
