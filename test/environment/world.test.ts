import fc from 'fast-check';
import { expect, test } from 'vitest';
import { World } from '../../src/environment/world.ts';
import { neighbour, neighbours } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { decodeView } from '../../src/lattice/view-code.ts';
import { anyDirection, floodParts, seeded, sorted, walkedShape } from '../support/shapes.ts';

const column = (length, from = 0) => Array.from({ length }, (_, i) => [0, 2 * (from + i)]);
const line = { tiles: column(3), target: column(3, 1), agent: [0, 0] };

/** The configuration after an action by the model's definition, or undefined if it is illegal. */
function bruteForce({ tiles, agent, carrying }, action) {
  const next = { tiles: new Shape(tiles), agent, carrying };
  if (action === 'lift') {
    if (carrying || !next.tiles.delete(agent)) return undefined;
    next.carrying = true;
  } else if (action === 'place') {
    if (!carrying || tiles.has(agent)) return undefined;
    next.tiles.add(agent);
    next.carrying = false;
  } else next.agent = neighbour(agent, action);
  const holds = (nodes) => floodParts(nodes).length <= 1;
  return holds([...next.tiles, next.agent]) && (next.carrying || holds(next.tiles))
    ? next
    : undefined;
}

test('every verdict and every view equals that of a brute-force model', () => {
  const action = fc.oneof(anyDirection, anyDirection, fc.constantFrom('lift', 'place'));
  const actions = fc.array(action, { maxLength: 300, size: 'max' });
  const refusals = new Set();
  const property = fc.property(walkedShape, actions, fc.nat(29), (tiles, script, shift) => {
    const target = new Shape([...tiles].map(([x, y]) => [x + 1, y + 1]));
    // Chunks are centred on the first position, so a distant one puts their rims through the shape.
    const world = new World({ tiles: [...tiles], target: [...target], agent: [shift, 3 * shift] });
    world.leader.cell = world.grid.cellOf([0, 0]);
    let model = { tiles, agent: [0, 0], carrying: false };
    for (const step of script) {
      const expected = bruteForce(model, step);
      const refusal = world.apply(world.leader, step)?.message;
      refusals.add(refusal);
      expect(refusal === undefined).toBe(expected !== undefined);
      model = expected ?? model;
      const spot = (node) => ({ tile: model.tiles.has(node), target: target.has(node) });
      expect(decodeView(world.look(world.leader, 0))).toMatchObject({
        here: spot(model.agent),
        around: neighbours(model.agent).map(spot),
        carrying: model.carrying,
      });
    }
    expect(sorted(world.configuration().tiles)).toEqual(sorted(model.tiles));
    expect(world.demand).toBe([...target].filter((node) => !model.tiles.has(node)).length);
  });
  fc.assert(property, seeded(250));
  expect(refusals).toContain('the tiles would be disconnected');
  expect(refusals).toContain('the agent would lose touch with the tiles');
});

test.each([
  ['none', ['dropPebble'], 'this agent has no pebbles'],
  ['pebbles', ['increment'], 'this agent has no counter'],
  ['pebbles', ['dropPebble', 'dropPebble'], 'a pebble already lies on this tile'],
  ['pebbles', ['dropPebble', 'lift'], 'a pebble lies on this tile'],
  ['pebbles', ['dropPebble', 3, 'dropPebble', 3, 'dropPebble'], 'both pebbles are already down'],
  ['pebbles', [0, 'dropPebble'], 'a pebble must lie on a tile'],
  ['pebbles', ['dropPebble', 'takePebble', 'takePebble'], 'there is no pebble here'],
  ['counter', ['increment', 'decrement', 'decrement'], 'the counter is already zero'],
  ['counter', Array(19).fill('increment'), 'the counter is full at 6n = 18'],
])('with aid %s, %j ends in a refusal', (aid, actions, rule) => {
  const world = new World(line, aid);
  expect(actions.map((action) => world.apply(world.leader, action)?.message)).toEqual([
    ...actions.slice(1).fill(undefined),
    rule,
  ]);
});

test('the view shows a pebble underfoot, and whether the counter is zero', () => {
  const pebbled = new World(line, 'pebbles');
  pebbled.apply(pebbled.leader, 'dropPebble');
  expect(decodeView(pebbled.look(pebbled.leader, 0)).pebble).toBe(true);
  pebbled.apply(pebbled.leader, 3);
  expect(decodeView(pebbled.look(pebbled.leader, 0)).pebble).toBe(false);

  const counting = new World(line, 'counter');
  expect(decodeView(counting.look(counting.leader, 0)).counterIsZero).toBe(true);
  counting.apply(counting.leader, 'increment');
  expect(decodeView(counting.look(counting.leader, 0)).counterIsZero).toBe(false);
});

test('memory follows the tiles, and not their bounding box', () => {
  const diagonal = (from) => Array.from({ length: 30_000 }, (_, i) => [from + i, 3 * (from + i)]);
  const world = new World({ tiles: diagonal(0), target: diagonal(1), agent: [0, 0] });
  expect(world.grid.words.byteLength).toBeLessThan(30_000 * 1000);
});

test('a travelling shape leaves no memory behind', () => {
  const world = new World(line);
  for (let laps = 0; laps < 100_000; laps++) {
    for (const action of ['lift', 3, 3, 3, 'place', 0, 0]) world.apply(world.leader, action);
  }
  expect(sorted(world.configuration().tiles)).toEqual(sorted(column(3, 100_000)));
  expect(world.grid.chunkCount).toBeLessThan(300);
});
