// Every algorithm beside a bare look-up loop, and the whole command's time and memory.
//   npm run bench [-- ALGORITHM...]
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatInstance, generate, type Instance, type RunResult } from 'tilewright';
import { ALGORITHMS, type Algorithm } from '../../src/algorithms/built-in.ts';
import { bareLoop } from './bare-loop.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BIN = `${ROOT}/dist/cli.js`;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
/** At n = 10,000 some algorithms take billions of steps, of which this many are timed. */
const FIRST_RUN_STEPS = '1e8';

/** Runs the built command in a fresh process, on one instance several times over. */
function runCommand(instance: Instance, flags: readonly string[], times = 1) {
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

const median = (values: readonly number[]) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
const repeat = <T>(times: number, make: () => T) => Array.from({ length: times }, make);

function seconds(work: () => unknown): number {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

const blob = (tiles: number) => generate({ family: 'blob', tiles, supply: tiles / 4, seed: 1 });
const holed = (tiles: number) =>
  generate({ family: 'bottleneck-free', tiles, supply: tiles / 4, seed: 1 });

const loop = bareLoop(blob(10_000).target);
const bareRates: number[] = [];

const millions = (rate: number) => (rate / 1e6).toPrecision(3);

/** A rate in millions, and as a share of the bare loop's just now, since a host's speed drifts. */
function besideBareLoop(rate: number): string[] {
  const steps = 20_000_000;
  const bare = median(repeat(5, () => steps / seconds(() => loop(steps))));
  bareRates.push(bare);
  return [millions(rate), (rate / bare).toPrecision(2)];
}

const count = (steps: number) => steps.toLocaleString('en');
const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function printHead(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

const instances = new Map(
  [blob, holed].map((make) => [make, [make(10_000), make(1_000)] as const]),
);

function measureAlgorithm({ name, target }: Algorithm): void {
  const hasHoles = target === 'any' || target === 'no bottlenecks';
  const [large, small] = instances.get(hasHoles ? holed : blob) as [Instance, Instance];
  const cutShort = ['-a', name, '--max-steps', FIRST_RUN_STEPS];
  const firstRuns = repeat(3, () => runCommand(large, cutShort));
  const first = besideBareLoop(median(firstRuns.flatMap(({ rates }) => rates)));
  // The later runs of one process find the tables learnt and the code compiled.
  const again = median(runCommand(large, cutShort, 5).rates.slice(2));
  const { steps, rates } = runCommand(small, ['-a', name], 12);
  printRow(
    `\`${name}\``,
    count(firstRuns[0]?.steps ?? 0),
    ...first,
    ...besideBareLoop(again),
    count(steps),
    ...besideBareLoop(median(rates.slice(5))),
  );
}

function diagonalLine(n: number, m: number): Instance {
  const line = (from: number) => Array.from({ length: n }, (_, i) => [from + i, from + i] as const);
  return { tiles: line(0), target: line(m), agent: [n - 1, n - 1] };
}

function measureWhole(name: string, instance: Instance, ...flags: string[]): void {
  const {
    steps,
    rates: [rate = 0],
    wall,
    megabytes,
  } = runCommand(instance, flags);
  printRow(
    name,
    count(steps),
    ...besideBareLoop(rate),
    `${wall.toFixed(2)} s`,
    `${megabytes.toFixed(0)} MB`,
  );
}

function measureStart(): void {
  const time = (...args: string[]) =>
    1000 * seconds(() => execFileSync(process.execPath, args, { cwd: ROOT }));
  const times = repeat(
    21,
    () => [time('-e', '0'), time(BIN, 'run', 'examples/snowflake.txt')] as const,
  );
  const [node, run] = [
    median(times.map(([first]) => first)),
    median(times.map(([, second]) => second)),
  ];
  console.log(
    `\nrun examples/snowflake.txt: ${run.toFixed(0)} ms, ${(run / node).toFixed(2)} times node -e 0 (${node.toFixed(0)} ms)`,
  );
}

const chosen = process.argv.slice(2);
printHead(
  'algorithm',
  'steps at n = 10,000',
  'first run, M/s',
  'of bare loop',
  'again, M/s',
  'of bare loop',
  'steps at n = 1,000',
  'warm, M/s',
  'of bare loop',
);
for (const algorithm of ALGORITHMS.filter(({ team, caution }) => !team && !caution)) {
  if (chosen.length === 0 || chosen.includes(algorithm.name)) measureAlgorithm(algorithm);
}
if (chosen.length === 0) {
  printHead(
    'first run of `simply-connected`',
    'steps',
    'M/s',
    'of bare loop',
    'whole command',
    'peak memory',
  );
  measureWhole('n = 100,000, m = 25,000', blob(100_000));
  measureWhole('a diagonal line, n = 100,000, m = 2,500', diagonalLine(100_000, 2_500));
  measureWhole(
    '`--engine xstate`, n = 10,000, cut short',
    blob(10_000),
    '--engine',
    'xstate',
    '--max-steps',
    '1e5',
  );
  const teams = ['--import', 'tsx', 'scripts/bench/teams.ts'];
  console.log(`\n${execFileSync(process.execPath, teams, { cwd: ROOT }).toString().trim()}`);
  measureStart();
  const heap = ['--expose-gc', '--import', 'tsx', 'scripts/bench/heap.ts'];
  console.log(execFileSync(process.execPath, heap, { cwd: ROOT }).toString().trim());
  const verified = execFileSync(process.execPath, [BIN, 'verify', '--exhaustive', '5']);
  console.log(`verify --exhaustive 5: ${verified.toString().split('\n')[0]}`);
}
console.log(`bare loop: ${(median(bareRates) / 1e6).toFixed(0)} M steps/s`);
