// Each directive fails the compilation unless the line below it is an error.
import { automaton, direction, flag, machines, type Node, oneOf, runPhase } from 'tilewright';

declare const steps: number;
declare const label: string;
declare const node: Node;

automaton({
  memory: { outside: direction, seen: flag, mode: oneOf('out', 'home'), level: oneOf(0, 1) },
});

// @ts-expect-error: a number has no finite domain
automaton({ memory: { steps: oneOf(steps) } });
// @ts-expect-error: nor is a bare number a domain
automaton({ memory: { steps: 0 } });
// @ts-expect-error: nor can one be smuggled in by hand
automaton({ memory: { steps: { values: [steps] as const } } });
// @ts-expect-error: a string has no finite domain
automaton({ memory: { path: oneOf(label) } });
// @ts-expect-error: a coordinate is not an atom
automaton({ memory: { home: oneOf(node) } });
// @ts-expect-error: nor is an array
automaton({ memory: { trail: oneOf([0, 1]) } });

automaton({
  memory: { level: oneOf(0, 1, 2) },
  // @ts-expect-error: arithmetic leaves the domain
  actions: { count: ({ context }) => ({ level: context.level + 1 }) },
});

// @ts-expect-error: the view has no position
automaton({ guards: { atHome: ({ view }) => view.position === 0 } });

const finder = automaton({ calls: { FindSupply: machines['hole-free/FindSupply'] } });

finder.createMachine({
  id: 'UnknownTarget',
  initial: 'looking',
  // @ts-expect-error: a target must be a state
  states: { looking: { on: { LOOK: { target: 'elsewhere' } } } },
});

finder.createMachine({
  id: 'MissingInput',
  initial: 'calling',
  // @ts-expect-error: the caller has no `outside` to pass
  states: { calling: { invoke: { src: 'FindSupply', onDone: {} } } },
});

const start = { tiles: [node], target: [node], agent: node };

// @ts-expect-error: an input is checked against its domain
runPhase(machines['hole-free/FindSupply'], start, { outside: 6 });

runPhase(machines['hole-free/FindSupply'], start, { outside: 0 }).output?.exit satisfies
  | 'onSupply'
  | undefined;

automaton({ memory: { lap: oneOf(0, 1).describe('The lap', { 0: 'first' }) } });
// @ts-expect-error: words are for values of the domain
oneOf(0, 1).describe('The lap', { 2: 'third' });
// @ts-expect-error: a description makes no field finite
automaton({ memory: { steps: oneOf(steps).describe('Steps so far') } });
