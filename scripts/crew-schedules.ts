// Explores every order of turns of `crew`, on seeded small instances with and without a hole.
//   npx tsx scripts/crew-schedules.ts [plain COUNT | holed COUNT] [AGENTS] [FIRST SEED]
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { objection } from '../src/algorithms/choose.ts';
import { everySchedule } from '../src/engine/schedules/every-schedule.ts';
import { factsOf } from '../src/instances/facts.ts';
import { Random } from '../src/instances/generators/random.ts';
import type { Instance } from '../src/instances/instance.ts';
import { seatAgents } from '../src/instances/seat-agents.ts';
import { findProblems } from '../src/instances/validate.ts';
import { type Node, neighbour, neighbours } from '../src/lattice/node.ts';
import { Shape } from '../src/lattice/shape.ts';

const MAX_STATES = 6_000_000;
const [kind = 'plain', count = '300', agents = '2', firstSeed = '1'] = process.argv.slice(2);
const crew = algorithmNamed('crew');

function grow(start: readonly Node[], size: number, random: Random): Node[] {
  const shape = new Shape(start);
  while (shape.size < size) shape.add(neighbour(random.pick([...shape]), random.direction()));
  return [...shape];
}

/** A holed shape is a ring of six tiles, with at most one more. */
function draw(seed: number): Instance {
  const random = new Random(seed);
  const least = Math.max(kind === 'holed' ? 6 : 4, 2 * Number(agents));
  for (;;) {
    const size = least + random.between(0, 1);
    const tiles = grow(kind === 'holed' ? neighbours([0, 0]) : [[0, 0]], size, random);
    if (kind === 'holed' && new Shape(tiles).has([0, 0])) continue;
    const single = {
      tiles,
      target: grow([random.pick(tiles)], size, random),
      agent: random.pick(tiles),
    };
    const instance = seatAgents(single, Number(agents), seed);
    const facts = factsOf(instance);
    if (findProblems(instance).length === 0 && facts.m > 0 && !objection(crew, facts))
      return instance;
  }
}

const verdicts = { solved: 0, stallable: 0, undecided: 0, failure: 0 };
const states: number[] = [];
for (let seed = Number(firstSeed); states.length < Number(count); seed++) {
  const instance = draw(seed);
  const exploration = everySchedule(crew, instance, MAX_STATES);
  verdicts[exploration.verdict]++;
  states.push(exploration.states);
  if (exploration.verdict === 'failure')
    console.log(JSON.stringify({ seed, ...instance, ...exploration }));
}
states.sort((a, b) => a - b);
console.log(verdicts, `states: median ${states[states.length >> 1]}, most ${states.at(-1)}`);
process.exitCode = verdicts.failure > 0 ? 1 : 0;
