import { act, S } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { createActor, createMachine, enqueueActions, raise } from 'xstate';
import { toConfig } from '../../src/charts/config.ts';
import { formatChart } from '../../src/charts/formats.ts';
import { EVENTS, hostileMachine, implementations, log } from './hostile-charts.ts';
import { loadExport } from './structure.ts';

const LOADERS = { json: (text) => createMachine(JSON.parse(text)), xstate: loadExport };

/** The export, with the original's code behind its names. */
async function reload(machine, format, depth = 0) {
  const invented = [...toConfig(machine, depth).invented];
  const actions = invented.map(([name, code]) => [name, enqueueActions((a) => a.enqueue(code))]);
  return LOADERS[format](await formatChart(machine, format, depth))
    .provide(machine.implementations)
    .provide({
      guards: Object.fromEntries(invented),
      actors: Object.fromEntries(invented),
      actions: Object.fromEntries(actions),
    });
}

/** The states and the deeds of a plain actor. Each event goes to the innermost callee. */
function trace(machine, events, stateOf = ({ value }) => value) {
  log.length = 0;
  const actor = createActor(machine);
  actor.subscribe({ error: () => log.push('error') });
  actor.start();
  const innermost = (outer) => {
    const child = Object.values(outer.getSnapshot().children).find(
      (each) => each?.getSnapshot().status === 'active',
    );
    return child ? innermost(child) : outer;
  };
  const states = events.map((type) => {
    if (actor.getSnapshot().status === 'active') innermost(actor).send({ type });
    return [actor.getSnapshot().status, stateOf(actor.getSnapshot())];
  });
  return { states, deeds: [...log] };
}

const note = (params) => ({ type: 'note', params });
const LOOKS = Array(6).fill('LOOK');

const CHARTS = {
  'a dotted state with an id': {
    a: { on: { LOOK: '#s41' } },
    'step 4.1': { id: 's41', on: { LOOK: 'b' } },
    b: {},
  },
  'events named done and always': {
    a: { on: { LOOK: { actions: raise({ type: 'done' }) }, done: 'b' } },
    b: { on: { always: 'a', LOOK: 'c' } },
    c: {},
  },
  'a history target': {
    a: { on: { LOOK: 'w.h' } },
    w: { initial: 'x', states: { x: {}, y: {}, h: { type: 'history', target: 'y' } } },
  },
  'initial actions': {
    a: { on: { LOOK: 'w' } },
    w: { initial: { target: 'x', actions: note(1) }, states: { x: {} } },
  },
  'a state named __proto__': { a: { on: { LOOK: '__proto__' } }, ['__proto__']: { type: 'final' } },
  'a state with an empty name': { a: { on: { LOOK: '#empty' } }, '': { id: 'empty' } },
};

const callee = createMachine(
  {
    id: 'Callee',
    initial: 'x',
    states: {
      x: { on: { LOOK: { actions: note('x'), target: '#y' } } },
      'y.z': { id: 'y', on: { LOOK: { actions: note('y'), target: '#Callee.end' } } },
      end: { type: 'final' },
    },
  },
  implementations,
);

const call = (onDone) => ({ entry: note('call'), invoke: { src: callee, onDone } });

const CALLS = {
  'two calls of one machine': { a: call('b'), b: call('c'), c: { type: 'final' } },
  'a call that starts again': { a: call({ target: 'a', reenter: true }) },
  'a call that does not': { a: call({ target: 'a', actions: note('ended') }) },
  'a caller that listens too': { a: { ...call('b'), on: { '*': 'b' } }, b: call(undefined) },
};

describe.each(['json', 'xstate'])('the %s export behaves as the original', (format) => {
  test.each(Object.entries(CHARTS))('with %s', async (_, states) => {
    const machine = createMachine({ id: 'M', initial: 'a', states }, implementations);
    expect(trace(await reload(machine, format), LOOKS)).toEqual(trace(machine, LOOKS));
  });

  test.each(Object.entries(CALLS))('with %s, drawn in or not', async (_, states) => {
    const machine = createMachine({ id: 'M', initial: 'a', states }, implementations);
    const outer = ({ value }) => (typeof value === 'string' ? value : Object.keys(value)[0]);
    for (const depth of [0, 1]) {
      const loaded = await reload(machine, format, depth);
      expect(trace(loaded, LOOKS, outer)).toEqual(trace(machine, LOOKS, outer));
    }
  });

  test('on random charts', async () => {
    const events = [...EVENTS, ...EVENTS].flatMap((event) => ['LOOK', event]);
    let lively = 0;
    for (let seed = 0; seed < 200; seed++) {
      const machine = hostileMachine(seed);
      const expected = trace(machine, events);
      expect(trace(await reload(machine, format), events), `seed ${seed}`).toEqual(expected);
      if (expected.deeds.length > 10 && !expected.deeds.includes('error')) lively++;
    }
    expect(lively).toBeGreaterThan(120);
  });
});

test('equal code shares a name, and different code does not', () => {
  const entry = [act(S), act(S), act('lift'), 'lift', () => {}, () => {}];
  expect(toConfig(createMachine({ entry }), 0).config.entry).toEqual([
    ...['move S', 'move S', 'lift 2', 'lift', 'unnamed', 'unnamed 2'],
  ]);
});

test('timers and failed calls keep their own keys', () => {
  const a = {
    after: { 200: { target: 'a' } },
    invoke: { src: 'work', onError: { target: 'a' } },
  };
  const config = { id: 'M', initial: 'a', states: { a } };
  expect(toConfig(createMachine(config), 1).config).toEqual(config);
});
