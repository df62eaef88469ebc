// Runs `crew` on seeded random teams of up to 64 agents, in rounds and under schedules that starve an agent.
//   npx tsx scripts/crew-stress.ts [COUNT] [FIRST SEED]
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { objection } from '../src/algorithms/choose.ts';
import { tableEngine } from '../src/engine/simulation/engines.ts';
import { defaultMaxRounds, Simulation } from '../src/engine/simulation/simulation.ts';
import { factsOf } from '../src/instances/facts.ts';
import { FAMILIES, FAMILY_NAMES } from '../src/instances/generators/families.ts';
import { generate } from '../src/instances/generators/generate.ts';
import { Random } from '../src/instances/generators/random.ts';
import { seatAgents } from '../src/instances/seat-agents.ts';

const [count = 1000, firstSeed = 1] = process.argv.slice(2).map(Number);
const crew = algorithmNamed('crew');

/** A starved agent takes one in this many of the turns that fall to it. */
const STARVATION = 30;
const SCHEDULES = ['rounds', 'rounds', 'any order', 'starved leader', 'starved porter'] as const;

function finish(team: Simulation, schedule: (typeof SCHEDULES)[number], random: Random): void {
  const agents = team.world.bodies.length;
  if (schedule === 'rounds' || agents === 1) {
    team.advance();
    return;
  }
  const starved = { 'any order': -1, 'starved leader': 0, 'starved porter': agents - 1 }[schedule];
  const limit = STARVATION * agents * defaultMaxRounds(team.world.size);
  for (let turns = 0; !team.ending && turns < limit; turns++) {
    const agent = random.between(0, agents - 1);
    if (agent !== starved || random.between(1, STARVATION) === 1) team.turn(agent);
  }
}

const tally: Record<string, number> = {};
let [runs, failures, mostAgents] = [0, 0, 0];
for (let seed = firstSeed; runs < count; seed++) {
  const random = new Random(seed);
  const family = random.pick(FAMILY_NAMES);
  // Most are small, where agents are most in each other's way.
  const most = random.percent(3) ? 160 : random.pick([12, 20, 30, 45]);
  if (FAMILIES[family].minTiles > most) continue;
  const single = generate({
    family,
    tiles: random.between(Math.max(4, FAMILIES[family].minTiles), most),
    seed,
  });
  const facts = factsOf(single);
  if (facts.m === 0 || objection(crew, facts)) continue;
  const room = Math.min(64, facts.n >> 1);
  const agents = random.percent(25) ? room : random.between(1, room);
  const schedule = random.pick(SCHEDULES);
  const team = new Simulation(tableEngine, crew, { ...seatAgents(single, agents, seed), seed });
  finish(team, schedule, random);
  runs++;
  mostAgents = Math.max(mostAgents, agents);
  for (const key of [family, schedule]) tally[key] = (tally[key] ?? 0) + 1;
  if (team.ending?.outcome === 'solved') continue;
  failures++;
  const cause = team.ending?.error ?? 'no end';
  console.log(`seed ${seed}: ${family}, n = ${facts.n}, k = ${agents}, ${schedule}: ${cause}`);
}
console.log(`${runs} teams of up to ${mostAgents} agents: ${failures} failures`, tally);
process.exitCode = failures > 0 ? 1 : 0;
