import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CONTRACTS, machines } from '../../machines/catalog.ts';
import { ALGORITHMS, algorithmNamed } from '../../src/algorithms/built-in.ts';
import { admitting, objection } from '../../src/algorithms/choose.ts';
import { viewFor } from '../../src/engine/readers/view-classes.ts';
import { MachineTable } from '../../src/engine/tables/machine-table.ts';
import { World } from '../../src/environment/world.ts';
import { generate, parseInstance, parseInstances, run } from '../../src/index.ts';
import { factsOf } from '../../src/instances/facts.ts';
import { FAMILIES } from '../../src/instances/generators/families.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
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

// Its contracts assume that no fault of the text has struck.
for (const instance of [...examples, ...generated]) {
  const isAdmitted = !objection(algorithmNamed('as-printed'), factsOf(instance));
  if (isAdmitted && run(instance, { algorithm: 'as-printed' }).outcome === 'solved')
    runs.push([algorithmNamed('as-printed'), instance]);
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

for (const family of ['porous', 'honeycomb', 'surrounded', 'strand', 'knots']) {
  const instance = generate({ family, tiles: 80, seed: 1 });
  runs.push(
    ...[2, 5, 30].map((agents) => [algorithmNamed('crew'), seatAgents(instance, agents, 1)]),
  );
}

// In these, a porter searches the columns, and one is left on a tile without neighbours.
const stalls = parseInstances(readFileSync(`${ROOT}/test/fixtures/crew-stalls.jsonl`));
runs.push(...stalls.map((instance) => [algorithmNamed('crew'), instance]));

const nameOf = new Map(Object.entries(machines).map(([name, machine]) => [machine, name]));

/** Runs a program, and notes each assumption of a contract that the real world contradicts. */
function contradictions(program, instance, started) {
  const world = new World(instance, program.aid);
  const found = new Set();
  const checked = new Set();
  let pebblesDown = 0;
  const lookOf = (body) => {
    const crowd = world.crowdAround(body);
    return [world.look(body, crowd), crowd];
  };

  const check = (body, pair, part) => {
    const {
      machine,
      snapshot: { state, context },
    } = pair;
    const look = lookOf(body);
    const key = `${nameOf.get(machine)} ${pair.id} ${look} ${pebblesDown} ${part}`;
    if (checked.has(key)) return;
    checked.add(key);
    const moment = {
      state,
      context,
      view: viewFor(machine, ...look),
      pebblesDown: body.index === 0 ? pebblesDown : 0,
    };
    const words = broken(CONTRACTS.get(machine)[part], moment);
    if (words) found.add(`${nameOf.get(machine)} is not ${words}`);
  };

  /** Pauses at the end of each of the agent's turns. */
  function* call(body, start) {
    started.add(nameOf.get(start.machine));
    check(body, start, 'entry');
    for (let pair = start; ; ) {
      check(body, pair, 'assumes');
      if (pair.isFinal) return pair;
      if (pair.callee) {
        pair = pair.resume(yield* call(body, pair.callee));
        continue;
      }
      const { action, next } = pair.react(...lookOf(body));
      pair = next;
      if (action === undefined) continue;
      const rule = world.apply(body, action);
      if (rule) throw new Error(rule);
      pebblesDown += Number(action === 'dropPebble') - Number(action === 'takePebble');
      if (action === 'increment' || action === 'decrement') continue;
      body.shoved = undefined;
      yield;
    }
  }

  const first = MachineTable.of(program.machine).start(undefined);
  const agents = world.bodies.map((body) => call(body, first));
  const random = new Random(1);
  // The last agent gets most turns, so that it comes to search the columns before it is disturbed.
  const next = () => (random.percent(80) ? agents.at(-1) : random.pick(agents));
  while ((program.halts || world.demand > 0) && !next().next().done);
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
