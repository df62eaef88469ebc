import { expect, test } from 'vitest';
import { createActor, createMachine, fromCallback } from 'xstate';
import { ENVIRONMENT } from '../../machines/builder/protocol.ts';
import { calleesOf } from '../../src/engine/program/machine-structure.ts';
import { programOf } from '../../src/engine/program/program.ts';
import { viewFor } from '../../src/engine/readers/view-classes.ts';
import { tableEngine } from '../../src/engine/simulation/engines.ts';
import { Simulation } from '../../src/engine/simulation/simulation.ts';
import { MachineTable } from '../../src/engine/tables/machine-table.ts';
import { startStates } from '../../src/engine/tables/start-states.ts';
import { World } from '../../src/environment/world.ts';
import { automaton, isTiled, machines, oneOf, toward, turn } from '../../src/index.ts';
import { Random } from '../../src/instances/generators/random.ts';
import { isStep, letterOf } from '../../src/lattice/action.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { neighbour } from '../../src/lattice/node.ts';
import { decodeView, TILE_HERE, VIEW_CODES } from '../../src/lattice/view-code.ts';
import { reactionsToLooks } from '../../src/testing/reactions.ts';

// The table engine is used from outside only, so these tests hold for any inner loop.

/** So many looks without a step are taken to go on forever. */
const PATIENCE = 200;

/** Plain XState actors, which are shown plain views one at a time. */
function byXState({ machine, aid }, start, maxSteps) {
  const world = new World(start, aid);
  let action;
  const environment = fromCallback(({ receive }) => receive((event) => ({ action } = event)));
  const system = createActor(
    createMachine({
      invoke: [
        { src: environment, systemId: ENVIRONMENT },
        { src: machine, id: 'agent' },
      ],
    }),
  ).start();
  const { agent } = system.getSnapshot().children;
  let letters = '';
  for (let idle = 0; letters.length < maxSteps && idle < PATIENCE; idle++) {
    if (agent.getSnapshot().status !== 'active') break;
    action = undefined;
    agent.send({ type: 'LOOK', view: viewFor(machine, world.look(world.leader, 0), 0) });
    if (action === undefined) continue;
    if (world.apply(world.leader, action)) break;
    if (!isStep(action)) continue;
    letters += letterOf(action);
    idle = 0;
  }
  const { value: state, context } = agent.getSnapshot();
  return { letters, agent: world.nodeOf(world.leader), state, context };
}

function byTable(program, start, maxSteps) {
  let letters = '';
  const simulation = new Simulation(tableEngine, program, start, {
    onActions: (more) => (letters += more),
  });
  simulation.advance(maxSteps);
  const [{ state, context }] = simulation.agent().stack();
  return {
    end: { letters, agent: simulation.configuration().agent, state, context },
    ...simulation.ending,
  };
}

/** Runs the table engine twice, since only the second run finds all its answers cached. */
function expectAgreement(machine, start, maxSteps) {
  const program = { ...programOf(machine), halts: true };
  const expected = byXState(program, start, maxSteps);
  for (const { end, outcome } of [0, 1].map(() => byTable(program, start, maxSteps))) {
    if (outcome === 'looping') {
      // The engine stops where it sees the loop. XState must not come to a final state after all.
      expect(end.letters).toBe(expected.letters.slice(0, end.letters.length));
      expect(machine.states[expected.state].type).not.toBe('final');
    } else if (outcome === 'illegal-move') {
      expect([end.letters, end.agent]).toEqual([expected.letters, expected.agent]);
    } else expect(end).toEqual(expected);
  }
  return expected.letters;
}

/** A world that shows a view, and whose three foremost nodes are repeated `length` times ahead. */
function corridor(code, ahead, length) {
  const { here, around, carrying, pebble, counterIsZero } = decodeView(code);
  const agent = [0, 0];
  const spots = [[agent, here], ...DIRECTIONS.map((d) => [neighbour(agent, d), around[d]])];
  for (const side of [-1, 0, 1].map((sixths) => turn(ahead, sixths))) {
    let node = neighbour(agent, side);
    for (let count = 0; count < length; count++) {
      node = neighbour(node, ahead);
      spots.push([node, around[side]]);
    }
  }
  const nodesWith = (field) => spots.filter(([, spot]) => spot[field]).map(([node]) => node);
  return {
    tiles: nodesWith('tile'),
    target: nodesWith('target'),
    agent,
    carrying,
    pebbles: pebble && here.tile ? [agent] : [],
    counter: Number(!counterIsZero),
  };
}

/** The same machine, starting in the state and context of a snapshot. */
function startingAt({ machine, value, context }) {
  return createMachine({ ...machine.config, initial: value, context }, machine.implementations);
}

/** Wanders through the machine's answers until it has met every state that looks. */
function onePairForEachState(machine, random) {
  const looking = Object.values(machine.states).filter(({ type }) => type !== 'final');
  const starts = startStates(MachineTable.of(machine));
  const found = new Map();
  for (let pair = random.pick(starts); found.size < looking.length; ) {
    found.set(pair.xstateSnapshot.value, pair);
    const { next } = random.pick([...new Set(reactionsToLooks(pair).map(({ answer }) => answer))]);
    pair = next.isFinal || random.between(0, 30) === 0 ? random.pick(starts) : next;
  }
  return found.values();
}

test('from every state of every phase that invokes nothing, each answer starts the same run', () => {
  const random = new Random(1);
  const length = 70;
  const longRuns = new Set();
  for (const machine of Object.values(machines).filter((each) => calleesOf(each).length === 0)) {
    for (const pair of onePairForEachState(machine, random)) {
      const started = startingAt(pair.xstateSnapshot);
      const classes = reactionsToLooks(pair);
      for (const reaction of new Set(classes.map(({ answer }) => answer))) {
        const { mask, view } = random.pick(classes.filter(({ answer }) => answer === reaction));
        const ahead = typeof reaction.action === 'number' ? reaction.action : 0;
        // The bits that the state does not read are random, but a straight run needs tiles.
        const unread = random.between(0, VIEW_CODES - 1) | TILE_HERE | (1 << ahead);
        const start = corridor(view | (unread & ~mask), ahead, random.pick([3, length]));
        const [, letter] = /(\d)\1{64}/.exec(expectAgreement(started, start, length + 10)) ?? [];
        if (letter) longRuns.add(`${machine.id} ${letter}`);
      }
    }
  }
  expect(longRuns.size).toBeGreaterThan(10);
});

test('a straight run stops at any step that is asked for, and where the view changes', () => {
  const runner = automaton({
    memory: { heading: oneOf(...DIRECTIONS) },
    guards: { isClear: ({ view, context }) => view.around[context.heading].tile && !view.pebble },
    actions: { go: ({ context }) => ({ move: context.heading }) },
  }).createMachine({
    id: 'Runner',
    initial: 'running',
    states: {
      running: { on: { LOOK: [{ guard: 'isClear', actions: 'go' }, { target: 'stopped' }] } },
      stopped: { type: 'final' },
    },
  });
  for (const heading of DIRECTIONS) {
    const started = startingAt({ machine: runner, value: 'running', context: { heading } });
    const start = corridor(TILE_HERE | (1 << heading), heading, 300);
    for (const steps of [1, 2, 7, 100, 299, 400]) {
      expect(expectAgreement(started, start, steps)).toHaveLength(Math.min(steps, 301));
    }
    expect(expectAgreement(started, { ...start, pebbles: [start.tiles[151]] }, 400)).toHaveLength(
      151,
    );
  }
});

test('answers stay right as they collide in the cache and make it grow', () => {
  // Nearly every step is a new pair of context and view: some 40,000 of them.
  const MOODS = 1021;
  const wanderer = automaton({
    memory: { mood: oneOf(...Array(MOODS).keys()) },
    actions: {
      wander: ({ view, context: { mood } }) => ({
        move: toward(view, isTiled, mood % 6),
        mood: (mood * 10 + 1 + Number(view.here.target)) % MOODS,
      }),
    },
  }).createMachine({
    id: 'Wanderer',
    initial: 'wandering',
    states: { wandering: { on: { LOOK: { actions: 'wander' } } } },
  });
  const random = new Random(2);
  const field = Array.from({ length: 1600 }, (_, i) => [i % 40, 2 * Math.floor(i / 40) + (i % 2)]);
  let steps = 0;
  for (let round = 0; round < 40; round++) {
    const agent = field[820];
    const tiles = field.filter(([x]) => x === agent[0] || random.between(0, 3) > 0);
    const target = field.filter(() => random.between(0, 1) > 0);
    steps += expectAgreement(wanderer, { tiles, target, agent }, 1000).length;
  }
  expect(steps).toBe(40_000);
});
