// Measures `crew`: its rounds over HybridSim's, its steps over `shuttle`'s on honeycombs, and its
// steps over mn and m²n on every family that it admits.
//   npx tsx scripts/crew-rounds.ts
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { generate, type Instance, parseInstances, run } from 'tilewright';
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { objection } from '../src/algorithms/choose.ts';
import { factsOf } from '../src/instances/facts.ts';
import { FAMILY_NAMES } from '../src/instances/generators/families.ts';
import { meander } from './crew-shapes.ts';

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

const SIZES = [200, 400, 800, 1600];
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
  ['a meander', (tiles: number) => meander(Math.round(tiles / 26))] as const,
];
for (const [name, make] of families) {
  const instances = SIZES.map(make);
  if (instances.some((each) => objection(algorithmNamed('crew'), factsOf(each)))) continue;
  const results = instances.map((each) => solve(each, 'crew'));
  const over = (power: number) =>
    results.map(({ steps, m, n }) => (steps / (m ** power * n)).toPrecision(2));
  const sizes = results.map(({ n }) => n);
  console.log(`${name}, n = ${sizes}: steps over mn ${over(1)}, over m²n ${over(2)}`);
}
