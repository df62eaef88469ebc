import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CONTRACTS, machines } from '../../machines/catalog.ts';
import { ALGORITHMS, algorithmNamed } from '../../src/algorithms/built-in.ts';
import { admitting } from '../../src/algorithms/choose.ts';
import { MachineTable } from '../../src/engine/tables/machine-table.ts';
import { World } from '../../src/environment/world.ts';
import { generate, parseInstance } from '../../src/index.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { FAMILIES } from '../../src/instances/generators/families.ts';
import { decodeView } from '../../src/lattice/view-code.ts';
import { broken } from '../../src/testing/judge.ts';
import { ROOT } from '../support/cli.ts';

const examples = readdirSync(`${ROOT}/examples`)
  .filter((file) => file.endsWith('.txt'))
  .map((file) => parseInstance(readFileSync(`${ROOT}/examples/${file}`, 'utf8')));

const generated = Object.entries(FAMILIES).flatMap(([family, { minTiles }]) =>
  [minTiles, Math.max(minTiles, 30)].map((tiles) => generate({ family, tiles, seed: 1 })),
);

const runs = [...examples, ...generated].flatMap((instance) =>
  admitting(factsOf(instance)).map((program) => [program, instance]),
);

runs.push([algorithmNamed('unaided'), generate({ family: 'islands', tiles: 120, seed: 1 })]);

for (const program of ALGORITHMS.filter(({ forms }) => forms)) {
  runs.push(...generated.map((instance) => [program, { ...instance, target: [] }]));
}

const coils = readdirSync(`${ROOT}/test/fixtures/coils`).map((file) =>
  parseInstance(readFileSync(`${ROOT}/test/fixtures/coils/${file}`)),
);
coils.push(generate({ family: 'stalk', tiles: 200, supply: 199, seed: 1 }));
runs.push(...coils.map((instance) => [algorithmNamed('simply-connected'), instance]));

// Only a hole that is taller than the agent can count needs the emulated pebbles.
runs.push([
  algorithmNamed('bottleneck-free'),
  generate({ family: 'serrated-hole', tiles: 120, seed: 3 }),
]);

const nameOf = new Map(Object.entries(machines).map(([name, machine]) => [machine, name]));

/** Runs a program, and notes each assumption of a contract that the real world contradicts. */
function contradictions(program, instance, started) {
  const world = new World(instance, program.aid);
  const found = new Set();
  const checked = new Set();
  let pebblesDown = 0;

  const check = (pair, part) => {
    const { machine, value: state, context } = pair.xstateSnapshot;
    const key = `${nameOf.get(machine)} ${pair.id} ${world.look()} ${pebblesDown} ${part}`;
    if (checked.has(key)) return;
    checked.add(key);
    const moment = { state, context, view: decodeView(world.look()), pebblesDown };
    const words = broken(CONTRACTS.get(machine)[part], moment);
    if (words) found.add(`${nameOf.get(machine)} is not ${words}`);
  };

  const isOver = () => !program.halts && world.demand === 0;
  const call = (start) => {
    started.add(nameOf.get(start.machine));
    check(start, 'entry');
    let pair = start;
    while (!isOver()) {
      check(pair, 'assumes');
      if (pair.isFinal) break;
      if (pair.callee) {
        const end = call(pair.callee);
        if (end.isFinal) pair = pair.resume(end);
      } else {
        const { action, next } = pair.answer(world.look());
        const rule = action === undefined ? undefined : world.apply(action);
        if (rule) throw new Error(rule);
        pebblesDown += Number(action === 'dropPebble') - Number(action === 'takePebble');
        pair = next;
      }
    }
    return pair;
  };
  call(MachineTable.of(program.machine).start(undefined));
  return [...found];
}

test('what the contracts assume is true in real runs', () => {
  const started = new Set();
  const found = runs.flatMap(([program, instance]) => contradictions(program, instance, started));
  expect([...new Set(found)]).toEqual([]);
  const unchecked = Object.keys(machines).filter((name) => !started.has(name));
  // No algorithm calls this one.
  expect(unchecked).toEqual(['emulated/ExploreMaze']);
});
