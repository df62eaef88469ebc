import { act, automaton, direction, isTiled, oneOf, toward, turn } from 'tilewright';
import { and, assign, createMachine, enqueueActions, not, or, raise, stateIn } from 'xstate';

const MODES = [{}, {}];

/** Moves only from tile to tile, and puts a lifted tile straight back, so that every action is legal. */
const step = enqueueActions(({ enqueue, event: { view }, context }, { turn }) => {
  const move = (turn + context.count) % 6;
  if (!view) return;
  if (view.carrying) enqueue(act('place'));
  else enqueue(act(view.around[move].tile ? move : 'lift'));
});

// Careless code, which plain actors put up with: it keeps views, and changes them.
const answers = new WeakMap();
const cachedOnTarget = (view) => answers.get(view) ?? answers.set(view, view.here.target).get(view);
const flipsTarget = ({ here }) => Object.assign(here, { target: !here.target }).target;

const implementations = {
  actions: {
    step,
    count: assign({ count: ({ context }, { by }) => (context.count + by) % 3 }),
    remember: assign({ seen: ({ event, context }) => event.view?.around[context.count] }),
    changeMode: assign({ mode: ({ context }) => MODES[context.count % 2] }),
    forget: assign({ seen: ({ context }) => [null, undefined, Number.NaN][context.count] }),
    keepOutput: assign({ count: ({ event, context }) => event.output?.count ?? context.count }),
    harmless: () => {},
  },
  guards: {
    tileAt: ({ event }, { side }) => event.view?.around[side].tile ?? false,
    onTarget: ({ event }) => event.view?.here.target ?? false,
    countIs: ({ context }, { count }) => context.count === count,
    sawTarget: ({ context }) => context.seen?.target ?? false,
    sawNull: ({ context }) => context.seen === null,
    inFirstMode: ({ context }) => context.mode === MODES[0],
    cachedOnTarget: ({ event }) => Boolean(event.view && cachedOnTarget(event.view)),
    flipsTarget: ({ event }) => Boolean(event.view && flipsTarget(event.view)),
    clearsOutput: ({ event }) => Boolean(event.output?.onTarget && delete event.output.onTarget),
    endedOnTarget: ({ event }) => event.output?.onTarget ?? false,
  },
};

/** A small machine with nested, parallel, history and final states, which may call others. */
export function randomMachine(random, depth = 0) {
  const id = `M${depth}`;
  const ids = [];
  const maybe = (chance, make) => (random.percent(chance) ? make() : undefined);
  const several = (least, most, make) => Array.from({ length: random.between(least, most) }, make);
  const finishes = [];

  const simpleGuard = () =>
    random.pick([
      { type: 'tileAt', params: { side: random.direction() } },
      { type: 'countIs', params: { count: random.between(0, 2) } },
      stateIn(`#${random.pick(ids)}`),
      ...['onTarget', 'sawTarget', 'sawNull', 'inFirstMode', 'endedOnTarget'],
      random.pick(['cachedOnTarget', 'flipsTarget', 'clearsOutput']),
    ]);
  const guard = () =>
    random.pick([
      simpleGuard(),
      not(simpleGuard()),
      and([simpleGuard(), not(simpleGuard())]),
      or([simpleGuard(), simpleGuard()]),
    ]);
  const stepping = () => ({ type: 'step', params: { turn: random.direction() } });
  const quietAction = () =>
    random.pick([
      { type: 'count', params: { by: random.between(1, 2) } },
      'remember',
      'changeMode',
      'forget',
      'keepOutput',
      'harmless',
    ]);
  const transition = (chances) => ({
    guard: maybe(chances.guard, guard),
    target: maybe(chances.target, () => `#${random.pick(ids)}`),
    reenter: random.percent(20),
    actions: [
      ...several(0, 2, quietAction),
      maybe(chances.step ?? 0, stepping),
      maybe(chances.raise ?? 0, () => raise({ type: 'ping.now' })),
    ].filter(Boolean),
  });

  /** `mayAct` is false in a parallel state's second region, where two actions would be the rule. */
  const state = (name, level, mayAct) => {
    const config = { id: name };
    ids.push(name);
    const kind =
      level < 2 && random.percent(30)
        ? random.pick(['compound', 'compound', 'parallel'])
        : 'atomic';
    Object.assign(config, kind !== 'atomic' && inside(name, kind, level + 1, mayAct));
    const calls = depth < 2 && mayAct && random.percent(kind === 'atomic' ? 25 : 3);
    finishes.push(() => {
      const looks = () =>
        several(1, 3, () =>
          transition({ guard: 55, target: 75, step: mayAct ? 75 : 0, raise: 12 }),
        );
      Object.assign(config, {
        entry: [maybe(25, quietAction), maybe(1, stepping)].filter(Boolean),
        exit: maybe(20, quietAction),
        always: maybe(10, () => transition({ guard: 95, target: 100 })),
        onDone:
          kind === 'atomic' ? undefined : maybe(70, () => transition({ guard: 20, target: 95 })),
        on: {
          ...maybe(kind === 'atomic' ? 95 : 50, () => ({
            [random.percent(90) ? 'LOOK' : '*']: looks(),
          })),
          ...maybe(25, () => ({
            [random.pick(['ping.now', 'ping.*'])]: transition({ guard: 30, target: 70 }),
          })),
        },
        invoke: calls
          ? {
              src: randomMachine(random, depth + 1),
              input: ({ context, event }) => ({
                count: context.count,
                seen: event.view?.here ?? { target: true },
              }),
              onDone: several(1, 2, () => transition({ guard: 30, target: 92 })),
            }
          : undefined,
      });
    });
    return config;
  };

  const inside = (name, kind, level, mayAct) => {
    if (kind === 'parallel') {
      const region = (key, acts) => inside(`${name}_${key}`, 'compound', level + 1, acts);
      return {
        type: 'parallel',
        states: { left: region('left', mayAct), right: region('right', false) },
      };
    }
    const states = Object.fromEntries(
      several(2, 3, (_, i) => [`s${i}`, state(`${name}_${i}`, level, mayAct)]),
    );
    if (level === 0 || random.percent(50)) {
      ids.push(`${name}_end`);
      states.end = { id: `${name}_end`, type: 'final', output: ({ event }) => event.view?.here };
    }
    if (level > 0 && random.percent(40)) {
      ids.push(`${name}_back`);
      states.back = {
        id: `${name}_back`,
        type: 'history',
        history: random.pick(['deep', 'shallow']),
      };
    }
    return { initial: 's0', states };
  };

  const root = inside(id, random.percent(10) ? 'parallel' : 'compound', 0, true);
  for (const finish of finishes) finish();
  return createMachine(
    {
      id,
      ...root,
      options: { maxIterations: 60 },
      context: ({ input }) => ({ count: input?.count ?? 0, seen: input?.seen, mode: MODES[0] }),
      output: ({ context, event }) => ({ count: context.count, onTarget: event.output?.target }),
    },
    implementations,
  );
}

const cycle = oneOf(0, 1, 2);

/** A small machine made by `automaton`, which the table engine reads without XState. */
export function randomFlatMachine(random, depth = 0) {
  const names = ['a', 'b', 'c', 'left', 'right'];
  const several = (least, most, make) => Array.from({ length: random.between(least, most) }, make);
  const Callee = depth < 2 ? randomFlatMachine(random, depth + 1) : undefined;
  const transition = (guards, actions) => ({
    ...(random.percent(50) && { guard: random.pick(guards) }),
    ...(random.percent(85) && { target: random.pick([...names, ...names.slice(0, 3)]) }),
    ...(random.percent(30) && { reenter: true }),
    actions,
  });
  const counting = () => several(0, 2, () => random.pick(['count', 'double']));
  const looks = () => ({
    on: {
      LOOK: several(1, 3, () =>
        transition(
          ['isZero', 'onTarget', 'cachedOnTarget', 'flipsTarget'],
          [...counting(), ...(random.percent(80) ? ['step'] : []), ...counting()],
        ),
      ),
    },
  });
  const calls = () => ({
    invoke: {
      src: 'Callee',
      ...(random.percent(50) && {
        input: ({ context, event }) => ({ count: ((event.input ?? context).count + 1) % 3 }),
      }),
      onDone: several(1, 3, () =>
        transition(
          ['isZero', 'left', 'right'],
          [...(random.percent(60) ? ['keepResult'] : []), ...counting()],
        ),
      ),
    },
  });
  const state = () => (Callee && random.percent(35) ? calls() : looks());
  return automaton({
    memory: { count: cycle, heading: direction },
    input: ['count'],
    output: ['count', 'heading'],
    calls: Callee ? { Callee } : {},
    guards: {
      isZero: ({ context }) => context.count === 0,
      onTarget: ({ view }) => view.here.target,
      cachedOnTarget: ({ view }) => cachedOnTarget(view),
      flipsTarget: ({ view }) => flipsTarget(view),
    },
    actions: {
      count: ({ context }) => ({ count: (context.count + 1) % 3 }),
      double: ({ context }) => ({ count: (context.count * 2) % 3 }),
      step: ({ view, context }) => {
        const move = toward(view, isTiled, turn(context.heading, context.count));
        return { move, heading: move };
      },
    },
  }).createMachine({
    id: `Flat${depth}`,
    initial: 'a',
    states: {
      a: state(),
      b: state(),
      c: state(),
      left: { type: 'final' },
      right: { type: 'final' },
    },
  });
}
