// Walks with @xstate/graph. paths.test.ts runs them, so that they share what its search has learnt.
import { getShortestPaths } from '@xstate/graph';
import { nodesUnder, transitionsOf } from '../../src/engine/program/machine-structure.ts';
import { viewFor } from '../../src/engine/readers/view-classes.ts';
import { MachineTable } from '../../src/engine/tables/machine-table.ts';
import { inputsOf, lookTraversal } from '../../src/entries/testing.ts';
import { react } from '../../src/testing/reactions.ts';
import { originOf } from '../../src/testing/traversal.ts';

/** The library's shortest paths, from input after input, until it has taken every transition. */
export function walkUntilCovered(machine) {
  const untaken = new Set(nodesUnder(machine.root).flatMap(transitionsOf));
  const paths = [];
  for (const input of inputsOf(machine)) {
    if (untaken.size === 0) break;
    const looks = lookTraversal(machine, input);
    const events = (snapshot) => {
      const offered = untaken.size > 0 ? looks.events(snapshot) : [];
      for (const event of offered) {
        const { taken } = originOf(event).reaction ?? react(snapshot, event);
        for (const transition of taken) untaken.delete(transition);
      }
      return offered;
    };
    paths.push(...getShortestPaths(machine, { ...looks, events }));
  }
  return { paths, untaken: [...untaken] };
}

/** A path of our own search, taken anew with the events that `lookTraversal` offers. */
export function withLibraryEvents(machine, path) {
  const startOf = (input) => MachineTable.of(machine).start(input).xstateSnapshot;
  const input = inputsOf(machine).find((each) => startOf(each).context === path[0].context);
  const looks = lookTraversal(machine, input);
  const steps = [{ state: startOf(input), event: { type: 'xstate.init' } }];
  for (const { views } of path) {
    const { state } = steps.at(-1);
    const wanted = react(state, {
      type: 'LOOK',
      view: viewFor(machine, views.view, views.crowd?.view ?? 0),
    });
    const event = looks.events(state).find((each) => {
      const { next, action, taken } = originOf(each).reaction;
      return (
        action === wanted.action &&
        taken[0] === wanted.taken[0] &&
        looks.serializeState(next.xstateSnapshot) === looks.serializeState(wanted.snapshot)
      );
    });
    steps.push({ state: react(state, event).snapshot, event });
  }
  return { steps };
}
