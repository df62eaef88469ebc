import { automaton, direction, oneOf, opposite, turn } from 'tilewright';

// Random programs of the kind that the memo of calls serves. Routines walk out and back, and set
// markers down and take them up again. They are called lap after lap, and now and then a tile moves for good.

const SIDES = [0, 1, 2, 3, 4, 5];
const LAPS = 48;

/** Sides count from `heading`, so that one routine has six walks. */
const bySide = (name, make) =>
  Object.fromEntries(
    SIDES.map((side) => [
      name + side,
      ({ view, context }) => make(turn(context.heading, side), view),
    ]),
  );

/** Each primitive action has a guard of its own name, so that few runs end early. */
const guards = {
  ...bySide('tileAt', (side, view) => view.around[side].tile),
  ...bySide('canGo', (side, view) => view.around[side].tile || view.here.tile),
  lift: ({ view }) => view.here.tile && !view.carrying && !view.pebble,
  place: ({ view }) => view.carrying && !view.here.tile,
  dropPebble: ({ view }) => view.here.tile && !view.pebble,
  takePebble: ({ view }) => view.pebble,
  increment: () => true,
  decrement: ({ view }) => !view.counterIsZero,
};
const actions = bySide('go', (move) => ({ move }));

/** Pairs of actions of which the second undoes the first. */
const TILE_PAIRS = [
  ['lift', 'place'],
  ['place', 'lift'],
];
const PAIRS = {
  none: TILE_PAIRS,
  counter: [...TILE_PAIRS, ['increment', 'decrement']],
  pebbles: [...TILE_PAIRS, ['dropPebble', 'takePebble']],
};

/** `sloppiness` is the chance in percent that a way back or an undoing is left out. */
function routine(random, id, aid, calls, sloppiness) {
  const states = { end: { type: 'final' } };
  const add = (state) => {
    const name = `s${Object.keys(states).length}`;
    states[name] = state;
    return name;
  };
  const attempt = (guard, actions, target, otherwise = target) =>
    add({ on: { LOOK: [{ guard, actions, target }, { target: otherwise }] } });
  const goOn = (side, target) =>
    add({ on: { LOOK: [{ guard: `tileAt${side}`, actions: `go${side}` }, { target }] } });
  const tidy = (next, undo) => (random.percent(sloppiness) ? next : undo());

  // Each of these adds states that lead to `next`, and returns the first.
  const sequence = (length, depth, next) =>
    length === 0 ? next : block(depth, sequence(length - 1, depth, next));
  const body = (depth, next) => sequence(depth > 4 ? 0 : random.pick([1, 1, 2]), depth + 1, next);
  const block = (depth, next) => {
    const side = random.direction();
    const callees = Object.keys(calls);
    if (callees.length > 0 && random.percent(15))
      return add({ invoke: { src: random.pick(callees), onDone: { target: next } } });
    if (random.percent(3)) return goOn(side, body(depth, goOn(opposite(side), next)));
    if (random.percent(70)) {
      const way = opposite(side);
      const back = tidy(next, () => attempt(`canGo${way}`, `go${way}`, next));
      return attempt(random.pick(['tileAt', 'canGo']) + side, `go${side}`, body(depth, back), next);
    }
    const [first, second] = random.pick(PAIRS[aid]);
    const undone = tidy(next, () => attempt(second, second, next));
    return attempt(first, first, body(depth, undone), next);
  };

  const initial = sequence(random.between(2, 4), 0, 'end');
  const parts = { aid, memory: { heading: direction }, input: ['heading'], calls, guards, actions };
  return automaton(parts).createMachine({ id, initial, states });
}

/** Most have a final state, so that a placement cannot end their run, but none reaches it. */
export function randomErrands(random) {
  const aid = random.pick(['none', 'counter', 'pebbles']);
  const calls = {};
  for (const id of ['A', 'B', 'C']) {
    const callable = Object.entries(calls).filter(() => random.percent(60));
    calls[id] = routine(random, id, aid, Object.fromEntries(callable), random.pick([0, 0, 0, 5]));
  }
  calls.Work = routine(random, 'Work', aid, {}, 0);
  calls.Shift = routine(random, 'Shift', aid, {}, 25);

  const call = (src, onDone) => {
    const heading = random.direction();
    const input = ({ context: { lap } }) => ({
      heading: src === 'Shift' ? turn(heading, Math.floor(lap / 8)) : heading,
    });
    return { invoke: { src, input, onDone } };
  };
  // If the outermost machine looks, it is the one phase. Otherwise its routines are phases.
  const looks = random.percent(50);
  const next = { actions: 'countLap', target: looks ? 'looking' : 'first' };
  return automaton({
    memory: { lap: oneOf(...Array.from({ length: LAPS }, (_, lap) => lap)) },
    calls,
    guards: { isTimeToShift: ({ context }) => context.lap % 8 === 7 },
    actions: { countLap: ({ context }) => ({ lap: (context.lap + 1) % LAPS }) },
  }).createMachine({
    id: 'Errands',
    initial: 'first',
    states: {
      first: call('C', { target: 'second' }),
      second: call(random.pick(['A', 'B']), { target: 'third' }),
      third: call('Work', [{ guard: 'isTimeToShift', target: 'shifting' }, next]),
      shifting: call('Shift', next),
      ...(looks && { looking: { on: { LOOK: { target: 'first' } } } }),
      ...(random.percent(85) && { end: { type: 'final' } }),
    },
  });
}
