import { expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { audit } from '../../src/charts/audit.ts';
import { act, automaton, direction, flag, MachineError, machines, turn } from '../../src/index.ts';

/** Reaches three of its six headings, in each of two states. */
const spinner = automaton({
  memory: { heading: direction, unused: flag },
  guards: { onTarget: ({ view }) => view.here.target },
  actions: { spin: ({ context }) => ({ heading: turn(context.heading, 2), move: 0 }) },
}).createMachine({
  id: 'Spinner',
  initial: 'spinning',
  states: {
    spinning: { on: { LOOK: [{ guard: 'onTarget', target: 'end' }, { actions: 'spin' }] } },
    end: { type: 'final' },
  },
});

test('counts the pairs that can be reached, not those that are declared', () => {
  expect(audit(spinner)).toEqual({
    states: 2,
    domains: { heading: [0, 1, 2, 3, 4, 5], unused: [false, true] },
    pairs: 6,
    bits: 3,
    stacks: 6,
    stackBits: 3,
    aid: 'none',
  });
});

test('counts a call stack for each pair of a callee under each pair of its caller', () => {
  const twice = automaton({ calls: { Spinner: spinner } }).createMachine({
    id: 'Twice',
    initial: 'first',
    states: {
      first: { invoke: { src: 'Spinner', onDone: { target: 'second' } } },
      second: { invoke: { src: 'Spinner', onDone: { target: 'end' } } },
      end: { type: 'final' },
    },
  });
  expect(audit(twice)).toMatchObject({ pairs: 3, bits: 2, stacks: 3 + 3 + 1, stackBits: 3 });
});

test('starts a phase from every input', () => {
  expect(audit(machines['base/PlaceBeside'])).toMatchObject({ states: 4, pairs: 4 * 6 });
});

const counting = (next) =>
  createMachine({
    id: 'Counting',
    context: { count: 0 },
    on: { LOOK: { actions: [assign({ count: ({ context }) => next(context.count) }), act(0)] } },
  });

test("finds the domains of a plain machine's context", () => {
  const { domains, pairs } = audit(counting((count) => (count + 1) % 3));
  expect({ domains, pairs }).toEqual({ domains: { count: [0, 1, 2] }, pairs: 3 });
});

test('refuses a machine whose memory has no bound', () => {
  expect(() => audit(counting((count) => `${count}1`))).toThrow(MachineError);
});
