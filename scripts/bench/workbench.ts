/**
 * How responsive the workbench stays while it runs flat out, how long a seek takes, and how much
 * memory the page holds, in real Chromium. Run `npm run build` first. Naming algorithms keeps to
 * their cases.
 *
 * Each instance has 10,000 tiles and is played flat out for four seconds, without a GPU. A frame is
 * the longest that a click waits. Then come 30 seeks within the first 100 million steps, each timed
 * until it is painted, and a reading of the JavaScript heap and buffers.
 *
 *   npx tsx scripts/bench/workbench.ts [ALGORITHM...]
 */
import type { AddressInfo } from 'node:net';
import { cpus } from 'node:os';
import type { Browser, Page } from 'playwright-core';
import type { AnyAlgorithmName } from '../../machines/catalog.ts';
import { LOOPBACK, serveWorkbench } from '../../src/cli/ui/workbench-server.ts';
import type { GenerateOptions } from '../../src/compatibility/options.ts';
import { generate } from '../../src/instances/generators/generate.ts';
import { formatLink } from '../../src/workbench/sharing/link.ts';
import { launchChromium } from '../../test/browser/chromium.ts';
import '../../src/share-entries.ts';

const CASES: readonly [AnyAlgorithmName, GenerateOptions][] = [
  ['simply-connected', { family: 'line', tiles: 10_000, supply: 6000, seed: 1 }],
  ['simply-connected', { family: 'strand', tiles: 10_000, supply: 9900, seed: 1 }],
  ['counter', { family: 'holes', tiles: 10_000, supply: 5000, seed: 1 }],
  ['pebbles', { family: 'holes', tiles: 10_000, supply: 5000, seed: 1 }],
];

const FLAT_OUT_MILLISECONDS = 4000;
/** Every case takes more steps than this. */
const FAR = 100_000_000;
const SEEKS = 30;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const TIMELINE = '[aria-label=Timeline]';
const STEP = '[aria-label="Current step"]';

/** The gaps between frames, which are also the longest that a click or a key has to wait. */
async function playFlatOut(page: Page) {
  await page.getByLabel('Speed').press('End');
  await page.getByLabel('Play', { exact: true }).click();
  const stamps = await page.evaluate(async (duration) => {
    const stamps = [performance.now()];
    const end = performance.now() + duration;
    while (performance.now() < end && document.querySelector('[aria-label=Pause]')) {
      await new Promise(requestAnimationFrame);
      stamps.push(performance.now());
    }
    return stamps;
  }, FLAT_OUT_MILLISECONDS);
  const steps = Number((await page.inputValue(STEP)).replaceAll(',', ''));
  const gaps = stamps.slice(1).map((stamp, index) => stamp - (stamps[index] ?? 0));
  return { gaps, rate: (1000 * steps) / gaps.reduce((sum, gap) => sum + gap) };
}

/** From the timeline's input event until the frame after the one that shows the step. */
function seek(page: Page, step: number): Promise<number> {
  return page.evaluate(
    async ([step, timelineSelector, stepSelector]) => {
      const timeline = document.querySelector(timelineSelector) as HTMLInputElement;
      const shown = document.querySelector(stepSelector) as HTMLInputElement;
      const began = performance.now();
      timeline.valueAsNumber = step;
      timeline.dispatchEvent(new Event('input', { bubbles: true }));
      do await new Promise(requestAnimationFrame);
      while (shown.value !== step.toLocaleString('en-US'));
      await new Promise((painted) => setTimeout(painted));
      return performance.now() - began;
    },
    [step, TIMELINE, STEP] as const,
  );
}

/** Sends the page to a late step, and waits until it is there. */
async function goFar(page: Page): Promise<void> {
  const far = FAR.toLocaleString('en-US');
  await page.fill(STEP, far);
  await page.keyboard.press('Enter');
  while ((await page.inputValue(STEP)) !== far) {
    const isEndKnown = !(await page.isVisible('text=at least'));
    const length = Number(await page.getAttribute(TIMELINE, 'max'));
    if (isEndKnown && length < FAR) throw new Error(`the run has only ${length} steps`);
    await page.waitForTimeout(500);
  }
}

async function megabytesHeld(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

async function measure(browser: Browser, url: string): Promise<string[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 810 } });
  await page.goto(url);
  await page.waitForSelector('.lit');
  const { gaps, rate } = await playFlatOut(page);
  await goFar(page);
  const seeks: number[] = [];
  for (let index = 1; index <= SEEKS; index++) {
    seeks.push(await seek(page, Math.floor(((index * GOLDEN_RATIO) % 1) * FAR)));
  }
  const megabytes = await megabytesHeld(page);
  await page.close();
  return [(rate / 1e6).toPrecision(2), spread(gaps), spread(seeks), megabytes.toFixed(0)];
}

function spread(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  return `${sorted[sorted.length >> 1]?.toFixed(0)} / ${sorted.at(-1)?.toFixed(0)}`;
}

const printRow = (cells: readonly string[]) => console.log(`| ${cells.join(' | ')} |`);

const server = await serveWorkbench(0);
const browser = await launchChromium();
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  const headings = [
    'instance',
    'algorithm',
    'flat out, million steps/s',
    'frame, median / worst ms',
    'seek, median / worst ms',
    'memory, MB',
  ];
  printRow(headings);
  printRow(headings.map(() => '---'));
  const chosen = process.argv.slice(2);
  for (const [algorithm, options] of CASES) {
    if (chosen.length > 0 && !chosen.includes(algorithm)) continue;
    const link = formatLink({ drawing: generate(options), algorithm });
    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/#${link}`;
    const instance = `${options.family}, m = ${options.supply?.toLocaleString('en-US')}`;
    printRow([instance, algorithm, ...(await measure(browser, url))]);
  }
} finally {
  await browser.close();
  server.close();
}
