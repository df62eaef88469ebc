import { getAdjacencyMap, getShortestPaths } from '@xstate/graph';
import type { AnyStateMachine } from 'xstate';
import { lookTraversal } from '../../src/testing/traversal.ts';

/** Shortest paths cover states. Each is followed by each event from its end, to cover transitions. */
export function pathsOverEveryEvent(machine: AnyStateMachine, input: unknown) {
  const looks = lookTraversal(machine, input);
  const adjacency = getAdjacencyMap(machine, looks);
  return getShortestPaths(machine, looks).flatMap(({ state: end, steps }) =>
    Object.values(adjacency[looks.serializeState(end)]?.transitions ?? {}).map((step) => ({
      steps: [...steps, step],
    })),
  );
}
