import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { DOMParser } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { run, startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { neighbour } from '../../src/lattice/node.ts';
import { compose, framing } from '../../src/render/drawing/compose.ts';
import { draw } from '../../src/render/drawing/draw.ts';
import { latticeLines } from '../../src/render/drawing/lattice-lines.ts';
import { toPixels } from '../../src/render/output/raster.ts';
import { toSvg } from '../../src/render/output/svg.ts';
import { toTikz } from '../../src/render/output/tikz.ts';
import { COLOURS } from '../../src/render/picture/palette.ts';
import { between, distance, fit, nodeAt, pointOf, toward } from '../../src/render/picture/plane.ts';
import { film, still } from '../../src/render/runs/run-pictures.ts';
import { nodesOf } from '../../src/render/scene/scene.ts';
import { Trail } from '../../src/render/scene/trail.ts';
import { example } from '../support/cli.ts';

const read = (name) => parseInstance(readFileSync(example(name)));
const countOf = (picture, role) => picture.layers.find((l) => l.role === role)?.paths.length ?? 0;

function colourReader(picture) {
  const pixels = toPixels(picture);
  return ([x, y]) => {
    const at = 4 * (Math.floor(y) * picture.width + Math.floor(x));
    return `#${Buffer.from(pixels.subarray(at, at + 3)).toString('hex')}`;
  };
}

describe('the plane', () => {
  const viewport = { width: 300, height: 200, scale: 17, origin: [31.5, -8] };

  test('a point inside a hexagon leads back to its node', () => {
    const whole = fc.integer({ min: -1000, max: 1000 });
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(whole, whole, share, share, (x, row, angle, reach) => {
        const node = [x, x + 2 * row];
        const point = toward(pointOf(node, viewport), 6 * angle, 0.86 * reach * viewport.scale);
        expect(nodeAt(point, viewport).join()).toBe(node.join());
      }),
    );
  });

  test('three lattice lines meet at every node in view', () => {
    const lines = latticeLines(viewport);
    for (let x = 5; x < 290; x += 23) {
      const at = pointOf(nodeAt([Math.max(x, 20), 20 + (x % 160)], viewport), viewport);
      const through = ([a, b]) => distance(a, at) + distance(at, b) - distance(a, b) < 1e-6;
      expect(lines.filter(through)).toHaveLength(3);
    }
  });
});

describe('a picture', () => {
  const wheel = read('wheel');
  const has = (nodes, node) => nodes.some((each) => each.join() === node.join());

  test.each([
    ['in detail', 0, COLOURS.paper],
    ['as areas', Infinity, COLOURS.outline],
  ])('gives each node the colour of its kind, %s', (_, detailFrom, demand) => {
    const viewport = framing(nodesOf(wheel));
    const colourAt = colourReader(draw(wheel, viewport, { detailFrom, lattice: false }));
    const around = nodesOf(wheel).flatMap((node) => DIRECTIONS.map((d) => neighbour(node, d)));
    for (const node of around) {
      const [tile, target] = [has(wheel.tiles, node), has(wheel.target, node)];
      const untiled = target ? demand : COLOURS.paper;
      const expected = tile ? (target ? COLOURS.target : COLOURS.supply) : untiled;
      const probe = toward(pointOf(node, viewport), 0.5, 0.52 * viewport.scale);
      if (probe[1] > 0) expect(colourAt(probe), node.join()).toBe(expected);
    }
  });

  test.each(DIRECTIONS)('points the outside pointer at neighbour %i', (outside) => {
    const scene = { tiles: [[0, 0]], target: [[0, 0]], agent: [0, 0], pointers: { outside } };
    const viewport = fit([[0, 0]], 200, 200);
    const colourAt = colourReader(draw(scene, viewport));
    const inked = DIRECTIONS.filter((direction) => {
      const ends = [[0, 0], neighbour([0, 0], direction)].map((node) => pointOf(node, viewport));
      return colourAt(between(...ends, 0.65)) === COLOURS.ink;
    });
    expect(inked).toEqual([outside]);
  });

  test('shows the pebbles and the load that the actions so far leave', async () => {
    const { actions } = run(wheel, { algorithm: 'pebbles', actions: true });
    const times = (letter, step) => actions.slice(0, step).split(letter).length - 1;
    for (const step of [
      actions.indexOf('L') + 1,
      actions.indexOf('DD') + 2,
      actions.indexOf('T'),
    ]) {
      const picture = await still(wheel, { algorithm: 'pebbles', step });
      expect(countOf(picture, 'pebble')).toBe(times('D', step) - times('T', step));
      expect(countOf(picture, 'load')).toBe(times('L', step) - times('P', step));
    }
  });

  test('of a long diagonal line stays small', () => {
    const tiles = Array.from({ length: 50_000 }, (_, i) => [i, i]);
    expect(toSvg(compose({ tiles, target: tiles })).length).toBeLessThan(1_000_000);
  });

  test('that would be too tall is refused', () => {
    const column = Array.from({ length: 100 }, (_, i) => [0, 2 * i]);
    expect(() => framing(column, { width: 1000 })).toThrow(/past the limit/);
  });

  test('keeps a name as text', async () => {
    const name = '</title><script>&\u0000\n\\input{x}%^^M';
    const picture = await still({ ...wheel, name }, { caption: true });
    const svg = new DOMParser().parseFromString(toSvg(picture), 'image/svg+xml');
    expect(svg.querySelector('script')).toBeNull();
    expect(svg.querySelector('text').textContent).toBe('</title><script>&  \\input{x}%^^M');
    expect(() => toPixels(picture)).not.toThrow();
    const code = toTikz(picture).replace(/^%.*$/gm, '');
    expect(code).toContain('input');
    expect(code).not.toMatch(/\\input|\^\^|&/);
  });
});

test.each([0, 7, Infinity])('a trail of %d steps holds just the edges of those steps', (length) => {
  const instance = read('snowflake');
  const goal = 200;
  const edgeOf = (move) => move.map(String).sort().join(' ');
  const expected = new Set();
  let at = instance.agent;
  for (const [index, letter] of [...run(instance, { actions: true }).actions].entries()) {
    const next = /\d/.test(letter) ? neighbour(at, Number(letter)) : at;
    if (next !== at && index < goal && index >= goal - length) expected.add(edgeOf([at, next]));
    at = next;
  }
  const { simulation } = startRun(instance);
  const trail = new Trail(length);
  while (simulation.steps < goal) trail.approach(simulation, goal, 33);
  expect(trail.moves(goal).map(edgeOf).sort()).toEqual([...expected].sort());
});

test('a film runs from the start to the halt, in one frame size that cuts off no tile', async () => {
  const instance = generate({ family: 'split-overlap', tiles: 12, seed: 1 });
  const { steps } = run(instance);
  const pictures = [];
  for await (const { picture } of film(instance, { frames: 30, caption: true })) {
    pictures.push(picture);
  }
  expect(pictures).toHaveLength(30);
  expect(new Set(pictures.map(({ width, height }) => `${width} ${height}`)).size).toBe(1);
  for (const picture of pictures) {
    const tiles = ['supply', 'target tile', 'load'].map((role) => countOf(picture, role));
    expect(tiles[0] + tiles[1] + tiles[2]).toBe(12);
  }
  expect(pictures[0].labels[1].text).toBe('step 0');
  expect(pictures.at(-1).labels.map(({ text }) => text)).toEqual([
    'solved',
    `step ${steps.toLocaleString('en-US')}`,
  ]);
});
