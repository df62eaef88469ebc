// Explores a finished target with each of the three height keepers.
//   npx tsx scripts/explore.ts [FILE] [counter|pebbles|emulated]
import { readFileSync } from 'node:fs';
import { machines, parseInstance, runPhase } from 'tilewright';

const [file = 'examples/button.txt', only] = process.argv.slice(2);
const { target } = parseInstance(readFileSync(file));
const finished = { tiles: target, target, agent: target[0] ?? [0, 0] } as const;

for (const keeper of ['counter', 'pebbles', 'emulated'] as const) {
  if (only && only !== keeper) continue;
  const { steps, output, error } = runPhase(machines[`${keeper}/ExploreMaze`], finished, {});
  console.log(`${keeper}: ${output?.exit ?? error} after ${steps} steps`);
}
