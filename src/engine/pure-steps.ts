import {
  type AnyActorRef,
  type AnyActorScope,
  type AnyEventObject,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  createEmptyActor,
} from 'xstate';

export interface PureStep {
  readonly snapshot: AnyMachineSnapshot;
  /** The events that the machine would send. Nothing is executed. */
  readonly sent: readonly AnyEventObject[];
}

const idle = createEmptyActor();
const ignore = () => {};

/** A scope in which a machine's step executes nothing, and only tells what it would send. */
export function inertScope(
  self: AnyActorRef,
  onSend: (event: AnyEventObject) => void,
): AnyActorScope {
  return {
    self,
    system: self.system,
    id: self.id,
    sessionId: self.sessionId,
    logger: ignore,
    defer: ignore,
    emit: ignore,
    stopChild: ignore,
    actionExecutor: ({ type, params }) => {
      if (type === 'xstate.sendTo') onSend((params as { event: AnyEventObject }).event);
    },
  };
}

/** XState's own `transition` builds an actor and a system for each call, at twice the cost. */
function pureStep(step: (scope: AnyActorScope) => AnyMachineSnapshot): PureStep {
  const sent: AnyEventObject[] = [];
  const snapshot = step(inertScope(idle, (event) => sent.push(event)));
  if (snapshot.status === 'error') throw snapshot.error;
  return { snapshot, sent };
}

export function firstStep(machine: AnyStateMachine, input: unknown): PureStep {
  return pureStep((scope) => machine.getInitialSnapshot(scope, input));
}

export function nextStep(from: AnyMachineSnapshot, event: AnyEventObject): PureStep {
  return pureStep((scope) => from.machine.transition(from, event, scope));
}
