import { generate, replay, run } from 'tilewright';
import { expect, test } from 'vitest';
import { algorithmNamed } from '../../src/algorithms/built-in.ts';
import { everySchedule } from '../../src/engine/schedules/every-schedule.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { neighbours } from '../../src/lattice/node.ts';
import { startTeam, takeStep } from '../engine/team-rules.ts';

const FAMILIES = ['blob', 'strand', 'porous', 'surrounded', 'honeycomb', 'coil', 'stalk', 'spiral'];

test.each(FAMILIES)('teams of every size tile %s', (family) => {
  for (let seed = 1; seed <= 25; seed++) {
    const random = new Random(seed);
    const instance = generate({ family, tiles: random.between(80, 130), seed });
    const agents = random.pick([1, 2, 3, 8, instance.tiles.length >> 1]);
    const result = run(instance, { algorithm: 'crew', agents, seed });
    expect(result, `seed ${seed}`).toMatchObject({ outcome: 'solved', agents });
  }
});

test('auto takes it for a team, both engines agree, and each step keeps the rules', () => {
  const instance = seatAgents(generate({ family: 'honeycomb', tiles: 30, seed: 2 }), 5, 1);
  const [table, xstate] = ['table', 'xstate'].map((engine) => ({
    ...run(instance, { engine, actions: true }),
    seconds: 0,
  }));
  expect(xstate).toEqual(table);
  expect(table.algorithm).toBe('crew');
  expect(table.actions).toMatch(/D.*T/);
  expect(replay(instance, table).solved).toBe(true);
  const team = startTeam(instance);
  const illegal = [...table.actions].findIndex(
    (letter, step) => !takeStep(team, team.agents[table.actors[step]], letter),
  );
  expect(illegal).toBe(-1);
  expect(team.tiles).toEqual(team.target);
});

test('two agents open a ring under every order of turns', () => {
  const tiles = neighbours([0, 0]);
  const target = [...tiles.slice(0, 5), [-2, 2]];
  const instance = { tiles, target, agent: tiles[0], agents: [tiles[0], tiles[3]] };
  expect(everySchedule(algorithmNamed('crew'), instance).verdict).toBe('solved');
});

test('more agents take fewer rounds', () => {
  const instance = generate({ family: 'strand', tiles: 300, seed: 1 });
  const [alone, eight] = [1, 8].map(
    (agents) => run(instance, { algorithm: 'crew', agents }).rounds,
  );
  expect(eight).toBeLessThan(alone / 4);
});

test.each([
  [{ family: 'blob', tiles: 20 }, 11, /11 agents could jam on 20 tiles, which have room for 10/],
  [{ family: 'holes', tiles: 60 }, 2, /for a team, the target has/],
])('it refuses %j with %i agents, and says why', (options, agents, message) => {
  expect(() => run(generate({ ...options, seed: 1 }), { agents })).toThrow(message);
});
