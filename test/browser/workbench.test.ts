import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sirv from 'sirv';
import { expect } from 'vitest';
import { run, startRun } from '../../src/algorithms/run.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import { formatInstance } from '../../src/instances/formats/write.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { toSvg } from '../../src/render/output/svg.ts';
import { COLOURS } from '../../src/render/picture/palette.ts';
import { still } from '../../src/render/runs/run-pictures.ts';
import { example, ROOT } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import {
  button,
  chooseFile,
  goTo,
  paint,
  press,
  save,
  serve,
  stepOf,
  test,
  textOf,
  visit,
} from './page.ts';

const read = (name) => ({ ...parseInstance(readFileSync(example(name))), name });
const title = (page) => page.locator('.plate h2');
const board = (page) => page.locator('.lattice');
/** The board is painted in the frame after a change, and a change of its size takes one more. */
const pixelsOf = (page) =>
  board(page).evaluate(async (canvas) => {
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });

async function startDrawing(url) {
  const page = await visit(url, { permissions: ['clipboard-read', 'clipboard-write'] });
  await press(page, 'Open');
  await press(page, 'New drawing');
  return page;
}

test('draw an instance, solve it, scrub back, and reload it from its link', async () => {
  const page = await startDrawing(await startUi());
  const problems = page.getByLabel('Problems');
  await paint(page, 'tiles', [-3, -3], [1, 1]);
  await paint(page, 'target', [0, 0], [3, 3]);
  await textOf(problems).toMatch(/differ in size: 5 against 4/);
  await paint(page, 'target', [6, 0]);
  await textOf(problems).toMatch(/\(6,\s0\) is cut off/);
  await page.keyboard.press('Control+z');
  await paint(page, 'target', [4, 4]);
  await paint(page, 'agent', [1, 1]);
  await textOf(page.getByLabel('Algorithms')).toMatch(/bottleneck-free\s+the target has a bottle/);

  const diagonal = (from) => Array.from({ length: 5 }, (_, i) => [from + i, from + i]);
  const instance = { tiles: diagonal(-3), target: diagonal(0), agent: [1, 1] };
  expect(parseInstance((await save(page, 'JSON')).content)).toEqual(instance);

  await press(page, 'Run it');
  await page.getByLabel('Algorithm', { exact: true }).selectOption('pebbles');
  await page.getByLabel('Speed').press('End');
  await press(page, 'Play');
  await textOf(page.getByTestId('progress')).toBe('Solved, halted');
  const { steps } = run(instance, { algorithm: 'pebbles' });
  await stepOf(page).toBe(steps);
  const solved = await pixelsOf(page);

  const timeline = page.getByLabel('Timeline');
  await timeline.click({ position: { x: (await timeline.boundingBox()).width / 3, y: 10 } });
  await stepOf(page).toSatisfy((step) => Math.abs(step - steps / 3) <= 1);
  const step = Number(await timeline.inputValue());
  expect(await pixelsOf(page)).not.toBe(solved);
  const picture = (await save(page, 'SVG')).content;
  expect(String(picture)).toBe(
    toSvg(await still(instance, { algorithm: 'pebbles', step, trail: 12 })),
  );

  await press(page, 'Copy link');
  await button(page, 'Copied').waitFor();
  const other = await visit(await page.evaluate(() => navigator.clipboard.readText()));
  await stepOf(other).toBe(step);
  expect(await other.getByLabel('Algorithm', { exact: true }).inputValue()).toBe('pebbles');
  expect((await save(other, 'SVG')).content).toEqual(picture);
});

test('an unfinished drawing outlasts a reload, a new visit and an example', async () => {
  const url = await startUi();
  const page = await startDrawing(url);
  const counts = page.getByText(/^tiles \d+, target \d+$/);
  await paint(page, 'both', [0, 0], [0, 4]);
  await paint(page, 'tiles', [4, 0]);
  await page.reload();
  await textOf(counts).toBe('tiles 4, target 3');
  await page.goto(url);
  await textOf(counts).toBe('tiles 4, target 3');
  await press(page, 'Open');
  await page.getByRole('button', { name: /^wheel/ }).click();
  await page.reload();
  await textOf(title(page)).toBe('wheel');
  await press(page, 'Open');
  await page.getByRole('button', { name: /^Untitled/ }).click();
  await textOf(counts).toBe('tiles 4, target 3');
});

test('a name outlasts a reload as it is typed, and is undone as one change', async () => {
  const page = await startDrawing(await startUi());
  const name = page.getByRole('textbox', { name: 'Name' });
  await paint(page, 'both', [0, 0], [0, 4]);
  await name.pressSequentially('first try');
  await press(page, 'Undo');
  await expect.poll(() => name.inputValue()).toBe('');
  await name.pressSequentially('my ring');
  await page.reload();
  await textOf(title(page)).toBe('my ring');
});

test('a bad file or link says what is wrong, and leaves the page as it was', async () => {
  const url = await startUi(example('arrow'));
  const page = await visit(url);
  const alert = page.getByRole('alert');
  await chooseFile(page, 'broken.json', '{"tiles": [[0, 0]],\n "target": [[0, 0]');
  await textOf(alert).toMatch(/^broken.json: invalid JSON at line 2/);
  await chooseFile(page, '<b>.png', [0x89, 0x50, 0, 0]);
  await textOf(alert).toMatch(/^<b>.png: this is not a text file/);
  await page.goto(`${url}#v=1&drawing=AAAA`);
  await textOf(alert).toMatch(/link cannot be opened: its drawing is damaged/);
  await textOf(title(page)).toBe('arrow');
  await textOf((await visit(`${url}#v=9`)).getByRole('alert')).toMatch(/has version 9/);
});

test('files open in every format, by choice or by drop, and instances are generated', async () => {
  const page = await visit(await startUi());
  const [wheel, arrow] = [read('wheel'), read('arrow')];
  await chooseFile(page, 'peer.json', formatInstance(wheel, 'hybridsim'));
  await textOf(title(page)).toBe('peer');
  await chooseFile(page, 'many.jsonl', `${formatInstance(wheel)}{}\n${formatInstance(arrow)}`);
  await textOf(page.getByRole('dialog')).toMatch(/many.jsonl, line 2: tiles is missing/);
  await page.getByRole('button', { name: /^arrow/ }).click();
  await textOf(title(page)).toBe('arrow');

  await board(page).evaluate(
    (target, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'dropped.txt'));
      target.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    formatInstance({ ...wheel, name: undefined }, 'text'),
  );
  await textOf(title(page)).toBe('dropped');

  await press(page, 'Open');
  await page.getByLabel('Family').selectOption('holes');
  await page.getByLabel('Tiles', { exact: true }).fill('3');
  await press(page, 'Generate');
  await textOf(page.getByRole('alert')).toMatch(/from 6 to/);
  await page.getByLabel('Tiles', { exact: true }).fill('40');
  await press(page, 'Generate');
  const generated = generate({ family: 'holes', tiles: 40, seed: 1 });
  expect(String((await save(page, 'Text picture')).content)).toBe(
    formatInstance(generated, 'text'),
  );
});

test('from a folder of any static host, keys drive the run and the charts follow', async () => {
  const files = sirv(join(ROOT, 'dist'));
  const page = await visit(`${await serve(files)}/workbench/`);
  const { simulation } = startRun(read('snowflake'));
  const expectToMatchSimulation = async () => {
    const stack = simulation.agent().stack();
    await stepOf(page).toBe(simulation.steps);
    await expect
      .poll(() => page.locator('.lit').evaluateAll((states) => states.map(({ id }) => id)))
      .toEqual([stack[0], stack.at(-1)].map(({ state }) => `state-${state}`));
    await textOf(page.getByLabel('Senses')).toMatch(
      simulation.world.leader.carrying ? /yes/ : /no/,
    );
  };
  await expectToMatchSimulation();
  const { demand } = simulation.world;
  await page.keyboard.press('d');
  while (simulation.world.demand === demand) simulation.advance(1);
  await expectToMatchSimulation();
  const phase = simulation.phaseOf();
  await page.keyboard.press('p');
  while (simulation.phaseOf() === phase) simulation.advance(1);
  await expectToMatchSimulation();
  for (const key of ['Right', 'Right', 'Right', 'Left']) await page.keyboard.press(`Arrow${key}`);
  simulation.advance(2);
  await expectToMatchSimulation();
  await page.keyboard.press('Space');
  await stepOf(page).toBeGreaterThan(simulation.steps + 2);
  await goTo(page, 5);
  await page.keyboard.press('End');
  await textOf(page.getByTestId('progress')).toBe('Solved');
});

test('the board pans, zooms and fits again', async () => {
  const page = await visit(await startUi());
  await page.locator('.lit').first().waitFor();
  // The list of phases takes its room from the board as the run is worked out.
  await textOf(page.locator('.position')).not.toContain('at least');
  const seen = [await pixelsOf(page)];
  await board(page).hover();
  await page.mouse.wheel(0, -200);
  await expect.poll(() => pixelsOf(page)).not.toBe(seen[0]);
  seen.push(await pixelsOf(page));
  await page.mouse.down();
  await page.mouse.move(100, 200);
  await page.mouse.up();
  expect(seen).not.toContain(await pixelsOf(page));
  await press(page, 'Fit');
  expect(await pixelsOf(page)).toBe(seen[0]);
});

test('exported pictures decode, and a GIF shows supply first and none at last', async () => {
  const page = await visit(await startUi(example('lower-bound-line')));
  await goTo(page, 9);
  const tex = await save(page, 'TikZ');
  expect([tex.name, String(tex.content)]).toEqual([
    'lower-bound-line-step-9.tex',
    expect.stringContaining('\\path[trail]'),
  ]);
  /** The number of frames, and whether the first and the last have a pixel in supply's colour. */
  const decode = async (item, type) =>
    page.evaluate(
      async ([bytes, type, colour]) => {
        const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type });
        await decoder.tracks.ready;
        const { frameCount } = decoder.tracks.selectedTrack;
        const found = [];
        for (const frameIndex of [0, frameCount - 1]) {
          const { image } = await decoder.decode({ frameIndex });
          const size = [image.displayWidth, image.displayHeight];
          const context = new OffscreenCanvas(...size).getContext('2d');
          context.drawImage(image, 0, 0);
          // Chromium logs an error if it collects a frame that is still open.
          image.close();
          found.push(
            context
              .getImageData(0, 0, ...size)
              .data.join()
              .includes(`,${colour},255,`),
          );
        }
        return [frameCount, ...found];
      },
      [
        [...(await save(page, item)).content],
        type,
        Buffer.from(COLOURS.supply.slice(1), 'hex').join(),
      ],
    );
  expect(await decode('PNG', 'image/png')).toEqual([1, true, true]);
  const { steps } = run(read('lower-bound-line'));
  expect(await decode('GIF', 'image/gif')).toEqual([steps + 1, true, false]);
});

test('nothing overflows a narrow window', async () => {
  const page = await visit(await startUi(example('button')));
  await goTo(page, 9000);
  for (const mode of ['Run', 'Edit']) {
    await press(page, mode);
    for (const width of [360, 700, 920]) {
      await page.setViewportSize({ width, height: 700 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth), mode).toBe(width);
    }
  }
});

test('the legend explains the marker and the bridge while unaided runs', async () => {
  const page = await visit(await startUi());
  const legend = page.getByLabel('Legend');
  await textOf(legend).toMatch(/Supply/);
  await textOf(legend).not.toMatch(/Marker/);
  await press(page, 'Open');
  await page.getByRole('button', { name: /moats/ }).click();
  await textOf(legend).toMatch(/Marker: points at a gap.*Bridge: holds an island/s);
});

test('a bare shape without an agent is repaired, formed into a line, and shared', async () => {
  const page = await visit(await startUi());
  await chooseFile(page, 'heap.txt', '+   +\n  +\n+   +');
  await textOf(page.getByLabel('Problems')).toMatch(/is no agent/);
  await press(page, 'Dismiss');
  await page.getByRole('button', { name: /^agent$/i }).click();
  await board(page).click();
  await textOf(page.getByLabel('Problems')).toMatch(/bare shape/);
  await textOf(page.getByLabel('Algorithms')).toMatch(/form-line\s+forms a line/);
  await press(page, 'Run it');
  await textOf(page.getByTestId('progress')).toBe('Forming a line');
  await press(page, 'End');
  await textOf(page.getByTestId('progress')).toMatch(/Solved, halted/);
  await expect.poll(() => page.url()).toMatch(/step=/);
  await textOf((await visit(page.url())).getByTestId('progress')).toMatch(/Solved, halted/);
});
