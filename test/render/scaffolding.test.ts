import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { neighbour } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { compose, framing } from '../../src/render/drawing/compose.ts';
import { toSvg } from '../../src/render/output/svg.ts';
import { toTikz } from '../../src/render/output/tikz.ts';
import { distance, nodeAt, pointOf } from '../../src/render/picture/plane.ts';
import { film, still } from '../../src/render/runs/run-pictures.ts';
import { banksOf } from '../../src/render/scene/scaffolding.ts';
import { nodesOf, sceneOf } from '../../src/render/scene/scene.ts';
import { example } from '../support/cli.ts';

const read = (name) => parseInstance(readFileSync(example(name)));
const moats = read('moats');
const pathsOf = (picture, role) => picture.layers.find((l) => l.role === role)?.paths ?? [];
const told = ({ node, gap }) => `${node} at ${neighbour(node, gap)}`;

/** Holds the scene of every step against the run's history. Returns the most bridges at once. */
function follow(instance) {
  const { simulation } = startRun(instance, { algorithm: 'unaided' });
  const isIn = (id) =>
    simulation
      .agent()
      .stack()
      .some(({ machine }) => machine.id === id);
  const target = new Shape(instance.target);
  let [marker, cameFrom, bridges, most] = [undefined, undefined, [], 0];
  let before = sceneOf(simulation);
  while (!simulation.ending) {
    const wasProbing = isIn('ProbePocket');
    simulation.advance(1);
    const scene = sceneOf(simulation);
    const here = String(scene.agent);
    if (here !== String(before.agent)) cameFrom = String(before.agent);
    else if (scene.carrying) marker = undefined;
    else if (wasProbing && !target.has(scene.agent)) marker = `${here} at ${cameFrom}`;
    if (marker && !isIn('TestGap')) [marker, bridges] = [undefined, [...bridges, marker]];
    // A bridge is over once it is lifted, or once its gap is filled.
    if (scene.carrying !== before.carrying) {
      bridges = bridges.filter((bridge) => !bridge.split(' at ').includes(here));
    }
    const found = scene.scaffolding;
    const [actual, expected] = [
      [found.marker && told(found.marker), found.bridges.map(told).sort()],
      [marker, bridges.toSorted()],
    ].map((each) => JSON.stringify(each));
    if (actual !== expected) expect(actual, `step ${simulation.steps}`).toBe(expected);
    most = Math.max(most, bridges.length);
    before = scene;
  }
  expect(simulation.ending.outcome).toBe('solved');
  return most;
}

function firstScene(instance, wanted) {
  const { simulation } = startRun(instance);
  while (!simulation.ending && !wanted(sceneOf(simulation).scaffolding)) simulation.advance(1);
  return { scene: sceneOf(simulation), step: simulation.steps };
}

test('auto picks unaided for the example, which needs one bridge within another', () => {
  expect(startRun(moats).simulation.program.name).toBe('unaided');
  expect(follow(moats)).toBe(2);
});

test.each(['islands', 'maze'])('marker and bridges are found at every step on %s', (family) => {
  const most = [1, 2, 3, 4].map((seed) => follow(generate({ family, tiles: 60, seed })));
  if (family === 'islands') expect(Math.max(...most)).toBeGreaterThan(0);
});

test('the marker points into its gap, and a bridge runs from bank to bank', () => {
  const { scene } = firstScene(moats, ({ marker, bridges }) => marker && bridges.length > 0);
  const { marker, bridges } = scene.scaffolding;
  const viewport = framing(nodesOf(scene));
  const picture = compose(scene, viewport);
  const centre = pointOf(marker.node, viewport);
  const [pin] = pathsOf(picture, 'marker');
  const tip = pin.reduce((a, b) => (distance(a, centre) > distance(b, centre) ? a : b));
  expect(String(nodeAt(tip, viewport))).toBe(String(neighbour(marker.node, marker.gap)));
  const [ring, root] = banksOf(bridges[0]);
  const [deck] = pathsOf(picture, 'bridge deck');
  expect(deck.map((point) => String(nodeAt(point, viewport)))).toEqual(
    [ring, bridges[0].node, root].map(String),
  );
});

test('a caption comes with a key, in every frame, and only where it is needed', async () => {
  const { step } = firstScene(moats, ({ bridges }) => bridges.length > 0);
  const picture = await still(moats, { step, caption: true });
  for (const text of [toSvg(picture), toTikz(picture)]) {
    expect(text).toMatch(/Marker: points at a gap.*Bridge: holds an island/s);
  }
  const roles = picture.layers.map(({ role }) => role);
  expect(new Set(roles).size).toBe(roles.length);

  const heights = new Set();
  for await (const frame of film(moats, { frames: 5, caption: true })) {
    heights.add(frame.picture.height);
  }
  expect(heights.size).toBe(1);
  expect(toSvg(await still(read('wheel'), { step: 900, caption: true }))).not.toMatch(/marker/i);
});
