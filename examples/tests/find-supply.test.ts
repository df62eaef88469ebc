import { type Direction, isSupply, type LookEvent, machines, N } from 'tilewright';
import { actionFor, judgePath, lookTraversal } from 'tilewright/testing';
import { createTestModel, getShortestPaths } from 'tilewright/xstate';
import { expect, test } from 'vitest';

// Any machine that invokes nothing will do, whether it is made by `automaton` or by plain XState.
const phase = machines['hole-free/FindSupply'];
const looks = lookTraversal(phase, { outside: N });

test('the shortest paths reach supply, and keep the contract', () => {
  const paths = getShortestPaths(phase, looks);
  expect(paths.some(({ state }) => state.matches('onSupply'))).toBe(true);
  for (const path of paths) expect(judgePath(path).fault).toBeUndefined();
});

test('the phase ends with a move onto supply', async () => {
  expect.hasAssertions();
  for (const path of createTestModel(phase).getShortestPaths(looks)) {
    let before = path.steps[0]?.state;
    await path.test({
      events: {
        LOOK: ({ event, state }) => {
          if (before && state.matches('onSupply')) {
            const move = actionFor(before, event) as Direction;
            expect(isSupply((event as LookEvent).view.around[move])).toBe(true);
          }
          before = state;
        },
      },
    });
  }
});
