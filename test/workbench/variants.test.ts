import { expect, test } from 'vitest';
import { automaton } from '../../machines/builder/automaton.ts';
import { rotateInstance } from '../../src/instances/symmetry.ts';
import { strokeOf } from '../../src/workbench/editing/drawing.ts';
import { seatedAtRandom, withAgentCount, withNorth } from '../../src/workbench/editing/team.ts';
import { formatLink, parseLink } from '../../src/workbench/sharing/link.ts';
import { describeSight, sensesOf, sightOf, unseenOf } from '../../src/workbench/sight.ts';
import * as sowers from '../fixtures/machines/sowers.ts';
import { openModule, settle } from './open-module.ts';

const column = (...ys) => ys.map((y) => [0, y]);
/** Both walk away from the middle: the leader one tile north, and the follower three south. */
const PAIR = {
  tiles: column(0, 2, 4, 6, 8, 10),
  target: [],
  agent: [0, 2],
  agents: column(2, 4),
  orientations: [3, 0],
};

/** The readings of an agent's card after some turns. */
function cardOf(bench, agent, turns) {
  const player = bench.player.value;
  player.choose(agent);
  player.seek(turns);
  const { moment } = settle(bench);
  const readings = [sensesOf, unseenOf].flatMap((read) => read(moment, player.run.program));
  return Object.fromEntries(readings.map(({ name, value }) => [name, value]));
}

test('each agent shows its own pebbles and its north, also after a seek back', () => {
  const bench = openModule(sowers, { drawing: PAIR });
  expect(cardOf(bench, 0, 100)).toMatchObject({ pebbles: '3 of 5', 'its north': 'S' });
  expect(cardOf(bench, 1, 100)).toMatchObject({ pebbles: '1 of 5', 'its north': 'N' });
  expect(cardOf(bench, 1, 2)).toMatchObject({ pebbles: '4 of 5', 'on a pebble': 'yes' });
  expect(bench.scene.value.norths).toEqual([3, 0]);
});

test.each([
  ['all', { counter: '2', 'counter is 0': 'no' }],
  ['leader', {}],
])("with the aid for %s, a follower's counter reads %j", (aidFor, expected) => {
  const counting = automaton({ team: true, aid: 'counter', aidFor }).createMachine({
    id: 'Counting',
    initial: 'counting',
    states: {
      counting: {
        on: { LOOK: { actions: aidFor === 'all' ? 'increment' : 'wait', target: 'waiting' } },
      },
      waiting: { on: { LOOK: { actions: 'wait', target: 'counting' } } },
    },
  });
  const drawing = { ...PAIR, schedule: [1, 0, 1, 0, 0] };
  const bench = openModule({ default: counting, goal: () => false }, { drawing });
  expect(cardOf(bench, 1, 5)).toEqual({ carrying: 'no', shoved: 'no', ...expected });
  expect(cardOf(bench, 0, 5).counter).toBe(aidFor === 'all' ? '3' : '0');
});

test('an agent sees the same when the instance is turned with its orientations', () => {
  const sights = [0, 1, 2, 3, 4, 5].map((sixths) => {
    const { moment } = settle(openModule(sowers, { drawing: rotateInstance(PAIR, sixths) }));
    expect(moment.north).toBe((3 + sixths) % 6);
    return [describeSight(moment), sightOf(moment)];
  });
  // The follower stands south of the leader, which is the leader's north.
  expect(sights[0][0]).toMatch(/^N: supply with an agent, NE: empty/);
  for (const sight of sights) expect(sight).toEqual(sights[0]);
});

test('the editor shows the norths that the run will have, and turns one alone', () => {
  const bench = openModule(sowers, { drawing: { ...PAIR, orientations: undefined, seed: 7 } });
  const { norths } = bench.scene.value;
  bench.showEditor();
  expect(bench.scene.value.norths).toEqual(norths);
  const turned = (norths[1] + 1) % 6;
  expect(withNorth(bench.editor.settled.value, 1, turned).orientations).toEqual([
    norths[0],
    turned,
  ]);
});

const TRIO = { ...PAIR, agents: column(2, 4, 6), orientations: [3, 5, 1] };
const stroke = (brush, y) => (drawing) => strokeOf(brush, [0, y], drawing)(drawing, column(y));
const DRAWN = expect.toSatisfy((north) => [0, 1, 2, 3, 4, 5].includes(north));

test.each([
  ['a tile is painted', stroke('tiles', 12), [3, 5, 1]],
  ['the leader is moved', stroke('agent', 10), [3, 5, 1]],
  ["the leader takes another's place", stroke('agent', 4), [3, 1]],
  ["the leader's tile is erased", stroke('erase', 2), [5, 1]],
  ['an agent is removed', stroke('team', 4), [3, 1]],
  ['an agent is added', stroke('team', 0), [3, 5, 1, DRAWN]],
  ['fewer agents are typed', (drawing) => withAgentCount(drawing, 1), [3]],
  ['more agents are typed', (drawing) => withAgentCount(drawing, 4), [3, 5, 1, DRAWN]],
  ['all are seated anew', seatedAtRandom, [3, 5, 1]],
  ['one is invalid', (drawing) => ({ ...drawing, orientations: [3, 5, 9] }), [3, 5, 9]],
])('agents keep their orientations, in a link and in the store, when %s', (_, edit, expected) => {
  const bench = openModule(sowers, { drawing: TRIO, editing: true });
  bench.editor.edit(edit(TRIO));
  const link = formatLink(bench.link());
  expect(link).toMatch(/^v=3&/);
  for (const drawing of [parseLink(link).drawing, bench.stored.drawings()[0]])
    expect(drawing.orientations).toEqual(expected);
});
