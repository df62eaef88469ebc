import { type AnyActorRef, sendTo } from 'xstate';
import type { Action } from '../../src/lattice/action.ts';
import type { View } from '../../src/lattice/view.ts';

/** The only event that the environment sends to the agent. */
export interface LookEvent {
  readonly type: 'LOOK';
  readonly view: View;
}

/** The only event that the agent sends to the environment, at most once for each look. */
export interface ActEvent {
  readonly type: 'ACT';
  readonly action: Action;
}

/** The environment's id in the actor system. */
export const ENVIRONMENT = 'environment';

/** An XState action that reads neither context nor event, and so fits any machine. */
export interface Act {
  (args: unknown, params: unknown): void;
  /** Charts name it by this. */
  readonly action: Action;
}

/**
 * The XState action that asks the environment to apply `action`.
 *
 * @example
 * createMachine({ on: { LOOK: { actions: act(S) } } });
 */
export function act(action: Action): Act {
  const environment = ({ system }: Pick<AnyActorRef, 'system'>) => system.get(ENVIRONMENT);
  const event: ActEvent = { type: 'ACT', action };
  return Object.assign(sendTo(environment, event), { action }) as Act;
}
