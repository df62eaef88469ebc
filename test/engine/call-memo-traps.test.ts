import { automaton, N, oneOf, runPhase, S } from 'tilewright';
import { expect, test } from 'vitest';
import { CallStack } from '../../src/engine/call-stack.ts';
import { programOf } from '../../src/engine/program.ts';
import { settle, signedId } from '../../src/engine/segment.ts';
import { hexagon, Shape } from '../../src/lattice/shape.ts';
import { skipped } from './skipped-calls.ts';

// Each machine here repeats a call, and something has changed that a careless memo would miss.

const PRIMITIVES = {
  L: 'lift',
  P: 'place',
  D: 'dropPebble',
  T: 'takePebble',
  '+': 'increment',
  '-': 'decrement',
};
const MOVES = Object.fromEntries([0, 1, 2, 3, 4, 5].map((move) => [`go${move}`, () => ({ move })]));

const REPEAT = Symbol();

/** Takes each string's letters as actions, and calls each machine. After `REPEAT` comes an endless loop. */
function script(id, ...parts) {
  const all = parts.flatMap((part) => (typeof part === 'string' ? [...part] : part));
  const items = all.filter((item) => item !== REPEAT);
  const after = (index) =>
    index + 1 === items.length && all.includes(REPEAT) ? all.indexOf(REPEAT) : index + 1;
  const stateOf = (item, target) =>
    item.id
      ? { invoke: { src: item.id, onDone: { target } } }
      : { on: { LOOK: { actions: PRIMITIVES[item] ?? `go${item}`, target } } };
  const states = items.map((item, index) => [`s${index}`, stateOf(item, `s${after(index)}`)]);
  const calls = Object.fromEntries(items.filter((item) => item.id).map((each) => [each.id, each]));
  const aid = items.includes('+') ? 'counter' : items.includes('D') ? 'pebbles' : undefined;
  return automaton({ aid, calls, actions: MOVES }).createMachine({
    id,
    initial: 's0',
    states: { ...Object.fromEntries(states), [`s${items.length}`]: { type: 'final' } },
  });
}

/** The memo follows calls from a run's first look on, so this starts with two steps. */
const mainScript = (...parts) => script('Main', '30', ...parts);

/** Twelve steps that end where they began, which makes a call long enough to be kept. */
const DAWDLE = '303030303030';
const dawdle = script('Dawdle', DAWDLE);
const blink = script('Blink', '30');
const times = (count, ...parts) => Array.from({ length: count }, () => parts).flat();
const column = (length) => Array.from({ length }, (_, row) => [0, 2 * row]);

/** Walks south while it may, and back to the top. */
const plumb = (mayGoOn = ({ view }) => view.around[S].tile) =>
  automaton({
    guards: { mayGoOn, belowTop: ({ view }) => view.around[N].tile },
    actions: MOVES,
  }).createMachine({
    id: 'Plumb',
    initial: 'down',
    states: {
      down: { on: { LOOK: [{ guard: 'mayGoOn', actions: 'go3' }, { target: 'up' }] } },
      up: { on: { LOOK: [{ guard: 'belowTop', actions: 'go0' }, { target: 'back' }] } },
      back: { type: 'final' },
    },
  });

/** Expects the result of real actors, or else of a run that skips nothing. Returns it. */
function expectNoDifference(machine, tiles, agent, reference = { engine: 'xstate' }) {
  const [result, expected] = [{}, reference].map((options) => {
    const start = { tiles, target: tiles, agent };
    const { seconds: _, actions: __, ...rest } = runPhase(machine, start, undefined, options);
    return rest;
  });
  expect(result).toEqual(expected);
  expect(skipped.calls).toBeGreaterThan(0);
  return result;
}

const plumbing = plumb();
/** A column of ten, and beside its end a tile that can lengthen it. */
const hook = [...column(10), [1, 19]];
const LENGTHEN = `${'3'.repeat(9)}2L4P${'0'.repeat(10)}`;

test('a tile is placed just beyond the end of a walk', () => {
  const tiles = [...column(10), [1, 19], [1, 21], [1, 23]];
  const lengthen = `${'3'.repeat(9)}233L05P${'0'.repeat(10)}`;
  const main = mainScript(plumbing, plumbing, lengthen, plumbing);
  expect(expectNoDifference(main, tiles, [0, 0]).subphases.Main.Plumb).toBe(18 + 18 + 20);
});

test('a walk is changed, and then more tiles elsewhere than the log holds', () => {
  const arm = [1, 2, 3, 4].map((x) => [-x, -x]);
  const fidget = times(40, 'L', script('Pause', '25'), 'P', blink);
  const main = mainScript(plumbing, plumbing, LENGTHEN, blink, '5555', ...fidget, '2222', plumbing);
  const { subphases } = expectNoDifference(main, [...hook, ...arm], [0, 0]);
  expect(subphases.Main.Plumb).toBe(18 + 18 + 20);
});

test('a walk is changed by a marker of the call around it', () => {
  const shorten = `${'3'.repeat(10)}L1P5${'0'.repeat(9)}`;
  const outer = script('Outer', LENGTHEN, plumbing, shorten, plumbing);
  const { subphases } = expectNoDifference(mainScript(plumbing, outer), hook, [0, 0]);
  expect(subphases.Main.Outer).toBe(LENGTHEN.length + 20 + shorten.length + 18);
});

test('the walk of an inner call is changed', () => {
  const outer = script('Outer', DAWDLE, plumbing);
  const main = mainScript(outer, outer, LENGTHEN, outer);
  expect(expectNoDifference(main, hook, [0, 0]).subphases.Main.Outer).toBe(30 + 30 + 32);
});

test.each([
  ['a pebble lies in the way', '3333333D0000000', ({ view }) => !view.pebble],
  ['the counter is not zero', '+', ({ view }) => view.counterIsZero],
  ['the agent carries a tile', '333333333222L555000000000', (now) => !now.view.carrying],
])('%s', (_, change, mayGoOn) => {
  const wary = plumb((now) => now.view.around[S].tile && mayGoOn(now));
  // The tile that the agent takes lies out of the walk's sight.
  const tiles = [...column(10), [1, 19], [2, 20], [3, 21]];
  const main = mainScript(wary, wary, change, wary);
  expect(expectNoDifference(main, tiles, [0, 0]).subphases.Main.Plumb).toBeLessThan(3 * 18);
});

const inner = new Shape(hexagon([0, 0], 5));
const ring = hexagon([0, 0], 6).filter((node) => !inner.has(node));
/** From the middle of the ring's east side to that of its west side, where a tile is moved out, and back. */
const CUT_RING = '333444444555555000L34P133222222111111000';

test('a ring is cut far from where a call opens it', () => {
  const open = script('Open', DAWDLE, 'L03P');
  const { error } = expectNoDifference(
    mainScript(dawdle, dawdle, open, open, CUT_RING, open),
    ring,
    [6, 0],
  );
  expect(error).toMatch(/would be disconnected/);
});

test('a ring is cut far from the gap in which a call starts', () => {
  const leave = script('Leave', '3', DAWDLE, '0');
  const main = mainScript(dawdle, dawdle, 'L', leave, leave, 'P', CUT_RING, 'L', leave);
  expect(expectNoDifference(main, ring, [6, 0]).error).toMatch(/would be disconnected/);
});

test('the tiles that a walk over untiled nodes keeps in touch with are taken away', () => {
  const beside = script('Beside', '2', '3'.repeat(8), '0'.repeat(8), '5');
  const main = mainScript(beside, beside, '33333333L0000000', '4P1', '0', beside);
  expect(expectNoDifference(main, column(9), [0, 0]).error).toMatch(/would lose touch/);
});

test('the steps count toward the right phase and subroutine, wherever a call comes from', () => {
  const one = script('One', '30', dawdle);
  const two = script('Two', '30', dawdle, blink);
  const outer = script('Outer', '30', one);
  const main = script('Main', outer, one, two, one, two, outer, one);
  const { phases, subphases } = expectNoDifference(main, column(3), [0, 0]);
  expect(phases).toEqual({ Outer: 32, One: 42, Two: 32 });
  expect(subphases.Two).toEqual({ Blink: 4, Dawdle: 24 });
});

/** Calls a machine `side` × `side` times and then `last`, without a look of its own. */
function repeated(id, callee, side, last = script('End')) {
  const digit = oneOf(...Array.from({ length: side }, (_, value) => value));
  return automaton({
    memory: { high: digit, low: digit },
    calls: { callee, last },
    guards: { isLast: ({ context }) => context.high + context.low === 2 * (side - 1) },
    actions: {
      count: ({ context: { high, low } }) =>
        low === side - 1 ? { high: high + 1, low: 0 } : { low: low + 1 },
    },
  }).createMachine({
    id,
    initial: 'calling',
    states: {
      calling: {
        invoke: {
          src: 'callee',
          onDone: [
            { guard: 'isLast', target: 'ending' },
            { actions: 'count', target: 'calling', reenter: true },
          ],
        },
      },
      ending: { invoke: { src: 'last', onDone: { target: 'done' } } },
      done: { type: 'final' },
    },
  });
}

test('phases that a small machine wires together are called by a large one', () => {
  const pair = script('Pair', dawdle, blink);
  const away = script('Away', '3333');
  const rounds = repeated('Rounds', pair, 11);
  const main = script('Main', rounds, away, script('Last', '30', dawdle, dawdle));
  const { phases } = expectNoDifference(main, column(9), [0, 0], { actions: true });
  expect(phases).toMatchObject({ Dawdle: 121 * 12, Blink: 121 * 2 });
});

test('a million skipped calls in a row are not taken for calls that never look', () => {
  const stack = CallStack.start(programOf(script('Main', '3', REPEAT, blink, dawdle)));
  const look = (watcher) => {
    const { pair } = stack.top;
    stack.goTo(signedId(settle(undefined, pair.table.answer(pair, 0).next)), watcher);
  };
  // One round of real calls shows where each ends.
  const ends = new Map();
  let entry;
  const learner = { called: (id) => (entry = id), returned: (id) => ends.set(entry, -id) };
  while (ends.size < 2) look(learner);

  let calls = 0;
  const skipper = { called: (id) => (++calls > 1e6 ? id : ends.get(id)), returned() {} };
  while (calls === 0) look(skipper);
  expect(calls).toBe(1e6 + 1);
});

test('two large machines in a row may each make thousands of calls without a look', () => {
  const nothing = script('Nothing');
  const rounds = ['One', 'Two'].map((id) => repeated(id, nothing, 70));
  const main = mainScript(dawdle, dawdle, ...rounds, '3');
  const result = expectNoDifference(main, column(3), [0, 0], { actions: true });
  expect(result).toMatchObject({ halted: true, steps: 27 });
});

test('a call takes more steps than the path can hold, and the end of its walk is changed', () => {
  const long = repeated('Long', blink, 150, script('Walk', '33333333330000000000'));
  const takeFoot = '333333333L05P2';
  // The fourth call lies between two checkpoints, and a tile has moved since the first, so nothing stops it.
  const untilFourth = [dawdle, dawdle, long, long, long, '1L3P5'];
  const main = mainScript(...untilFourth, long, takeFoot, '00000000', long);
  const { error } = expectNoDifference(main, [...column(10), [1, -1]], [0, 0], {
    actions: true,
  });
  expect(error).toMatch(/would lose touch/);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])(
  'a loop is seen at the same step though its checkpoint falls in a call (delay %i)',
  (delay) => {
    const marking = script('Marking', '03', script('Lifting', 'L0', '0303030303', '3P'));
    const walk = script('Walk', DAWDLE);
    const main = script('Main', '03'.repeat(2 * delay), REPEAT, marking, '000', walk, '333');
    expect(expectNoDifference(main, column(9), [0, 16]).error).toMatch(/back in the state/);
  },
);

test('a machine that could halt is seen to march off at the same step', () => {
  const main = script('Main', REPEAT, dawdle, dawdle, 'L333P00');
  expect(expectNoDifference(main, column(3), [0, 0]).error).toMatch(/away from the target/);
});
