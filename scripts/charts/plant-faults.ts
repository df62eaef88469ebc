// Plants faults in the built-in phases, one at a time, and counts which test catches each.
//   npx tsx scripts/charts/plant-faults.ts [--sample K] [--seed S] [--random COUNT] [PHASE...]
import { parseArgs } from 'node:util';
import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import { SECTIONS } from '../../machines/catalog.ts';
import { openCoil } from '../../machines/hole-free/coil/open-coil.ts';
import { ALGORITHMS, type Algorithm } from '../../src/algorithms/built-in.ts';
import { machinesUnder } from '../../src/engine/program/machine-structure.ts';
import { countContexts } from '../../src/engine/readers/flat-chart.ts';
import { contractOf, coveringPaths, judgePath } from '../../src/entries/path-testing.ts';
import { Grid } from '../../src/environment/grid.ts';
import { isInputError } from '../../src/errors.ts';
import { trial } from '../../src/experiments/trial.ts';
import { everyCase, randomCases } from '../../src/experiments/verify-cases.ts';
import { allShapes } from '../../src/instances/enumerate.ts';
import { FAMILY_NAMES, minTilesOf } from '../../src/instances/generators/families.ts';
import { Random } from '../../src/instances/generators/random.ts';
import type { Instance } from '../../src/instances/instance.ts';
import { ALARM, type Fault, faultsOf, KINDS, plant, withCallee } from './faults.ts';

/** If a phase or a callee declares more (state, context) pairs, a single fault can take a minute. */
const MAX_PAIRS = 2500;
const MAX_TILES = { exhaustive: 3, random: 60, coils: 300 };
const VERDICTS = ['paths', 'only verify', 'survives'] as const;

const { values, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: 'string', default: '300' },
    seed: { type: 'string', default: '1' },
    random: { type: 'string', default: '200' },
  },
});
const [sample, seed, count] = [Number(values.sample), Number(values.seed), Number(values.random)];
if (![sample, seed, count].every(Number.isInteger)) throw new Error('flags take whole numbers');

// A fault shows only against an algorithm that is right, and whose runs do not depend on a schedule.
const algorithms = ALGORITHMS.filter((each) => !each.team && !each.caution);
const callersOf = (phase: AnyStateMachine) =>
  algorithms.filter(({ machine }) => machinesUnder(machine).includes(phase));

function isSmall(phase: AnyStateMachine): boolean {
  return machinesUnder(phase).every((machine) => {
    const contexts = countContexts(declarationOf(machine)?.memory ?? {});
    return Object.keys(machine.states).length * contexts <= MAX_PAIRS;
  });
}

/** A machine that is refused fails its test file too. */
function failsPaths(phase: AnyStateMachine, planted: AnyStateMachine): boolean {
  const options = { contract: contractOf(phase) };
  try {
    return coveringPaths(planted, undefined, options).some(
      (path) => judgePath(path, options).fault,
    );
  } catch (error) {
    if (isInputError(error)) return true;
    throw error;
  }
}

const instances = new Map<Algorithm, Instance[]>();

/** The instances of `verify --exhaustive` and of `verify --random` that the algorithm admits. */
function instancesOf(algorithm: Algorithm): Instance[] {
  const known = instances.get(algorithm);
  if (known) return known;
  const { name } = algorithm;
  const small = Array.from({ length: MAX_TILES.exhaustive }, (_, less) => less + 1).flatMap(
    (size) =>
      allShapes(size).flatMap((_, targetIndex) => [
        ...everyCase({ size, targetIndex, splitOverlaps: true }, name),
      ]),
  );
  const draw = (families: typeof FAMILY_NAMES, maxTiles: number) =>
    randomCases({ algorithm: name, seed, from: 0, to: count, maxTiles, families }, name);
  const families = FAMILY_NAMES.filter((family) => minTilesOf(family) <= MAX_TILES.random);
  // Only large coils reach the phases that open a coil.
  const hasCoils = machinesUnder(algorithm.machine).includes(openCoil) && algorithm.aid === 'none';
  const coils = hasCoils ? draw(['coil', 'stalk'], MAX_TILES.coils) : [];
  const cases = [...small, ...draw(families, MAX_TILES.random), ...coils];
  const admitted = cases.flatMap(([instance, program]) => (program ? instance : []));
  instances.set(algorithm, admitted);
  return admitted;
}

function failsVerify(phase: AnyStateMachine, planted: AnyStateMachine): boolean {
  const grid = new Grid();
  return callersOf(phase).some((algorithm) => {
    const program = { ...algorithm, machine: withCallee(algorithm.machine, phase, planted) };
    return instancesOf(algorithm).some(
      (instance) => trial(program, instance, { grid }).outcome !== 'solved',
    );
  });
}

function verdictOn(phase: AnyStateMachine, fault: Omit<Fault, 'kind'>): (typeof VERDICTS)[number] {
  const planted = plant(phase, fault);
  if (failsPaths(phase, planted)) return 'paths';
  return failsVerify(phase, planted) ? 'only verify' : 'survives';
}

const all = SECTIONS.flatMap(({ phases }) => Object.entries(phases));
const unknown = named.find((name) => !all.some(([listed]) => listed === name));
if (unknown) throw new Error(`no phase is listed as "${unknown}"`);
const phases = all.filter(([name, { machine }]) =>
  named.length > 0 ? named.includes(name) : callersOf(machine).length > 0 && isSmall(machine),
);
const random = new Random(seed);
const faults = phases.flatMap(([name, { machine }]) =>
  faultsOf(machine, random).map((fault) => ({ name, ...fault })),
);
const shuffled = [...faults];
random.shuffle(shuffled);
const chosen = new Set(shuffled.slice(0, sample));
if (named.length === 0)
  console.log(
    `left out: ${all.flatMap(([name]) => (phases.some(([listed]) => listed === name) ? [] : name)).join(', ')}`,
  );
console.log(`${chosen.size} of ${faults.length} faults in ${phases.length} phases`);

const found: { kind: Fault['kind']; verdict: string }[] = [];
for (const [name, { machine: phase }] of phases) {
  const own = faults.filter((fault) => fault.name === name && chosen.has(fault));
  let hasSurvivor = false;
  for (const fault of own) {
    const { kind, state, index, change } = fault;
    const verdict = verdictOn(phase, fault);
    found.push({ kind, verdict });
    if (verdict !== 'survives') continue;
    hasSurvivor = true;
    const isTaken = failsVerify(phase, plant(phase, { ...fault, change: { actions: [ALARM] } }));
    const place = `${name}, ${state}, transition ${index + 1}${isTaken ? '' : ' (no run takes it)'}`;
    console.log(`survives: ${place}: ${kind} ${Object.values(change).join()}`);
  }
  // A survivor shows that both tests can pass on a copy. Otherwise an unchanged copy must show it.
  if (own[0] && !hasSurvivor && verdictOn(phase, { ...own[0], change: {} }) !== 'survives')
    throw new Error(`${name} fails without any fault`);
}

const countsOf = (some: typeof found) =>
  Object.fromEntries(
    VERDICTS.map((verdict) => [verdict, some.filter((each) => each.verdict === verdict).length]),
  );
console.table({
  ...Object.fromEntries(
    KINDS.map((kind) => [kind, countsOf(found.filter((each) => each.kind === kind))]),
  ),
  all: countsOf(found),
});
