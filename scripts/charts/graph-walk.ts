import { adjacencyMapToArray, getAdjacencyMap, getShortestPaths, type Step } from '@xstate/graph';
import type { AnyMachineSnapshot, AnyStateMachine, EventObject } from 'xstate';
import { lookTraversal } from '../../src/testing/traversal.ts';

/** Shortest paths cover states. Each is followed by each event from its end, to cover transitions. */
export function pathsOverEveryEvent(machine: AnyStateMachine, input: unknown) {
  const looks = lookTraversal(machine, input);
  const edges = new Map<string, Step<AnyMachineSnapshot, EventObject>[]>();
  for (const { state, event, nextState } of adjacencyMapToArray(getAdjacencyMap(machine, looks))) {
    const key = looks.serializeState(state);
    edges.set(key, [...(edges.get(key) ?? []), { event, state: nextState }]);
  }
  return getShortestPaths(machine, looks).flatMap(({ state: end, steps }) =>
    (edges.get(looks.serializeState(end)) ?? []).map((step) => ({
      steps: [...steps, step],
    })),
  );
}
