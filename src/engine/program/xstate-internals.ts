// Everything that the engine uses of XState beyond its documented API. A test tries each of these
// on the oldest and the newest supported version.
import {
  type AnyActorLogic,
  type AnyActorScope,
  type AnyEventObject,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type AnyStateNode,
  type AnyTransitionDefinition,
  type ExecutableActionObject,
  type InspectionEvent,
  transition,
} from 'xstate';

export const XSTATE_VERSIONS = '5.19 or a later 5.x';

/** Whether some copy of XState 5 has made this object as a machine. */
export function hasMachineMark(value: object): boolean {
  return '__xstatenode' in value && 'resolveState' in value && 'root' in value;
}

/** In XState 4, a machine is its own root state. */
export function isVersion4Machine(value: unknown): boolean {
  return '__xstatenode' in Object(value) && 'withConfig' in Object(value);
}

export const VERSION_4_ADVICE = `made with XState 4, and Tilewright needs XState ${XSTATE_VERSIONS}`;

/** A snapshot's active states, in the order in which their eventless transitions are tried. */
export function activeNodes(snapshot: AnyMachineSnapshot): AnyStateNode[] {
  return snapshot._nodes;
}

/** The transitions of a microstep, or undefined for any other event. */
export function microstepIn(event: InspectionEvent): AnyTransitionDefinition[] | undefined {
  return event.type === '@xstate.microstep' ? event._transitions : undefined;
}

/** The event with which XState tells a caller that its callee has ended. */
export function doneEvent<TOutput>(actorId: string | undefined, output: TOutput) {
  return { type: `xstate.done.actor.${actorId}`, output, actorId };
}

/** How many microsteps a machine allows itself for one event, if it sets a limit. */
export function ownMicrostepLimit({ options }: AnyStateMachine): number | undefined {
  const limit = options?.maxIterations ?? Number.POSITIVE_INFINITY;
  return Number.isFinite(limit) ? limit + 2 : undefined;
}

/**
 * Runs `step` in the scope that XState's `transition` makes, where actions are listed and not run.
 * Given the machine itself, `transition` would start it anew for each step, and without input.
 */
export function transitionWith(
  step: (scope: AnyActorScope) => AnyMachineSnapshot,
): [AnyMachineSnapshot, ExecutableActionObject[]] {
  const idle = { status: 'active' };
  const logic = {
    getInitialSnapshot: () => idle,
    transition: (_: unknown, __: unknown, scope: AnyActorScope) => step(scope),
  } as unknown as AnyActorLogic;
  return transition(logic, idle, { type: '' });
}

/** A hook for each way in which a machine can affect something outside its own context. */
export interface Surroundings {
  actorNamed(id: string): unknown;
  onActorsUsed(): never;
  onSendToSelf(): never;
  /** `sendParent` starts by reading the parent. */
  onParentUsed(): never;
  /** A `spawn` in an `assign` is the only thing that XState defers instead of listing it. */
  onSpawn(): never;
}

export function isolate(scope: AnyActorScope, surroundings: Surroundings): void {
  const { actorNamed, onActorsUsed, onSendToSelf, onParentUsed, onSpawn } = surroundings;
  Object.assign(scope.system, { get: actorNamed, getAll: onActorsUsed });
  Object.assign(scope.self, { send: onSendToSelf, getSnapshot: onActorsUsed });
  Object.defineProperty(scope.self, '_parent', { get: onParentUsed });
  scope.defer = onSpawn;
}

/** XState makes an actor for each callee. Here it is never started. */
export interface CalleeActor {
  readonly logic: AnyStateMachine;
}

/** What one of XState's own actions would do. */
export function builtInEffectOf({ type, params }: ExecutableActionObject) {
  const { to, event, delay, actorRef, input } = (params ?? {}) as {
    to?: unknown;
    event: AnyEventObject;
    delay?: unknown;
    actorRef: CalleeActor;
    input?: unknown;
  };
  return {
    isDelayed: delay !== undefined,
    started: type === 'xstate.spawnChild' ? { actor: actorRef, input } : undefined,
    sent: type === 'xstate.sendTo' ? { to, event } : undefined,
  };
}

/**
 * XState lists its own actions as bound functions. The prefix of the type is not enough, since a
 * user could choose it too.
 */
export function isBuiltInAction({ type, exec }: ExecutableActionObject): boolean {
  return type.startsWith('xstate.') && exec?.name.startsWith('bound ') === true;
}

/**
 * The arguments that an action creator such as `raise` was given. XState keeps them as properties
 * of the action.
 */
export function argumentsOfAction(action: unknown) {
  const { type, to, delay } = action as { type?: string; to?: unknown; delay?: unknown };
  return { type, to, delay, isToParent: to === '#_parent' };
}
