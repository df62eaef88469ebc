// Measures `crew`: its rounds over HybridSim's, its steps over `shuttle`'s on honeycombs, and its
// steps over m²n on every family that it admits.
//   npx tsx scripts/crew-rounds.ts
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import {
  generate,
  type Instance,
  type Node,
  neighbour,
  neighbours,
  parseInstances,
  run,
  SE,
} from 'tilewright';
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { objection } from '../src/algorithms/choose.ts';
import { factsOf } from '../src/instances/facts.ts';
import { FAMILY_NAMES } from '../src/instances/generators/families.ts';

const SEEDS = [1, 2, 3];
const fixture = (name: string) =>
  readFileSync(new URL(`../test/fixtures/${name}`, import.meta.url));

function solve(instance: Instance, algorithm: 'crew' | 'shuttle', agents = 1, seed = 1) {
  const result = run(instance, { algorithm, agents, seed });
  if (result.outcome !== 'solved') throw new Error(`${instance.name}: ${result.error}`);
  return result;
}

const geometricMean = (values: readonly number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length).toFixed(2);

const peer = new Map(parseInstances(fixture('crew-peer.jsonl')).map((each) => [each.name, each]));
const rows: string[][] = parse(fixture('crew-peer-rounds.csv'), { from_line: 2 });
const ratios = rows.flatMap(([name, agents, rounds]) =>
  SEEDS.map((seed) => {
    const ours = solve(peer.get(name) as Instance, 'crew', Number(agents), seed).rounds ?? 0;
    return { k: Number(agents), ratio: ours / Number(rounds) };
  }),
);
const meanWhere = (holds: (k: number) => boolean) =>
  geometricMean(ratios.filter(({ k }) => holds(k)).map(({ ratio }) => ratio));
for (const size of new Set(ratios.map(({ k }) => k)))
  console.log(`rounds over HybridSim's, k = ${size}: ${meanWhere((k) => k === size)}`);
console.log(`k up to 16: ${meanWhere((k) => k <= 16)}, and above: ${meanWhere((k) => k > 16)}`);

for (const tiles of [100, 400, 1600]) {
  const combs = SEEDS.map((seed) => generate({ family: 'honeycomb', tiles, seed }));
  const overShuttle = combs.map((comb) => solve(comb, 'crew').steps / solve(comb, 'shuttle').steps);
  console.log(`steps over shuttle's on a honeycomb of ${tiles}: ${geometricMean(overShuttle)}`);
}

/** Rings joined by single links, in a row: each cut is far out, behind links that must all be tested. */
function chainOfRings(tiles: number): Instance {
  const rings = Array.from({ length: Math.floor(tiles / 7) }, (_, i): Node[] => [
    neighbour([0, 0], SE, 4 * i),
    ...neighbours(neighbour([0, 0], SE, 4 * i + 2)),
  ]).flat();
  return { tiles: rings, target: rings.map((_, i) => neighbour([0, 0], SE, -i)), agent: [0, 0] };
}

const SIZES = [100, 200, 400, 800];
const families = [
  ...FAMILY_NAMES.map(
    (family) => [family, (tiles: number) => generate({ family, tiles, seed: 1 })] as const,
  ),
  ...(['blob', 'porous', 'strand', 'spiral'] as const).map(
    (family) =>
      [
        `${family} with m = 3`,
        (tiles: number) => generate({ family, tiles, supply: 3, seed: 1 }),
      ] as const,
  ),
  ['a chain of rings', chainOfRings] as const,
];
for (const [name, make] of families) {
  const instances = SIZES.map(make);
  if (instances.some((each) => objection(algorithmNamed('crew'), factsOf(each)))) continue;
  const results = instances.map((each) => solve(each, 'crew'));
  const over = (power: number) =>
    results.map(({ steps, m, n }) => (steps / (m ** power * n)).toPrecision(2));
  console.log(`${name}, n = ${SIZES}: steps over mn ${over(1)}, over m²n ${over(2)}`);
}
