import fc from 'fast-check';
import { and, createMachine, not, or, raise, stateIn } from 'xstate';

export const NAMES = [
  ...['a', 'b', 'a.b', 'step 4.1', '#a', 'a#b', 'a\\', `it's "so"`, 'a\nb', ' a', '7', 'é😀'],
  ...['[[fork]]', '<<choice>>', 'direction TB', 'state', 'note', 'end', '[*]', '--', '%% a', '{'],
  ...['a --> b: c;', 'classDef x:#f;', '__a__', '%%{init: {}}%%', 'constructor', 'done', 'M'],
];

export const EVENTS = ['LOOK', 'done', 'always', '__proto__', 'a.b', '"done"', 'direction LR'];

const escaped = (key) => key.replace(/[.\\]/g, '\\$&');

/** What the code of the random machines has done. Their guards depend on it, too. */
export const log = [];

export const implementations = {
  guards: {
    even: () => log.length % 2 === 0,
    divides: (_, { by }) => log.length % by === 0,
  },
  actions: { note: (_, params) => log.push(params), unnamed: () => log.push('named unnamed') },
};

/** A machine of every kind of state and transition, under names that are hard to write down. */
export function hostileMachine(seed) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  const below = (bound) => draws.pop() % bound;
  const pick = (items) => items[below(items.length)];
  const sometimes = (odds, make) => (below(odds) === 0 ? make() : {});
  const id = pick(['M', 'My.machine', '#M']);
  const states = [];

  const grow = (reference, depth) => {
    const keys = [...new Set([pick(NAMES), pick(NAMES), pick(NAMES)])];
    const isParallel = below(4) === 0;
    const children = keys.map((key, index) => {
      const hasId = key.startsWith('#') || below(4) === 0;
      const own = hasId ? { id: `id.${draws.length}` } : {};
      const path = hasId ? `#${escaped(own.id)}` : `${reference}.${escaped(key)}`;
      const isFinal = depth > 0 && index > 0 && !isParallel && below(4) === 0;
      const inner = isFinal
        ? { type: 'final' }
        : depth < 2 && below(3) === 0
          ? grow(path, depth + 1)
          : {};
      const config = { ...own, ...inner };
      states.push({ config, path });
      return [key, config];
    });
    if (isParallel) return { type: 'parallel', states: Object.fromEntries(children) };
    const last = states.at(-1).path;
    if (below(2) === 0) {
      const config = { type: 'history', history: pick(['deep', 'shallow']), target: last };
      states.push({ config, path: `${reference}.h` });
      children.push(['h', config]);
    }
    const initial = pick([keys[0], { target: keys[0], actions: action() }]);
    return { initial, states: Object.fromEntries(children) };
  };

  const action = () => {
    const mark = below(100);
    return pick([
      [() => log.push(mark)],
      'unnamed',
      { type: 'note', params: { mark } },
      { type: 'note', params: () => mark },
    ]);
  };
  const guard = () => {
    const by = 2 + below(3);
    const plain = ['even', { type: 'divides', params: { by } }, () => log.length % by === 1];
    const [one, other] = [pick(plain), pick(plain)];
    const inState = stateIn(pick(states).path);
    return pick([one, not(one), and([one, not(other)]), or([inState, other])]);
  };
  const transition = (mayRaise) => ({
    ...sometimes(2, () => ({ guard: guard() })),
    ...sometimes(3, () => ({ reenter: true })),
    actions: [
      action(),
      mayRaise && below(3) === 0 ? raise({ type: pick(EVENTS.slice(1)) }) : [],
    ].flat(),
    target: below(5) === 0 ? undefined : pick(states).path,
  });

  const root = grow(`#${escaped(id)}`, 0);
  for (const { config } of states.filter(({ config }) => config.type !== 'history')) {
    Object.assign(
      config,
      sometimes(3, () => ({ entry: action(), exit: action() })),
    );
    if (config.type === 'final') continue;
    const other = pick([...EVENTS.slice(1), '*', 'a.*']);
    config.on = {
      LOOK: below(6) === 0 ? undefined : [transition(true), transition(true)],
      [other]:
        below(6) === 0
          ? undefined
          : { ...transition(false), ...(other === '*' && { target: undefined }) },
    };
    if (config.states) config.onDone = { actions: action() };
  }
  return createMachine({ id, ...root }, implementations);
}
