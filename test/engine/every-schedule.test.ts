import { automaton, formatInstance, oneOf, parseInstance, run } from 'tilewright';
import { expect, test } from 'vitest';
import { programOf } from '../../src/engine/program/program.ts';
import { endsInDeadEnd, everySchedule } from '../../src/engine/schedules/every-schedule.ts';
import { judgeCycles, SOLVED, turnsOfStall } from '../../src/engine/schedules/turn-graph.ts';
import { failureOf } from '../../src/experiments/trial.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { seatAgents } from '../../src/instances/seat-agents.ts';
import { machineOf as teamMachineOf } from './random-teams.ts';
import { startTeam, takeStep, viewOf } from './team-rules.ts';

const CAP = 100;

/** A seeded function of the view that keeps near the target, so that the states are few. */
function randomPolicy(seed) {
  const answers = new Map();
  return ({ here, around, carrying, pebble, leads, shoved }, { mood }) => {
    const seen = JSON.stringify([here, around, carrying, pebble, leads, shoved, mood]);
    if (answers.has(seen)) return answers.get(seen);
    const random = new Random([...seen].reduce((h, c) => (h * 31 + c.charCodeAt(0)) >>> 0, seed));
    const ways = around.flatMap((next, d) => [
      (next.tile || next.target || (seed % 6 === 5 && d === 0)) && `${d}`,
      next.agent && next.carrying !== carrying && 'abcdef'[d],
    ]);
    const choices = [...ways, leads && pebble && 'T', leads && here.tile && !pebble && 'D'];
    let letter = random.pick([...choices.filter(Boolean), ...Array(1 + (seed % 4)).fill('')]);
    if (seed % 6 === 4 && !leads) letter = '';
    if (here.tile && !here.target && !carrying && !pebble && random.percent(80)) letter = 'L';
    if (!here.tile && here.target && carrying && random.percent(80)) letter = 'P';
    answers.set(seen, { letter, memory: { mood: seed % 2 ? 0 : random.pick([0, 1]) } });
    return answers.get(seen);
  };
}

const machineOf = (policy) => teamMachineOf(policy, { memory: { mood: oneOf(0, 1) } });

/** Judges a graph by the definitions, from the set of states that each state reaches. */
function naiveCycles(next) {
  const reach = next.map((_, start) => {
    const reached = new Set([start]);
    for (const state of reached) for (const to of next[state] ?? []) reached.add(to);
    return reached;
  });
  const deadEnd = reach.findIndex((reached) => !reached.has(SOLVED));
  const isStallable = reach.some((reached, start) =>
    next[0].every((_, agent) => [...reached].some((s) => reach[next[s]?.[agent]]?.has(start))),
  );
  return deadEnd < 0 ? { isStallable } : { deadEnd, isStallable };
}

/** Searches by the rules alone, with a whole copy of the team for each turn. */
function naiveSearch(instance, policy) {
  const keyOf = ({ tiles, pebbles, agents }) =>
    JSON.stringify([[...tiles].sort(), [...pebbles].sort(), agents]);
  const found = [{ team: startTeam(instance, { mood: 0 }), schedule: [] }];
  const numbers = new Map([[keyOf(found[0].team), 0]]);
  const next = [];
  for (const before of found) {
    next.push([]);
    for (const index of instance.agents.keys()) {
      const team = structuredClone(before.team);
      const [agent, schedule] = [team.agents[index], [...before.schedule, index]];
      const { letter, memory } = policy(viewOf(team, agent), agent.memory);
      Object.assign(agent, { memory, shoved: undefined });
      if (letter && !takeStep(team, agent, letter)) return { outcome: 'illegal-move', schedule };
      const isSolved = [...team.target].every((node) => team.tiles.has(node));
      const key = keyOf(team);
      if (!isSolved && !numbers.has(key)) numbers.set(key, found.push({ team, schedule }) - 1);
      next.at(-1).push(isSolved ? SOLVED : numbers.get(key));
    }
    if (found.length > CAP) return { verdict: 'undecided' };
  }
  const { deadEnd, isStallable } = naiveCycles(next);
  const states = found.length;
  if (deadEnd === undefined) return { verdict: isStallable ? 'stallable' : 'solved', states };
  return { outcome: 'dead-end', schedule: found[deadEnd].schedule, states };
}

const column = (...rows) => rows.map((row) => [0, 2 * row]);
const SHAPES = [
  { tiles: column(0, 1), target: column(1, 2) },
  { tiles: column(0, 1), target: [...column(1), [1, 1]] },
  { tiles: column(0, 1, 2), target: [...column(1, 2), [1, 1]] },
];

test('verdicts, schedules and counts of states are those of a naive search by the rules', () => {
  const verdicts = new Set();
  const policies = Array.from({ length: 12 }, (_, seed) => randomPolicy(seed));
  const algorithms = policies.map(machineOf);
  for (let seed = 0; seed < Number(process.env.RANDOM_TEAMS ?? 36); seed++) {
    const policy = policies[seed % policies.length];
    const random = new Random(seed);
    const shape = random.pick(SHAPES);
    const agents = random.between(2, shape.tiles.length);
    const instance = seatAgents({ ...shape, agent: random.pick(shape.tiles) }, agents, seed);
    const algorithm = algorithms[seed % policies.length];
    const found = everySchedule(programOf(algorithm), instance, CAP);
    const expected = naiveSearch(instance, policy);
    expect(found, `seed ${seed}`).toMatchObject(expected);
    verdicts.add(found.outcome ?? found.verdict);
    if (found.outcome === 'illegal-move')
      expect(run(instance, { algorithm, schedule: found.schedule }).error).toBe(found.error);
    if (found.verdict === 'stallable' || found.outcome === 'dead-end') {
      const result = { ...found, outcome: found.outcome ?? found.verdict };
      const saved = failureOf(programOf(algorithm), instance, result).instance;
      expect(run(parseInstance(formatInstance(saved)), { algorithm }).outcome).toBe('looping');
      expect(endsInDeadEnd(programOf(algorithm), saved)).toBe(found.outcome === 'dead-end');
    }
  }
  expect([...verdicts].sort()).toEqual([
    'dead-end',
    'illegal-move',
    'solved',
    'stallable',
    'undecided',
  ]);
});

test('dead ends and fair cycles of random graphs are those of the definitions', () => {
  for (let seed = 0; seed < 2000; seed++) {
    const random = new Random(seed);
    const agents = random.between(1, 3);
    const next = [];
    for (let states = 1; next.length < states; ) {
      const pick = () =>
        states < 9 && random.percent(45) ? states++ : random.between(SOLVED, states - 1);
      next.push(Array.from({ length: agents }, () => (random.percent(20) ? SOLVED : pick())));
    }
    const graph = { agents, states: next.length, next: Int32Array.from(next.flat()) };
    const { deadEnd, stall } = judgeCycles(graph);
    const expected = naiveCycles(next);
    expect(deadEnd, `seed ${seed}`).toBe(expected.deadEnd);
    if (deadEnd === undefined)
      expect(stall !== undefined, `seed ${seed}`).toBe(expected.isStallable);
    if (!stall) continue;
    const { schedule, cycle } = turnsOfStall(stall, graph);
    const after = (turns) => turns.reduce((state, agent) => next[state][agent], 0);
    expect(after([...schedule, ...cycle])).toBe(after(schedule));
    expect(new Set(cycle).size).toBe(agents);
  }
});

const pair = seatAgents({ ...SHAPES[0], agent: [0, 0] }, 2, 1);
const explore = (states, cap?) => {
  const guards = { follows: ({ view }) => !view.leads };
  const machine = automaton({ team: true, aid: 'counter', guards }).createMachine({
    id: 'Small',
    initial: 'first',
    states,
  });
  return everySchedule(programOf(machine), pair, cap);
};

test('the counter is part of a state', () => {
  const LOOK = [
    { guard: 'follows', actions: 'wait' },
    { actions: 'increment', target: 'rest' },
  ];
  const states = {
    first: { on: { LOOK } },
    rest: { on: { LOOK: { actions: 'wait', target: 'first' } } },
  };
  expect(explore(states)).toMatchObject({ outcome: 'illegal-move', schedule: Array(13).fill(0) });
  expect(explore(states, 5).verdict).toBe('undecided');
});

test('an unsolved end and an endless turn are failures', () => {
  const halting = { first: { on: { LOOK: 'done' } }, done: { type: 'final' } };
  expect(explore(halting)).toMatchObject({ outcome: 'halted-unsolved', schedule: [0, 1] });
  const LOOK = [{ guard: 'follows', target: 'other' }, { actions: 'wait' }];
  const endless = { first: { on: { LOOK } }, other: { on: { LOOK: 'first' } } };
  expect(explore(endless)).toMatchObject({ outcome: 'looping', schedule: [1] });
});
