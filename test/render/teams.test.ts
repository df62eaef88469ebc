import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { startRun } from '../../src/algorithms/run.ts';
import { render } from '../../src/entries/render.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { signalLetters } from '../../src/render/drawing/team-figures.ts';
import { momentsAt } from '../../src/render/runs/moments.ts';
import { film } from '../../src/render/runs/run-pictures.ts';
import patrol from '../support/patrol.ts';

const blob = generate({ family: 'blob', tiles: 30, supply: 8, seed: 1 });
const options = { algorithm: patrol, agents: 4, seed: 7, caption: true };
const parse = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const textsOf = (svg) => [...svg.querySelectorAll('text')].map((text) => text.textContent);

test('a picture shows the leader, the others, their loads and their signals', async () => {
  const agents = blob.tiles.slice(0, 3);
  const team = { agents, loads: [false, true, true], signals: ['go', 'stop', 'go'] };
  const svg = parse(await render({ ...blob, target: [], agent: agents[0], ...team }, 'svg'));
  expect(svg.querySelectorAll('.leader')).toHaveLength(1);
  expect(svg.querySelectorAll('.agent')).toHaveLength(2);
  expect(svg.querySelector('.load').getAttribute('d').match(/M/g)).toHaveLength(2);
  expect(textsOf(svg)).toEqual(['G', 'S', 'G']);
});

test('values with the same initial get different letters', () => {
  expect([...signalLetters({ signalValues: ['go', 'give'] }).values()]).toEqual(['A', 'B']);
});

test('a caption gives the round, and the key keeps a signal as text', async () => {
  const { simulation } = startRun(blob, { algorithm: patrol, agents: 4, seed: 7 });
  simulation.advance(30);
  const svg = parse(await render(blob, 'svg', { ...options, step: 30 }));
  expect(textsOf(svg)).toContain(`round ${simulation.rounds}, step 30`);
  expect(textsOf(svg)).toContain('signal <b>&\\x{$');
  expect(await render(blob, 'tikz', { ...options, step: [0, 30] })).not.toContain('\\x{$');
});

test('a run follows its schedule, and the trail is that of whoever moves', async () => {
  const agents = [blob.tiles[0], blob.tiles.at(-1)];
  const instance = { ...blob, agent: agents[0], agents, schedule: [1] };
  const [{ scene }] = await momentsAt(instance, [1], { algorithm: patrol, trail: 5 });
  expect(scene.trail).toEqual([[agents[1], scene.agents[1]]]);
});

test("the frames of a team's film are of one size", async () => {
  const sizes = new Set();
  for await (const { picture } of film(blob, { ...options, step: 200, frames: 5 }))
    sizes.add(`${picture.width} ${picture.height}`);
  expect(sizes.size).toBe(1);
});
