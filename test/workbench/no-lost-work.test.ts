import { expect, test } from 'vitest';
import { Random } from '../../src/instances/generators/random.ts';
import { BLANK, BRUSHES, withName } from '../../src/workbench/editing/drawing.ts';
import { seatedAtRandom, withAgentCount, withSeed } from '../../src/workbench/editing/team.ts';
import { redo, undo } from '../../src/workbench/editing/undo.ts';
import { formatLink, parseLink } from '../../src/workbench/sharing/link.ts';
import { StoredDrawings } from '../../src/workbench/sharing/stored-drawings.ts';
import { Workbench } from '../../src/workbench/workbench.ts';
import patrol from '../support/patrol.ts';
import { memoryStore } from './memory-store.ts';

const column = (...ys) => ys.map((y) => [0, y]);
const TEAM = {
  tiles: column(0, 2, 4, 6),
  target: column(2, 4, 6, 8),
  agent: [0, 0],
  agents: column(0, 6, 2),
  schedule: [1, 1, 2],
};

function openPage(store, link, settings) {
  const bench = new Workbench(new StoredDrawings(store), settings);
  bench.openLink(parseLink(formatLink(link)));
  return bench;
}

function paint({ editor }, brush, node) {
  editor.brush.value = brush;
  editor.beginStroke(node);
  editor.endStroke();
}

test.each([1, 2, 3])('random work is stored, and pushes no other drawing out (seed %i)', (seed) => {
  const random = new Random(seed);
  const store = memoryStore();
  const stored = new StoredDrawings(store);
  const others = [...'abcdefg'].map((name) => ({ ...TEAM, name }));
  for (const other of others.toReversed()) stored.keep(BLANK, other);
  let bench = openPage(store, { drawing: BLANK });
  const moves = [
    () => paint(bench, 'both', [0, 2 * random.between(0, 5)]),
    () => paint(bench, random.pick(BRUSHES), [0, 2 * random.between(0, 5)]),
    () => undo(bench),
    () => redo(bench),
    () => bench.editor.type((before) => withSeed(before, random.between(0, 3))),
    () => bench.editor.type((before) => withName(before, random.pick(['', 'x']))),
    () => bench.editor.endTyping(),
    () => bench.choose(random.pick(['auto', 'shuttle', 'form-block'])),
    () => {
      const { setup, algorithm } = bench;
      bench = openPage(store, bench.link());
      expect(bench.setup.value).toEqual(setup.value);
      expect(bench.algorithm.value).toBe(algorithm.value);
    },
  ];
  for (let count = 0; count < 200; count++) {
    random.pick(moves)();
    const drawing = bench.editor.drawing.value;
    const isEmpty = drawing.tiles.length + drawing.target.length === 0;
    expect(parseLink(formatLink(bench.link())).drawing).toEqual(drawing);
    expect(stored.drawings()).toEqual(isEmpty ? others : [drawing, ...others]);
  }
});

test('a drawing that passes through the shape of a stored one leaves that one stored', () => {
  const bench = openPage(memoryStore(), { drawing: BLANK });
  paint(bench, 'tiles', [0, 0]);
  bench.open({ drawing: BLANK });
  paint(bench, 'tiles', [0, 0]);
  expect(bench.stored.drawings()).toHaveLength(1);
  paint(bench, 'tiles', [0, 2]);
  expect(bench.stored.drawings().map(({ tiles }) => tiles.length)).toEqual([2, 1]);
});

test('opening stores nothing, but makes a stored drawing the latest, and so does its undo', () => {
  const bench = openPage(memoryStore(), { drawing: TEAM });
  const names = () => bench.stored.drawings().map(({ name }) => name);
  expect(names()).toEqual([]);
  for (const name of 'ab') {
    bench.open({ drawing: TEAM });
    bench.editor.edit(withName(TEAM, name));
  }
  bench.open({ drawing: bench.stored.drawings()[1] });
  expect(names()).toEqual(['a', 'b']);
  undo(bench);
  expect(names()).toEqual(['b', 'a']);
});

test('typing that ends where it began changes nothing, and fewer agents keep their seats', () => {
  const { editor } = openPage(memoryStore(), { drawing: TEAM });
  for (const count of [1, 4, 3]) editor.type((before) => withAgentCount(before, count));
  expect([editor.settled.value, editor.canUndo.value]).toEqual([TEAM, false]);
  expect(withAgentCount(TEAM, 2)).toEqual({ ...TEAM, agents: column(0, 6), schedule: undefined });
  const seated = { ...seatedAtRandom(TEAM), schedule: [0] };
  expect(seatedAtRandom(seated)).toBe(seated);
});

test.each([
  ['has no target', { algorithm: 'own' }, /Your machine does not admit.*a run of form-line/],
  ['has no module', {}, /made with a machine.*a run of form-line/],
])("a link keeps the user's machine while the page %s", (_, settings, refusal) => {
  const drawing = { tiles: TEAM.tiles, target: [], agent: TEAM.agent };
  const bench = openPage(memoryStore(), { drawing, algorithm: 'own' }, settings);
  if (bench.hasModule) bench.adopt({ own: { machine: patrol }, problems: [] });
  expect(bench.refusal.value).toMatch(refusal);
  expect(bench.link().algorithm).toBe('own');
});
