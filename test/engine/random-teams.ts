// Seeded random team machines, each both as an automaton and as a plain function for the tests' own rules.
import { automaton, oneOf } from 'tilewright';
import { Random } from '../../src/instances/generators/random.ts';
import { globalLetter, startTeam, takeStep, viewOf } from './team-rules.ts';

export const TEAMS = Number(process.env.RANDOM_TEAMS ?? 200);
export const FIRST_MEMORY = { mood: 'calm', side: 0 };
const MOODS = ['calm', 'glad', 'sad', 'mad', 'shy'];
const PRIMITIVES = {
  L: 'lift',
  P: 'place',
  D: 'dropPebble',
  T: 'takePebble',
  '': 'wait',
  '+': 'increment',
  '-': 'decrement',
};

/** A seeded function of all that an agent sees of two neighbours and itself. It mostly tries what may be legal. */
export function randomPolicy(seed, { aid = 'pebbles', aidFor } = {}) {
  return ({ here, around, carrying, pebble, leads, shoved, counterIsZero }, { mood, side }) => {
    const [ahead, behind] = [around[side], around[(side + 3) % 6]];
    const seen = JSON.stringify([here, ahead, behind, carrying, pebble, leads, shoved, mood, side]);
    const random = new Random(
      [...seen].reduce((hash, c) => (hash * 31 + c.charCodeAt(0)) >>> 0, seed),
    );
    const hasAid = leads || aidFor === 'all';
    // Counting does not end the turn, so a shy agent does not count again.
    if (aid === 'counter' && hasAid && mood !== 'shy' && random.percent(50)) {
      const letter = counterIsZero || random.percent(40) ? '+' : '-';
      return { letter, memory: { mood: 'shy', side: counterIsZero ? side : random.direction() } };
    }
    const hasPebbles = hasAid && aid === 'pebbles';
    const likely = [
      (here.tile || ahead.tile || random.percent(30)) && `${side}`,
      ahead.tile && `${side}`,
      ...Array(4).fill(ahead.agent && ahead.carrying !== carrying && 'abcdef'[side]),
      ...Array(4).fill(hasPebbles && pebble && 'T'),
      here.tile && !carrying && !pebble && 'L',
      !here.tile && carrying && 'P',
      hasPebbles && here.tile && !pebble && random.percent(40) && 'D',
    ].filter(Boolean);
    const letter = random.pick(
      random.between(0, 60) === 0 ? [...'012345abcdefLPDT'] : [...likely, ''],
    );
    return { letter, memory: { mood: random.pick(MOODS), side: random.direction() } };
  };
}

export function machineOf(policy, variant = {}) {
  const decide = ({ view, context }) => policy(view, context);
  const named = Object.entries(PRIMITIVES);
  return automaton({
    team: true,
    signal: 'mood',
    aid: 'pebbles',
    memory: { mood: oneOf(...MOODS), side: oneOf(0, 1, 2, 3, 4, 5) },
    ...variant,
    guards: Object.fromEntries(
      named.map(([letter, name]) => [name, (now) => decide(now).letter === letter]),
    ),
    actions: {
      remember: (now) => decide(now).memory,
      go(now) {
        const { letter, memory } = decide(now);
        const handOver = 'abcdef'.indexOf(letter);
        return handOver < 0 ? { ...memory, move: Number(letter) } : { ...memory, handOver };
      },
    },
  }).createMachine({
    id: 'Random',
    initial: 'only',
    states: {
      only: {
        on: {
          LOOK: [
            ...named.map(([, name]) => ({ guard: name, actions: [name, 'remember'] })),
            { actions: 'go' },
          ],
        },
      },
    },
  });
}

/** Gives the turns of a schedule by the rules alone, up to the first illegal action. */
export function byRules(instance, policy, schedule, variant = {}) {
  const team = startTeam(instance, FIRST_MEMORY, variant);
  const run = { actions: '', actors: [], isLegal: true };
  for (const index of schedule) {
    const agent = team.agents[index];
    for (let isOver = false; !isOver; ) {
      const { letter, memory } = policy(viewOf(team, agent), agent.memory);
      agent.memory = memory;
      isOver = letter !== '+' && letter !== '-';
      if (isOver) agent.shoved = undefined;
      if (letter === '') break;
      if (!takeStep(team, agent, globalLetter(agent, letter))) return { ...run, isLegal: false };
      if (!isOver) continue;
      run.actions += globalLetter(agent, letter);
      run.actors.push(index);
    }
  }
  return run;
}
