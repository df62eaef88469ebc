// All that the engine takes from XState beyond its documented API. A test tries each of these on
// the oldest and the newest version of the range.
import type {
  AnyActorScope,
  AnyMachineSnapshot,
  AnyStateNode,
  AnyTransitionDefinition,
  ExecutableActionObject,
  InspectionEvent,
} from 'xstate';

export const XSTATE_VERSIONS = '5.19 or a later 5.x';

/** Whether some copy of XState has made this object as a machine. */
export function hasMachineMark(value: object): boolean {
  return '__xstatenode' in value && 'resolveState' in value;
}

/** A snapshot's active states, in the order in which their eventless transitions are tried. */
export function activeNodes(snapshot: AnyMachineSnapshot): AnyStateNode[] {
  return snapshot._nodes;
}

/** The transitions of a microstep, or undefined for any other event. */
export function microstepIn(event: InspectionEvent): AnyTransitionDefinition[] | undefined {
  return event.type === '@xstate.microstep' ? event._transitions : undefined;
}

/** Tells of each attempt to reach the parent, which is how `sendParent` starts. */
export function onParentUsed({ self }: AnyActorScope, listener: () => never): void {
  Object.defineProperty(self, '_parent', { get: listener });
}

/** Tells of each `spawn` in an `assign`, the only thing that a pure step puts off instead of listing. */
export function onSpawn(scope: AnyActorScope, listener: () => never): void {
  scope.defer = listener;
}

/** XState lists its own actions as bound functions, which the prefix alone could not prove. */
export function isBuiltInAction({ type, exec }: ExecutableActionObject): boolean {
  return type.startsWith('xstate.') && exec?.name.startsWith('bound ') === true;
}

/** What one of XState's action creators was given. It keeps that as properties. */
export function argumentsOfAction(action: unknown) {
  const { type, to, delay } = action as { type?: string; to?: unknown; delay?: unknown };
  return { type, to, delay, isToParent: to === '#_parent' };
}
