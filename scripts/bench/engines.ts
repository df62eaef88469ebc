// Both engines beside a bare look-up loop, and the whole command's time and memory.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatInstance, generate, type Instance, type RunResult } from 'tilewright';
import { bareLoop } from './bare-loop.ts';

const BIN = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const REPEATS = 5;

/** Runs the built command in a fresh process, on one instance several times over. */
function runCommand(instance: Instance, flags: readonly string[], times: number) {
  const args = ['--import', REPORT_MEMORY, BIN, 'run', '-', '--json', ...flags];
  const input = formatInstance(instance).repeat(times);
  const began = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  const wall = (performance.now() - began) / 1000;
  const results = stdout
    .trim()
    .split('\n')
    .map((line): RunResult => JSON.parse(line));
  const failure = results.find(({ outcome }) => outcome !== 'solved' && outcome !== 'step-limit');
  if (failure) throw new Error(failure.error);
  const rates = results.map(({ steps, seconds }) => steps / seconds);
  return { steps: results[0]?.steps ?? 0, rates, wall, megabytes: Number(stderr) / 1024 };
}

/** A first run has to fill its tables. The later runs of one process find them filled. */
function measure(instance: Instance, flags: readonly string[] = [], repeats = REPEATS) {
  const firstRuns = Array.from({ length: repeats }, () => runCommand(instance, flags, 1));
  const first = median(firstRuns, ({ wall }) => wall);
  const [cold = 0] = first.rates;
  const isLong = first.steps / cold > 3;
  const later = isLong ? [cold] : runCommand(instance, flags, 1 + REPEATS).rates.slice(1);
  return { ...first, cold, warm: median(later, (rate) => rate) };
}

function median<T>(items: T[], key: (item: T) => number): T {
  return items.sort((a, b) => key(a) - key(b))[items.length >> 1] as T;
}

function bareRate({ target }: Instance): number {
  const loop = bareLoop(target);
  const steps = 50_000_000;
  const rates = Array.from({ length: REPEATS }, () => {
    const began = performance.now();
    loop(steps);
    return steps / ((performance.now() - began) / 1000);
  });
  return median(rates, (rate) => rate);
}

const blob = (tiles: number, supply: number) =>
  generate({ family: 'blob', tiles, supply, seed: 1 });

function diagonalLine(n: number, m: number): Instance {
  const line = (from: number) => Array.from({ length: n }, (_, i) => [from + i, from + i] as const);
  return { tiles: line(0), target: line(m), agent: [n - 1, n - 1] };
}

const standard = blob(10_000, 2_500);
const holed = generate({ family: 'bottleneck-free', tiles: 1_000, supply: 250, seed: 1 });
const bare = bareRate(standard);
const cases: [string, Instance, string[]?, number?][] = [
  ['table, n = 10,000, m = 2,500', standard],
  ['xstate, the same, 100,000 steps', standard, ['--engine', 'xstate', '--max-steps', '1e5'], 1],
  ['table, n = 2,500, m = 1,000', blob(2_500, 1_000)],
  ['table, n = 100,000, m = 25,000', blob(100_000, 25_000), [], 1],
  ['table, diagonal line, n = 100,000', diagonalLine(100_000, 2_500), [], 1],
  ...['bottleneck-free', 'counter', 'pebbles'].map((name): (typeof cases)[number] => [
    `table, ${name}, n = 1,000`,
    holed,
    ['--algorithm', name],
    1,
  ]),
];

const row = (name: string, ...cells: string[]) =>
  console.log(name.padEnd(36) + cells.map((cell) => cell.padStart(15)).join(''));

const millions = (rate: number) => (rate / 1e6).toPrecision(3);

row('', 'M steps/s', 'of bare loop', 'in a first run', 'steps', 'whole command', 'peak memory');
row('bare loop', millions(bare), '1.00');
for (const [name, instance, flags, repeats] of cases) {
  const { steps, wall, warm, cold, megabytes } = measure(instance, flags, repeats);
  const rates = [millions(warm), (warm / bare).toPrecision(2), millions(cold)];
  row(
    name,
    ...rates,
    steps.toLocaleString('en'),
    `${wall.toFixed(2)} s`,
    `${megabytes.toFixed(0)} MB`,
  );
}

const verified = execFileSync(process.execPath, [BIN, 'verify', '--exhaustive', '5']);
console.log(`\nverify --exhaustive 5: ${verified.toString().trim()}`);
