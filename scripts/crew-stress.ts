// Runs `crew` on seeded random teams, under several orders of turns, and prints each failure as an instance.
//   npx tsx scripts/crew-stress.ts [SUITE] [COUNT] [FIRST SEED]
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { objection } from '../src/algorithms/choose.ts';
import { tableEngine } from '../src/engine/simulation/engines.ts';
import { defaultMaxRounds, Simulation } from '../src/engine/simulation/simulation.ts';
import { factsOf } from '../src/instances/facts.ts';
import { Random } from '../src/instances/generators/random.ts';
import type { Instance } from '../src/instances/instance.ts';
import { seatAgents } from '../src/instances/seat-agents.ts';
import { findProblems } from '../src/instances/validate.ts';
import * as shapes from './crew-shapes.ts';

const ROUNDS = ['random', 'fixed'] as const;
const ORDERS = [...ROUNDS, 'any', 'slow leader', 'slow porter'] as const;
type Order = (typeof ORDERS)[number];

interface Suite {
  readonly draw: shapes.Draw;
  readonly orders: readonly Order[];
  readonly mostAgents: number;
  /** The team is as large as it may be, and starts in one cluster. */
  readonly isCrowded?: boolean;
}

const SUITES: Record<string, Suite> = {
  families: { draw: shapes.anyFamily, orders: ORDERS, mostAgents: 64 },
  knots: { draw: shapes.knot, orders: ROUNDS, mostAgents: 16 },
  forks: { draw: shapes.forks, orders: ORDERS, mostAgents: 16 },
  wrapped: { draw: shapes.wrapped, orders: ORDERS, mostAgents: 16 },
  'walled-in': { draw: shapes.walledIn, orders: ORDERS, mostAgents: 16 },
  crowded: { draw: shapes.narrow, orders: ORDERS, mostAgents: 64, isCrowded: true },
  jammed: { draw: shapes.jammed, orders: ['fixed', 'fixed', 'fixed', 'random'], mostAgents: 24 },
};

const [name = 'families', count = '1000', firstSeed = '1'] = process.argv.slice(2);
const suite = SUITES[name];
if (!suite) throw new Error(`unknown suite "${name}": choose ${Object.keys(SUITES).join(', ')}`);
const crew = algorithmNamed('crew');

function drawTeam({ draw, mostAgents, isCrowded }: Suite, seed: number, random: Random): Instance {
  for (;;) {
    // Most are small, where agents are most in each other's way.
    const most = random.percent(3) ? 160 : random.pick([12, 20, 30, 45, 70]);
    const single = draw(random.between(4, most), random);
    if (!single || findProblems(single).length > 0) continue;
    const facts = factsOf(single);
    if (facts.m === 0 || objection(crew, facts)) continue;
    if (single.agents) return single;
    const room = Math.min(mostAgents, facts.n >> 1);
    if (isCrowded) return shapes.seatInCluster(single, room, random);
    return seatAgents(single, random.percent(20) ? room : random.between(1, room), seed);
  }
}

/** A slow agent takes one in this many of the turns that fall to it. */
const SLOWNESS = 30;

function finish(team: Simulation, order: Order, random: Random): void {
  const agents = team.world.bodies.length;
  if (order === 'random' || order === 'fixed' || agents === 1) {
    team.advance();
    return;
  }
  const slow = { any: -1, 'slow leader': 0, 'slow porter': agents - 1 }[order];
  const limit = SLOWNESS * agents * defaultMaxRounds(team.world.size);
  for (let turns = 0; !team.ending && turns < limit; turns++) {
    const agent = random.between(0, agents - 1);
    if (agent !== slow || random.between(1, SLOWNESS) === 1) team.turn(agent);
  }
}

const runsByOrder: Record<string, number> = {};
let [failures, mostAgents, mostTiles] = [0, 0, 0];
for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(count); seed++) {
  const random = new Random(seed);
  const order = suite.orders[seed % suite.orders.length] as Order;
  const instance = {
    ...drawTeam(suite, seed, random),
    seed,
    order: order === 'fixed' ? order : undefined,
  };
  const team = new Simulation(tableEngine, crew, instance);
  finish(team, order, random);
  runsByOrder[order] = (runsByOrder[order] ?? 0) + 1;
  mostAgents = Math.max(mostAgents, team.agents.length);
  mostTiles = Math.max(mostTiles, instance.tiles.length);
  if (team.ending?.outcome === 'solved') continue;
  failures++;
  console.error(`seed ${seed}, ${order} order: ${team.ending?.error ?? 'no end'}`);
  console.log(JSON.stringify({ ...instance, agent: undefined }));
}
const sizes = `up to ${mostAgents} agents and ${mostTiles} tiles`;
console.error(`${name}: ${failures} failures in ${count} runs of ${sizes}`, runsByOrder);
process.exitCode = failures > 0 ? 1 : 0;
