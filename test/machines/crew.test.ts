import { readFileSync } from 'node:fs';
import { generate, machines, parseInstances, replay, run, runPhase } from 'tilewright';
import { expect, test } from 'vitest';
import { forks, meander } from '../../scripts/crew-shapes.ts';
import { algorithmNamed } from '../../src/algorithms/built-in.ts';
import { everySchedule } from '../../src/engine/schedules/every-schedule.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { neighbours, sameNode } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { startTeam, takeStep } from '../engine/team-rules.ts';
import { floodParts } from '../support/shapes.ts';
import * as crew from './invariants/crew.ts';

const FAMILIES = ['blob', 'strand', 'porous', 'surrounded', 'honeycomb', 'coil', 'stalk', 'spiral'];

test.each(FAMILIES)('teams of every size tile %s', (family) => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = new Random(seed);
    const instance = generate({ family, tiles: random.between(80, 130), seed });
    const agents = random.pick([1, 2, 3, 8, instance.tiles.length >> 1]);
    const result = run(instance, { algorithm: 'crew', agents, seed });
    expect(result, `seed ${seed}`).toMatchObject({ outcome: 'solved', agents });
  }
});

test.each(['random', 'fixed'])('teams of up to 16 tile knots in a %s order', (order) => {
  for (let seed = 1; seed <= 32; seed++) {
    const instance = generate({ family: 'knots', tiles: 32 + seed, seed });
    const result = run(instance, { algorithm: 'crew', agents: 1 + (seed % 16), seed, order });
    expect(result.outcome, `seed ${seed}`).toBe('solved');
  }
});

// Each of these runs forever without one rule of the machines. Its name says what then happens.
const stalls = parseInstances(
  readFileSync(new URL('../fixtures/crew-stalls.jsonl', import.meta.url)),
);

test.each(stalls.map((each) => [each.name, each]))('it finishes, though %s', (_, instance) => {
  expect(run(instance, { algorithm: 'crew' }).outcome).toBe('solved');
});

test('a loaded porter that stands on demand, and sees no vacant tile, places its own', () => {
  const ring = neighbours([0, 0]);
  const tiles = [[0, -4], ...ring];
  const agents = [...tiles, [0, 0]];
  const loads = agents.map((node) => sameNode(node, [0, 0]));
  const start = { tiles, target: agents, agent: agents[0], agents, loads };
  const { configuration } = runPhase(machines['crew/TakeSeat'], start, {
    outside: 0,
    hand: 'left',
  });
  expect(configuration.tiles).toContainEqual([0, 0]);
});

test('from every root of a knot, a search that tests all links ends on a safe tile', () => {
  const instances = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].flatMap((seed) => [
    generate({ family: 'knots', tiles: 60, seed }),
    forks(30, new Random(seed)) ?? [],
  ]);
  let branches = 0;
  for (const instance of instances.flat()) {
    const [tiles, target] = [new Shape(instance.tiles), new Shape(instance.target)];
    const isBuilt = (node) => tiles.has(node) && target.has(node);
    const roots = instance.tiles.filter(
      (node) => !target.has(node) && neighbours(node).some(isBuilt),
    );
    for (const [agent, hand] of roots.flatMap((root) => [
      [root, 'left'],
      [root, 'right'],
    ])) {
      const input = { outside: 0, hand, testsAll: true };
      const search = runPhase(machines['crew/SearchBranch'], { ...instance, agent }, input);
      const end = search.configuration.agent;
      expect(search.output.exit).toBe('onSafeTile');
      expect(target.has(end)).toBe(false);
      expect(floodParts(instance.tiles.filter((node) => !sameNode(node, end)))).toHaveLength(1);
      if (!sameNode(end, agent)) branches++;
    }
  }
  expect(branches).toBeGreaterThan(10);
});

test('one agent takes at most 2mn steps on a ring comb, but a meander shows the factor m²', () => {
  const overMn = (instance) => {
    const { outcome, steps, m, n } = run(instance, { algorithm: 'crew' });
    expect(outcome).toBe('solved');
    return steps / (m * n);
  };
  for (const tiles of [199, 793])
    expect(overMn(generate({ family: 'ring-comb', tiles, seed: 1 }))).toBeLessThan(2);
  const [small, medium, large] = [4, 8, 16].map((waves) => overMn(meander(waves)));
  expect((large - medium) / (medium - small)).toBeCloseTo(2, 1);
});

test.each(['knots', 'porous', 'surrounded'])('its invariants hold on %s', (family) => {
  for (const agents of [1, 3, 12]) {
    const instance = generate({ family, tiles: 30, seed: agents });
    expect(run(instance, { algorithm: crew, agents }).outcome).toBe('solved');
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
