import { expect, test } from 'vitest';
import { validateConfiguration } from '../../src/engine/validate-configuration.ts';
import {
  formatInstance,
  generate,
  mirrorInstance,
  parseInstance,
  replay,
  rotateInstance,
  run,
  scaleInstance,
} from '../../src/index.ts';
import { readEntries } from '../../src/instances/formats/read.ts';

const column = (...rows) => rows.map((row) => [0, 2 * row]);
const team = { tiles: column(0, 1, 2), target: column(1, 2, 3), agents: column(2, 0, 1) };
const json = (changes) => JSON.stringify({ ...team, ...changes });

test.each([
  ['json', {}],
  ['text', {}],
  ['hybridsim', { orientations: [0, 0, 0] }],
])('a team comes back from %s', (format, added) => {
  expect(parseInstance(formatInstance(team, format))).toEqual({ ...team, ...added, agent: [0, 4] });
});

test('a schedule comes back from JSON', () => {
  const text = formatInstance({ ...team, schedule: [2, 2, 0] });
  expect(parseInstance(text).schedule).toEqual([2, 2, 0]);
});

test.each([
  [json({ agents: column(1, 1) }), 'two agents stand on (0, 2)'],
  [json({ agents: column(1, 3) }), 'the agent at (0, 6) is not on a tile'],
  [json({ agents: column(0, 1, 2, 3) }), '4 agents, but only 3 tiles'],
  [json({ agents: [] }), 'agents: empty'],
  [json({ agents: 3 }), 'agents must be a list of nodes'],
  [json({ schedule: [0, 3] }), 'schedule[1]: a schedule is a list of agents, each from 0 to 2'],
  ['O\n  $', 'line 2, column 3: this agent has no leader'],
  ['@ $   top row\n O', 'line 1 starts as a row'],
])('%j is refused: %s', (text, message) => {
  expect(() => parseInstance(text)).toThrow(message);
});

test('an algorithm for one agent says how to get one', () => {
  expect(() => run(team, { algorithm: 'counter' })).toThrow(/3 agents.*all but the leader/);
});

test.each([[1], [['one']], [team.agents]])(
  'beside another agent, agents: %j is a remark',
  (agents) => {
    const [{ instance, notes }] = readEntries(json({ agent: [0, 0], agents, schedule: 'Monday' }));
    expect(instance).toEqual({ tiles: team.tiles, target: team.target, agent: [0, 0] });
    expect(notes).toEqual([expect.stringContaining('"agents", "schedule" are not read')]);
  },
);

test('a row of followers that passes for a title gets a note', () => {
  const [{ notes }] = readEntries('%   top tile\n&');
  expect(notes).toEqual([expect.stringContaining('read as a title')]);
});

test('agents move with their tiles', () => {
  const turned = rotateInstance(team, 1);
  for (const { tiles, agents } of [turned, mirrorInstance(turned)]) {
    expect(agents).toEqual([tiles[2], tiles[0], tiles[1]]);
  }
  const { agent, agents } = scaleInstance(team, 1);
  expect(agents).toEqual([agent, [0, 0], [agent[0] / 2, agent[1] / 2]]);
  expect(generate({ family: () => team, tiles: 3, seed: 1 }).agents).toEqual(team.agents);
});

test("a team's configuration is held together by its loads", () => {
  const middle = { tiles: column(0, 2), target: [], agent: [0, 0], agents: column(0, 1) };
  const check = (changes) => () => validateConfiguration({ ...middle, ...changes });
  expect(check({ loads: [false, true] })).not.toThrow();
  expect(check({ loads: [true, false] })).toThrow('not connected');
  expect(check({ loads: [true] })).toThrow('each of the 2 agents');
  expect(check({ agents: column(0, 0) })).toThrow('two agents stand on');
  expect(check({ tiles: column(0, 1), agents: column(0, 3) })).toThrow('beside no tile');
});

// Agent 1 lifts the top tile, and it is handed down the column to the leader.
const relay = { actions: 'Ldd3P', actors: [1, 1, 2, 0, 0], rounds: 3 };

test.each([
  [{}, undefined],
  [{ rounds: 2 }, 'the result reports 2 rounds, but its steps need 3'],
  [{ actors: [1, 1, 2, 0] }, 'the result has 5 actions, but 4 actors'],
  [{ actors: [1, 3, 2, 0, 0] }, 'step 2: there is no agent 3'],
  [
    { actors: [1, 0, 2, 0, 0] },
    'there is no agent to hand over to: step 2 (handOverS) by agent 0, at (0, 4)',
  ],
  [{ actions: 'Ldd', actors: [1, 1, 2] }, 'the run ends with 1 target node untiled'],
])("replay judges a team's recording with %j", (changes, error) => {
  const verdict = replay(team, { ...relay, ...changes });
  expect([verdict.solved, verdict.error]).toEqual([!error, error]);
});

test("a team's recording needs its actors", () => {
  expect(() => replay(team, { actions: relay.actions })).toThrow('needs "actors"');
});
