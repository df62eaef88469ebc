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

/** The XState action that asks the environment to apply `action`. */
export function act(action: Action) {
  const environment = ({ system }: Pick<AnyActorRef, 'system'>) => system.get(ENVIRONMENT);
  const event: ActEvent = { type: 'ACT', action };
  // Charts name it by `action`.
  return Object.assign(sendTo(environment, event), { action });
}
