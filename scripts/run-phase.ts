// Runs single phases, and hands each one's output and configuration to the next.
//   npx tsx scripts/run-phase.ts [FILE]
import { readFileSync } from 'node:fs';
import { machines, parseInstance, runPhase } from 'tilewright';

const [file = 'examples/thin-ring.txt'] = process.argv.slice(2);
const instance = parseInstance(readFileSync(file));

const boundary = runPhase(machines['hole-free/FindBoundary'], instance, {});
console.log('FindBoundary:', boundary.steps, 'steps,', boundary.output);

if (boundary.output?.exit === 'emptyHanded') {
  const supply = runPhase(
    machines['hole-free/FindSupply'],
    boundary.configuration,
    boundary.output,
  );
  console.log('FindSupply:', supply.steps, 'steps,', supply.output ?? supply.error);
}
