import { type AnyActorRef, type AnyStateMachine, sendTo, setup } from 'xstate';
import type { ActEvent, LookEvent } from '../../machines/base/protocol.ts';
import type { Action } from '../lattice/action.ts';
import { decodeView, type ViewCode } from '../lattice/view-code.ts';

/** The plain world behind the actor. */
export interface Lattice {
  look(): ViewCode;
  /** Applies an action, or ends the run if the rules forbid it. */
  perform(action: Action): void;
}

/** Starts one look-compute-move cycle. */
export interface TickEvent {
  readonly type: 'TICK';
}

/** The actors from `root` down to the innermost one that it is waiting for. */
export function callChain(root: AnyActorRef): AnyActorRef[] {
  const [callee] = Object.values<AnyActorRef | undefined>(root.getSnapshot().children);
  return callee ? [root, ...callChain(callee)] : [root];
}

/** The environment as a service: it invokes the agent, shows it each view and applies its actions. */
export function latticeEnvironment(lattice: Lattice, agent: AnyStateMachine, input: unknown) {
  return setup({
    types: { events: {} as TickEvent | ActEvent },
    actors: { agent },
    actions: {
      showView: sendTo(
        ({ self }) => callChain(self).at(-1) ?? self,
        (): LookEvent => ({ type: 'LOOK', view: decodeView(lattice.look()) }),
      ),
      applyAction: ({ event }) => {
        if (event.type === 'ACT') lattice.perform(event.action);
      },
    },
  }).createMachine({
    id: 'LatticeEnvironment',
    invoke: { id: agent.id, src: 'agent', input: () => input },
    initial: 'serving',
    states: {
      serving: { on: { TICK: { actions: 'showView' }, ACT: { actions: 'applyAction' } } },
    },
  });
}
