import { type AnyStateMachine, enqueueActions, not } from 'xstate';
import { type ActEvent, act } from '../../machines/builder/protocol.ts';
import { CONTRACTS } from '../../machines/catalog.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import { turn } from '../../src/lattice/direction.ts';
import { testPaths } from '../../src/testing/test-paths.ts';

export interface Mutant {
  readonly change: string;
  readonly machine: AnyStateMachine;
}

/** The machines name every action that moves the agent like this. */
const MOVE = /^(step|follow)/;

type Collect = Parameters<typeof enqueueActions>[0];

/** The machine with one guard negated, for each guard, and with one move turned, for each move. */
export function mutantsOf(original: AnyStateMachine): Mutant[] {
  const { guards, actions } = original.implementations;
  const transitions = allStates(chartOf(original)).flatMap((state) => state.transitions);
  const guardNames = new Set(transitions.flatMap(({ guard }) => guard ?? []));
  return [
    ...[...guardNames].map((name) => ({
      change: `${name} negated`,
      machine: original.provide({ guards: { [name]: not(guards[name] as never) } }),
    })),
    ...Object.keys(actions)
      .filter((name) => MOVE.test(name))
      .map((name) => {
        const { collect } = actions[name] as unknown as { collect: Collect };
        const machine = original.provide({ actions: { [name]: withMoveTurned(collect) } });
        return { change: `${name} turned by 60°`, machine };
      }),
  ];
}

/** Whether the path tests reject a changed machine under the original's contract. */
export function isCaught(original: AnyStateMachine, changed: AnyStateMachine): boolean {
  return !testPaths(changed, { contract: CONTRACTS.get(original) })[0].passed;
}

function withMoveTurned(collect: Collect) {
  return enqueueActions((args) => {
    const enqueue = (sending: unknown) => {
      const { action } = (sending as { event: ActEvent }).event;
      args.enqueue(act(typeof action === 'number' ? turn(action, 1) : action));
    };
    collect({ ...args, enqueue: Object.assign(enqueue, args.enqueue) as never }, undefined);
  });
}
