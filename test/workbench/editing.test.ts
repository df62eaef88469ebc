import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { pointOf } from '../../src/render/picture/plane.ts';
import { Camera } from '../../src/workbench/camera.ts';
import { StoredDrawings } from '../../src/workbench/sharing/stored-drawings.ts';
import { Workbench } from '../../src/workbench/workbench.ts';
import { example } from '../support/cli.ts';

const column = (...ys) => ys.map((y) => [0, y]);

function newBench(setItem = () => {}) {
  const bench = new Workbench(new StoredDrawings(() => ({ getItem: () => null, setItem })));
  const paint = (brush, [first, ...others]) => {
    bench.editor.brush.value = brush;
    bench.editor.beginStroke(first);
    bench.editor.extendStroke(others);
    bench.editor.endStroke();
  };
  return { bench, editor: bench.editor, paint };
}

test('a stroke paints, or takes away if it starts on paint, and is undone as a whole', () => {
  const { editor, paint } = newBench();
  paint('tiles', column(0, 2, 4, 2));
  const painted = editor.drawing.value;
  expect(painted).toEqual({ tiles: column(0, 2, 4), target: [], agent: [0, 0] });
  paint('tiles', column(0, -2));
  expect(editor.drawing.value).toEqual({ tiles: column(2, 4), target: [], agent: undefined });
  paint('erase', column(20));
  editor.undo();
  expect(editor.drawing.value).toBe(painted);
  editor.redo();
  expect(editor.drawing.value.tiles).toEqual(column(2, 4));
  editor.undo();
  paint('both', column(6));
  expect(editor.canRedo.value).toBe(false);
});

test('the review names each fault and its nodes, until there is none', () => {
  const { bench, paint } = newBench();
  paint('tiles', column(0, 2, 8));
  paint('target', column(2, 4, 6));
  expect(bench.review.value.problems).toEqual([
    { message: expect.stringMatching(/not connected/), nodes: column(8) },
  ]);
  paint('erase', column(8, 0));
  expect(bench.review.value.problems.at(-1).message).toMatch(/no agent/);
  paint('tiles', column(0, -2));
  paint('agent', column(6));
  expect(bench.review.value.problems[0].message).toMatch(/agent at \(0, 6\) is not on a tile/);
  paint('agent', column(0));
  expect(bench.canRun.value).toBe(true);
});

test('an algorithm that an edit rules out gives way to auto, and the run survives a mere visit', () => {
  const { bench, editor, paint } = newBench();
  bench.open({ drawing: parseInstance(readFileSync(example('wheel'))), algorithm: 'pebbles' });
  const player = bench.player.value;
  bench.showEditor();
  expect(bench.link()).toMatchObject({ algorithm: 'pebbles', editing: true });
  bench.showRun();
  expect(bench.player.value).toBe(player);
  editor.edit(parseInstance(readFileSync(example('split-overlap'))));
  expect(bench.player.value.run.program.name).toBe('simply-connected-halting');
  paint('erase', [editor.drawing.value.agent]);
  expect(bench.player.value).toBeUndefined();
});

test('another algorithm gives back the room that the last run took', () => {
  const { bench } = newBench();
  bench.open({ drawing: parseInstance(readFileSync(example('wheel'))) });
  const fitted = bench.camera.viewport.value;
  bench.camera.include(column(200));
  bench.choose('pebbles');
  expect(bench.camera.viewport.value).toEqual(fitted);
});

test('a browser that stores nothing is reported', () => {
  const { bench, paint } = newBench(() => {
    throw new Error('quota');
  });
  paint('tiles', column(0));
  expect(bench.notice.value).toMatch(/stores no drawings/);
});

test('too large a shape is refused, and leaves the drawing as it was', () => {
  const { bench, editor } = newBench();
  const tiles = Array.from({ length: 100_001 }, (_, i) => [i, i]);
  expect(bench.attempt(() => bench.open({ drawing: { tiles, target: tiles } }))).toBe(false);
  expect(bench.notice.value).toMatch(/100,001 tiles are past/);
  expect(editor.drawing.value.tiles).toEqual([]);
});

test('the camera zooms about a pivot, and follows the shapes only until it is moved', () => {
  const camera = new Camera();
  camera.fit(column(0, 2));
  camera.include(column(200));
  const pivot = pointOf([0, 200], camera.viewport.value);
  expect(pivot[1]).toBeLessThan(camera.viewport.value.height);
  camera.zoom(3, pivot);
  camera.include(column(900));
  expect(pointOf([0, 200], camera.viewport.value)).toEqual(pivot.map((p) => expect.closeTo(p)));
});
