// Compares the steps of `shuttle` with those of `simply-connected`, on each hole-free family.
//   npx tsx scripts/shuttle-ratios.ts [N] [SEEDS] [FAMILY] [M]
import { wholeNumber } from '../src/cli/arguments/options.ts';
import { type AlgorithmName, type FamilyName, generate, type Instance, run } from '../src/index.ts';

const HOLE_FREE: readonly FamilyName[] = [
  'blob',
  'strand',
  'spiral',
  'comb',
  'porous',
  'surrounded',
  'honeycomb',
  'line',
  'kinked-line',
  'staircase',
  'coil',
  'stalk',
];

function stepsOf(algorithm: AlgorithmName, instance: Instance): number {
  const { outcome, steps } = run(instance, { algorithm });
  if (outcome !== 'solved') throw new Error(`${algorithm} on ${instance.name}: ${outcome}`);
  return steps;
}

const [n = '2500', seeds = '5', only, m] = process.argv.slice(2);
const count = wholeNumber(1, 1_000_000);
const size = { tiles: count(n), ...(m !== undefined && { supply: count(m) }) };

console.log('family       least  median  most');
for (const family of only === undefined ? HOLE_FREE : [only as FamilyName]) {
  const ratios = Array.from({ length: count(seeds) }, (_, i) => {
    const instance = generate({ family, ...size, seed: i + 1 });
    return stepsOf('shuttle', instance) / stepsOf('simply-connected', instance);
  }).sort((a, b) => a - b);
  const figures = [0, ratios.length >> 1, -1].map((rank) => ratios.at(rank)?.toFixed(2));
  console.log(family.padEnd(12), figures.join('   '));
}
