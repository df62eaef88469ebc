import { expect, test } from 'vitest';
import { machineOfModule } from '../../src/engine/program/machine-module.ts';
import { programOf } from '../../src/engine/program/program.ts';
import { failureOf, trial } from '../../src/experiments/trial.ts';
import { pointOf } from '../../src/render/picture/plane.ts';
import { marksOf } from '../../src/workbench/marks.ts';
import { describeSight } from '../../src/workbench/sight.ts';
import * as pacers from '../fixtures/machines/pacers.ts';
import { openModule, settle } from './open-module.ts';

const machine = machineOfModule('pacers.ts', pacers);
const column = (...ys) => ys.map((y) => [0, y]);
const PAIR = { tiles: column(0, 2, 4, 6), target: [], agent: [0, 2], agents: column(2, 4) };

const opened = (link) => openModule(pacers, link);

test.each(['fixed', undefined])('a saved dead end in the order %s ends the run', (order) => {
  const program = programOf(machine);
  const { instance, outcome } = failureOf(program, PAIR, trial(program, PAIR, { maxStates: 100 }));
  expect([outcome, instance.schedule]).toEqual(['dead-end', [1]]);
  const bench = opened({ drawing: { ...instance, order } });
  const stopped = { length: 1, failure: { isDeadEnd: true }, moment: { steps: 1, ending: {} } };
  expect(settle(bench)).toMatchObject(stopped);
  bench.player.value.play();
  expect(settle(bench)).toMatchObject(stopped);
});

test('a schedule after which the goal can be reached is no dead end', () => {
  const { failure, length } = settle(opened({ drawing: { ...PAIR, schedule: [0] } }));
  expect([failure, length > 1]).toEqual([undefined, true]);
});

test("past a dead end, a fixed order's loop is framed, and a link leads there too", () => {
  const bench = opened({ drawing: { ...PAIR, schedule: [1], order: 'fixed' } });
  settle(bench);
  bench.passDeadEnd();
  const { failure, moment } = settle(bench);
  expect([moment.steps, failure.isDeadEnd]).toEqual([2, false]);
  // The leader halts in the first round, and the follower is back after two.
  expect(failure.loop.from).toBeLessThanOrEqual(3);
  expect(failure.loop.to - failure.loop.from).toBe(4);
  expect(settle(opened(bench.link())).moment.steps).toBe(2);
});

test('agents have numbers, and the way of a refused action is crossed out', () => {
  const bench = opened({ drawing: { ...PAIR, tiles: column(0, 2, 4), schedule: [1] } });
  const { moment } = settle(bench);
  const viewport = bench.camera.viewport.value;
  const labels = () => marksOf(bench, viewport).flatMap((mark) => mark.labels ?? []);
  expect(labels().map(({ text }) => text)).toEqual(['Agent 1 may not hand over N', '0', '1']);
  const [way] = marksOf(bench, viewport)
    .flatMap(({ layers }) => layers)
    .find(({ kind }) => kind === 'lines').paths;
  expect(way[1]).toEqual(pointOf(PAIR.agent, viewport).map((part) => expect.closeTo(part)));
  expect(describeSight(moment)).toContain('with the leader showing N');
  bench.player.value.seek(0);
  settle(bench);
  expect(labels()).toHaveLength(2);
});
