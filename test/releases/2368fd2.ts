// A user's program for the release 2368fd2, against which it compiles and runs. It must do so
// against every later one, so mend the package and never this file. `.ci/try-package` tries it.
import {
  type AlgorithmName,
  type Automaton,
  act,
  automaton,
  type Configuration,
  type ContextOf,
  type Direction,
  type Domain,
  direction,
  type Effect,
  type FamilyName,
  type Format,
  flag,
  follow,
  formatInstance,
  type GenerateOptions,
  generate,
  type Hand,
  InputError,
  type Instance,
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  isTiled,
  type LookEvent,
  MachineError,
  type MachineName,
  machines,
  N,
  NE,
  type Node,
  NW,
  oneOf,
  opposite,
  type PhaseResult,
  parseInstance,
  parseInstances,
  type Recording,
  type RunOptions,
  type RunResult,
  replay,
  run,
  runPhase,
  S,
  SE,
  type Situation,
  SW,
  scaleInstance,
  tileArcs,
  touches,
  toward,
  turn,
  type Verdict,
  type View,
} from 'tilewright';
import { setup } from 'xstate';

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`${what} no longer works`);
}

function errorOf(action: () => unknown): unknown {
  try {
    return void action();
  } catch (error) {
    return error;
  }
}

// Instances, with the functions as callbacks.
const families: FamilyName[] = ['blob', 'line', 'comb'];
const recipes = families.map((family): GenerateOptions => ({ family, tiles: 12, seed: 1 }));
const instances: Instance[] = recipes.map(generate);
const formats: Format[] = ['json', 'text', 'hybridsim'];
const texts = instances.map((instance, index) => formatInstance(instance, formats[index]));
check(
  'parseInstance',
  texts.map(parseInstance).every(({ tiles }) => tiles.length === 12),
);
check('parseInstances', texts.flatMap(parseInstances).length === 3);
check('Array.from', Array.from(texts, parseInstance).length === 3);
check('bytes', parseInstance(new TextEncoder().encode(texts[0])).target.length === 12);
check('scaleInstance', scaleInstance(instances[1], 1).tiles.length > 12);
check('InputError', errorOf(() => parseInstance('{')) instanceof InputError);
check('MachineError', new MachineError('no automaton') instanceof InputError);

// The built-in algorithms.
const blob = generate({ family: 'blob', tiles: 6, supply: 3, seed: 1 });
check('a seed', blob.tiles.join(' ') === '1,1 0,2 -1,1 1,-1 1,-3 2,0');
check('auto', run(blob).algorithm === 'simply-connected');
const names: AlgorithmName[] = [
  'simply-connected',
  'simply-connected-halting',
  'bottleneck-free',
  'counter',
  'pebbles',
];
const results = names.map((algorithm) => run(blob, { algorithm, actions: true }));
const recordings: Recording[] = results;
const verdicts: Verdict[] = recordings.map(replay.bind(null, blob));
check(
  'replay',
  verdicts.every(({ solved, steps }, index) => solved && steps === results[index].steps),
);

const pieces: string[] = [];
let inspected = 0;
const options: RunOptions = {
  engine: 'xstate',
  maxSteps: 5,
  onActions: (piece) => void pieces.push(piece),
  inspect: () => void inspected++,
};
const stopped: RunResult = run(blob, options);
check(
  'the options',
  stopped.outcome === 'step-limit' && pieces.join('').length === 5 && inspected > 0,
);
check('phases', Object.values(stopped.phases).reduce((a, b) => a + b) === stopped.steps);

// Single phases.
const phase: MachineName = 'hole-free/FindSupply';
const boundary = runPhase(machines['hole-free/FindBoundary'], blob, {});
const next: Configuration = boundary.configuration;
const supply = boundary.output && runPhase(machines[phase], next, boundary.output);
check('runPhase', boundary.output?.exit === 'emptyHanded' && supply?.halted === true);

// Machines of one's own.
const column: Node[] = [
  [0, 0],
  [0, 2],
];
const nudge: Instance = {
  tiles: column,
  target: [
    [0, 2],
    [0, 4],
  ],
  agent: [0, 0],
};
const hand: Domain<Hand> = oneOf('left', 'right');
const memory = { outside: direction, hand, moved: flag };
type Context = ContextOf<typeof memory>;
const besideDemand = ({ view }: Situation<Context>) => touches(view, isDemand);
const walk = ({ view, context }: Situation<Context>): Effect<Context> => ({
  ...follow(view, isTiled, context.outside, context.hand),
  moved: true,
});

const Walk = automaton({
  memory,
  input: ['hand'],
  output: ['moved'],
  guards: { besideDemand },
  actions: { walk },
}).createMachine({
  id: 'Walk',
  description: 'Follows the tiles to a demand node.',
  initial: 'walking',
  states: {
    walking: { on: { LOOK: [{ guard: 'besideDemand', target: 'arrived' }, { actions: 'walk' }] } },
    arrived: { type: 'final' },
  },
});
const typed: Automaton<Context, { hand: Hand }, { moved: boolean; exit: 'arrived' }> = Walk;
const walked: PhaseResult<{ moved: boolean }> = runPhase(typed, nudge, { hand: 'left' });
check('a phase of one’s own', walked.output?.moved === true);

const isLoose = (view: View) => isSupply(view.here) && tileArcs(view).length === 1;
const placing = <const TState extends string>(target: TState) =>
  ({ on: { LOOK: { actions: 'place', target } } }) as const;
const Nudge = automaton({
  memory: { moved: flag },
  calls: { Walk },
  guards: {
    loose: ({ view }) => isLoose(view) && !isTarget(view.here) && isTargetTile(view.around[S]),
  },
  actions: { enter: ({ view }) => ({ move: toward(view, isDemand) }) },
}).createMachine({
  id: 'Nudge',
  initial: 'lifting',
  states: {
    lifting: { on: { LOOK: { guard: 'loose', actions: 'lift', target: 'walking' } } },
    walking: {
      invoke: {
        src: 'Walk',
        input: () => ({ hand: 'left' as const }),
        onDone: { guard: 'arrived', actions: 'keepResult', target: 'entering' },
      },
    },
    entering: { on: { LOOK: { actions: ['enter'], target: 'placing' } } },
    placing: placing('done'),
    done: { type: 'final' },
  },
});

const Plain = setup({
  actions: { lift: act('lift'), south: act(S) },
}).createMachine({
  id: 'Plain',
  initial: 'lifting',
  states: {
    lifting: { on: { LOOK: { actions: 'lift', target: 'carrying' } } },
    carrying: {
      on: {
        LOOK: [
          {
            guard: ({ event }) => isDemand((event as LookEvent).view.here),
            actions: act('place'),
            target: 'done',
          },
          { actions: 'south' },
        ],
      },
    },
    done: { type: 'final' },
  },
});
for (const algorithm of [Nudge, Plain]) {
  for (const engine of ['table', 'xstate'] as const) {
    const { outcome, actions } = run(nudge, { algorithm, engine, actions: true });
    check(`${algorithm.id} on ${engine}`, outcome === 'solved' && actions === 'L33P');
  }
}

const compass: Direction[] = [N, NE, SE, S, SW, NW];
check(
  'directions',
  compass.map(opposite).join('') === '345012' && compass.map(turn).join('') === '024024',
);
