import { automaton, InputError, machines, run } from 'tilewright';
import { expect, test } from 'vitest';
import { line } from './tricky-machines.ts';

const chart = { id: 'Mine', initial: 'a', states: { a: { on: { LOOK: { actions: 'go' } } } } };

test.each([
  [
    { calls: { Line: machines.BuildLine } },
    /calls.Line is undefined.*machines\['depot\/BuildLine'\]/,
  ],
  [{ memory: { k: 0 } }, /memory.k is a number, not a domain.*k: oneOf\(0, 1, 2\)/],
  [{ memory: { k: [0, 1] } }, /memory.k is a list, not a domain/],
  [{ actions: { go: { move: 0 } } }, /actions.go is an object, not a function/],
  [{ actions: { go: () => ({ move: 'N' }) } }, /unknown action N in state a.*write move: N/],
  [
    { actions: { go: () => ({ move: 6 }) } },
    /unknown action 6 in state a: an action is one of 0, /,
  ],
])('a slip is named with its cure: %j', (parts, message) => {
  for (const engine of ['table', 'xstate']) {
    const attempt = () => run(line, { algorithm: automaton(parts).createMachine(chart), engine });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  }
});

test.each(['table', 'xstate'])('a standstill names its states and its node, in %s', (engine) => {
  const to = (target) => ({ on: { LOOK: { target } } });
  const states = { a: to('b'), b: to('c'), c: to('d'), d: to('b') };
  const algorithm = automaton({}).createMachine({ ...chart, states });
  expect(run(line, { algorithm, engine }).error).toContain(
    'at (0, 0) in state b of Mine and state c of Mine and state d of Mine.',
  );
});
