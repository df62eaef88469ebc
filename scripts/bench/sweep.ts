// Times a sweep of 50 runs at n = 2,500 and m = 1,000 on two workers, start-up and generation
// included. Usage: npm run build && npx tsx scripts/bench/sweep.ts [family...]
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

const BIN = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const RUNS = 50;
const TRIALS = 3;
const GOAL_SECONDS = 10;

function timeSweep(family: string) {
  const flags = `--tiles 2500 --supply 1000 --repeats ${RUNS} --workers 2`.split(' ');
  const began = performance.now();
  const csv = execFileSync(process.execPath, [BIN, 'sweep', '--family', family, ...flags], {
    stdio: 'pipe',
  });
  const seconds = (performance.now() - began) / 1000;
  const rows = parse<{ outcome: string; steps: string }>(csv, { columns: true });
  const solved = rows.filter(({ outcome }) => outcome === 'solved');
  if (solved.length !== RUNS) throw new Error(`${family}: only ${solved.length} runs were solved`);
  return { seconds, steps: solved.reduce((total, { steps }) => total + Number(steps), 0) };
}

const families = process.argv.length > 2 ? process.argv.slice(2) : ['blob', 'porous', 'strand'];
for (const family of families) {
  const trials = Array.from({ length: TRIALS }, () => timeSweep(family));
  const { seconds = 0, steps = 0 } =
    trials.sort((a, b) => a.seconds - b.seconds)[TRIALS >> 1] ?? {};
  const verdict = `${seconds < GOAL_SECONDS ? 'under' : 'OVER'} ${GOAL_SECONDS} s`;
  console.log(
    `${family}: ${RUNS} runs, ${(steps / 1e6).toFixed(0)} million steps, ` +
      `${seconds.toFixed(1)} s (median of ${TRIALS}), ${verdict}`,
  );
  if (seconds >= GOAL_SECONDS) process.exitCode = 1;
}
