import { expect, test } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { formatInstance } from '../../src/instances/formats/write.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { strokeOf } from '../../src/workbench/editing/drawing.ts';
import { Player } from '../../src/workbench/playback/player.ts';
import { roundEnd } from '../../src/workbench/playback/stops.ts';
import { formatLink, parseLink } from '../../src/workbench/sharing/link.ts';
import patrol from '../support/patrol.ts';

const blob = generate({ family: 'blob', tiles: 12, supply: 3, seed: 1 });
const team = { ...seatAgents(blob, 3, 1), seed: 9, schedule: [2, 2, 1, 0, 1] };

function settle(player) {
  while (player.busy.value) player.tick(0);
  return player.moment.value;
}

test('a seek in either direction arrives where a straight run does', () => {
  const player = new Player(team, patrol, { maxSteps: 3000 });
  player.choose(2);
  for (const turn of [2000, 3, 700, 699, 0, 1300]) {
    const { simulation } = startRun(team, { algorithm: patrol });
    simulation.advanceTurns(turn);
    player.seek(turn);
    const moment = settle(player);
    expect(moment.scene).toMatchObject(simulation.configuration());
    expect(moment.stack).toEqual(simulation.agent(2).stack());
    expect(moment.team).toMatchObject({ rounds: simulation.rounds, steps: simulation.steps });
  }
});

test('every turn lights one transition of its agent, and a search stops at a wait', () => {
  const player = new Player(team, patrol, { maxSteps: 3000 });
  for (let turn = 1; turn < 60; turn++) {
    player.seek(turn);
    expect(settle(player).lastSteps[0].taken).toHaveLength(1);
  }
  player.choose(1);
  player.toState({ machine: 'Patrol', state: 'waiting' });
  expect(settle(player)).toMatchObject({ stack: [{ state: 'waiting' }], team: { lastAgent: 1 } });
});

test('rounds end where the schedule repeats an agent, and then after every agent', () => {
  const turns = [0, 1, 2, 4, 5, 6, 8, 9];
  expect(turns.map((turn) => roundEnd(team, turn, 1))).toEqual([1, 4, 4, 5, 8, 8, 11, 11]);
  expect(turns.map((turn) => roundEnd(team, turn, -1))).toEqual([0, 0, 1, 1, 4, 5, 5, 8]);
});

test('links and files keep agents, seed and schedule', () => {
  const link = formatLink({ drawing: team, step: 0 });
  expect(link).toMatch(/^v=2&/);
  expect(parseLink(link)).toMatchObject({ drawing: team, step: 0 });
  expect(parseInstance(formatInstance(team))).toEqual(team);
  expect(startRun(team, { algorithm: patrol }).heading.seed).toBe(9);
  expect(() => parseInstance(JSON.stringify({ ...team, seed: -1 }))).toThrow(/seed/);
});

test('the team brush adds and removes agents, and drops the schedule', () => {
  const paint = (brush, node) => strokeOf(brush, node, team)(team, [node]);
  const [leader, second, third] = team.agents;
  const vacant = team.tiles.find((tile) => !team.agents.map(String).includes(String(tile)));
  expect(paint('team', vacant).agents).toEqual([...team.agents, vacant]);
  expect(paint('team', leader)).toMatchObject({ agent: second, agents: [second, third] });
  expect(paint('agent', second).agents).toEqual([second, third]);
  expect(paint('erase', second).agents).toEqual([leader, third]);
  expect(paint('team', vacant).schedule).toBeUndefined();
});
