import { type AnyActorRef, type AnyStateMachine, sendTo, setup } from 'xstate';
import type { ActEvent, LookEvent } from '../../machines/builder/protocol.ts';
import type { Action } from '../lattice/action.ts';
import type { View } from '../lattice/view.ts';

/** The plain world behind the actor. */
export interface Lattice {
  /** The view of the agent whose turn it is, as this machine of it sees that. */
  viewFor(machine: AnyStateMachine | undefined): View;
  /** Applies an action, or ends the run if the rules forbid it. */
  perform(action: Action): void;
}

/** Starts one look-compute-move cycle. */
export interface TickEvent {
  readonly type: 'TICK';
  /** The leader, or the only agent, is 0. */
  readonly agent: number;
}

/** The actors from `root` down to the innermost one that it is waiting for. */
export function callChain(root: AnyActorRef): AnyActorRef[] {
  const [callee] = Object.values<AnyActorRef | undefined>(root.getSnapshot().children);
  return callee ? [root, ...callChain(callee)] : [root];
}

/** The id of each agent's actor, by which an inspector shows them apart. */
export function agentIds({ id }: AnyStateMachine, count: number): string[] {
  return count === 1 ? [id] : Array.from({ length: count }, (_, agent) => `${id} (agent ${agent})`);
}

/** The environment as a service: it invokes the agents, shows each its view and applies its actions. */
export function latticeEnvironment(
  lattice: Lattice,
  agent: AnyStateMachine,
  ids: readonly string[],
  input: unknown,
) {
  const innermost = ({ self, event }: { self: AnyActorRef; event: TickEvent | ActEvent }) => {
    const root = event.type === 'TICK' && self.getSnapshot().children[ids[event.agent] ?? ''];
    return (root && callChain(root).at(-1)) || self;
  };
  return setup({
    types: { events: {} as TickEvent | ActEvent },
    actors: { agent },
    actions: {
      showView: sendTo(
        innermost,
        (args): LookEvent => ({
          type: 'LOOK',
          view: lattice.viewFor(innermost(args).getSnapshot().machine),
        }),
      ),
      applyAction: ({ event }) => {
        if (event.type === 'ACT') lattice.perform(event.action);
      },
    },
  }).createMachine({
    id: 'LatticeEnvironment',
    invoke: ids.map((id) => ({ id, src: 'agent' as const, input: () => input })),
    initial: 'serving',
    states: {
      serving: { on: { TICK: { actions: 'showView' }, ACT: { actions: 'applyAction' } } },
    },
  });
}
