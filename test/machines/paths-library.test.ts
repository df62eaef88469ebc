import { createTestModel, getAdjacencyMap, getShortestPaths } from '@xstate/graph';
import { describe, expect, test } from 'vitest';
import { transition } from 'xstate';
import { mutantsOf } from '../../scripts/charts/mutants.ts';
import { react } from '../../src/charts/responses.ts';
import { calleesOf, nodesUnder, transitionsOf } from '../../src/engine/machine-structure.ts';
import { contractOf, inputsOf, judgePath, lookTraversal } from '../../src/entries/testing.ts';
import { machines } from '../../src/index.ts';

const phases = Object.keys(machines).filter((name) => calleesOf(machines[name]).length === 0);

/** Shortest paths cover states. Each is followed by each look from its end, to cover transitions. */
function pathsOverEveryLook(machine, input) {
  const looks = lookTraversal(machine, input);
  const adjacency = getAdjacencyMap(machine, looks);
  return getShortestPaths(machine, looks).flatMap(({ state: end, steps }) =>
    Object.values(adjacency[looks.serializeState(end)].transitions).map(({ event, state }) => ({
      steps: [...steps, { event, state }],
      state,
      taken: react(end, event).taken,
    })),
  );
}

describe.each(phases)('@xstate/graph on %s', (name) => {
  const machine = machines[name];
  const transitions = nodesUnder(machine.root).flatMap(transitionsOf);

  test('covers every state and transition, on paths that keep the contract', () => {
    const paths = [];
    const takenOn = (some) => new Set(some.flatMap(({ taken }) => taken)).size;
    const isCovered = () => takenOn(paths) === transitions.length;
    // A shortest path may be one that no run takes. `paths` judges the transitions that this leaves.
    const isMostlyJudged = () =>
      takenOn(paths.filter(({ possible }) => possible)) > transitions.length / 2;
    for (const input of inputsOf(machine)) {
      for (const path of pathsOverEveryLook(machine, input))
        paths.push({ ...path, ...judgePath(path) });
      if (isCovered() && isMostlyJudged()) break;
    }
    const states = paths.flatMap(({ steps }) => steps.map(({ state }) => state.value));
    expect(new Set(states)).toEqual(new Set(Object.keys(machine.states)));
    expect([isCovered(), isMostlyJudged()]).toEqual([true, true]);
    expect(paths.flatMap(({ fault }) => fault ?? [])).toEqual([]);
  });

  test('gives a test model whose every step XState takes', () => {
    const looks = lookTraversal(machine, inputsOf(machine)[0]);
    const paths = createTestModel(machine).getShortestPaths(looks);
    expect(paths).not.toEqual([]);
    for (const { steps } of paths) {
      const replayed = [steps[0].state];
      for (const { event } of steps.slice(1))
        replayed.push(transition(machine, replayed.at(-1), event)[0]);
      expect(replayed.map(looks.serializeState)).toEqual(
        steps.map(({ state }) => looks.serializeState(state)),
      );
    }
  });
});

test.each(['hole-free/FindSupply', 'hole-free/TraverseBoundary', 'maze/TraverseColumn'])(
  "the library's paths expose each negated guard and each turned move of %s",
  (name) => {
    const contract = contractOf(machines[name]);
    const isExposed = ({ machine }) =>
      inputsOf(machine)
        .flatMap((input) => pathsOverEveryLook(machine, input))
        .some((path) => judgePath(path, { contract }).fault);
    const mutants = mutantsOf(machines[name]);
    expect(mutants).not.toEqual([]);
    expect(mutants.filter((each) => !isExposed(each)).map(({ change }) => change)).toEqual([]);
  },
);
