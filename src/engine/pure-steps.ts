import {
  type AnyActorRef,
  type AnyActorScope,
  type AnyEventObject,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type AnyTransitionDefinition,
  createEmptyActor,
  type ExecutableActionObject,
  type InspectionEvent,
} from 'xstate';
import { ENVIRONMENT } from '../../machines/base/protocol.ts';
import { type Feature, FeatureUsed } from './admission/unsupported.ts';
import { keyOf } from './machine-data.ts';

/** XState makes an actor for each callee, which is never started. */
interface CalleeActor {
  readonly logic: AnyStateMachine;
}

/** One step of XState, taken without any running actor. */
export interface PureStep {
  readonly snapshot: AnyMachineSnapshot;
  /** The events that the machine sends to the environment. */
  readonly sent: readonly AnyEventObject[];
  /** The transitions that it takes, with the eventless ones by which its callees start. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** The input of each callee that it starts. */
  readonly inputs: ReadonlyMap<CalleeActor, unknown>;
}

/** The most eventless transitions and raised events that may follow one look, unless a machine says. */
const MAX_MICROSTEPS = 1000;

export function firstStep(machine: AnyStateMachine, input: unknown): PureStep {
  return pureStep(machine, () => machine.getInitialSnapshot(scope, input));
}

export function nextStep(from: AnyMachineSnapshot, event: AnyEventObject): PureStep {
  return pureStep(from.machine, () => from.machine.transition(from, event, scope));
}

/** Whether the copy of XState that made a machine reports its actions and microsteps to a scope. */
export function canStepPurely(machine: AnyStateMachine): boolean {
  try {
    const Machine = machine.constructor as new (config: object) => AnyStateMachine;
    const actions = ({ system }: AnyActorScope) => system.get(ENVIRONMENT).send({ type: 'ACT' });
    const probe = new Machine({ on: { LOOK: { actions } } });
    const { sent, taken } = nextStep(firstStep(probe, undefined).snapshot, { type: 'LOOK' });
    return sent.length === 1 && taken.length === 1 && current.functionsCalled === 1;
  } catch {
    return false;
  }
}

const blankRecord = (microstepsLeft: number) => ({
  sent: [] as AnyEventObject[],
  taken: [] as AnyTransitionDefinition[],
  inputs: new Map<CalleeActor, unknown>(),
  microstepsLeft,
  functionsCalled: 0,
  /** Kept here too, since a machine's own code could catch the exception. */
  feature: undefined as Feature | undefined,
});

/** Steps never overlap, so they share one scope, which writes here. */
let current = blankRecord(0);

/** XState's own `transition` builds an actor and a system for each call, and hides the microsteps. */
function pureStep(machine: AnyStateMachine, step: () => AnyMachineSnapshot): PureStep {
  const ownLimit = machine.options?.maxIterations ?? Number.POSITIVE_INFINITY;
  current = blankRecord(Number.isFinite(ownLimit) ? ownLimit + 2 : MAX_MICROSTEPS);
  const snapshot = step();
  const { sent, taken, inputs, feature } = current;
  if (feature) refuse(feature);
  if (snapshot.status === 'error') throw snapshot.error;
  return { snapshot, sent, taken, inputs };
}

function refuse(feature: Feature): never {
  current.feature = feature;
  throw new FeatureUsed(feature);
}

const ignore = () => {};
const refuseActors = () => refuse('its own actor or the actor system');

const environment = {
  send: (event: AnyEventObject) =>
    event.type === 'ACT' ? current.sent.push(event) : refuse('sendTo'),
  getSnapshot: refuseActors,
};

const idle = createEmptyActor();

const system = Object.assign(Object.create(idle.system), {
  get: (id: string) => (id === ENVIRONMENT ? environment : refuseActors()),
  getAll: refuseActors,
  _sendInspectionEvent(event: InspectionEvent) {
    if (event.type !== '@xstate.microstep') return;
    if (current.microstepsLeft-- < 0) {
      throw new Error('Infinite loop: eventless transitions or raised events go on without end');
    }
    current.taken.push(...event._transitions);
  },
});

const self: AnyActorRef = Object.create(idle, {
  system: { value: system },
  send: { value: () => refuse('sendTo') },
  getSnapshot: { value: refuseActors },
  _parent: { get: () => refuse('sendParent') },
});

const scope: AnyActorScope = {
  self,
  system,
  id: idle.id,
  sessionId: idle.sessionId,
  logger: ignore,
  // Only `spawn` inside an `assign` puts anything off without telling the executor.
  defer: () => refuse('spawnChild'),
  emit: ignore,
  stopChild: ignore,
  actionExecutor: execute,
};

interface BuiltInParams {
  readonly to?: unknown;
  readonly event: AnyEventObject;
  readonly delay?: unknown;
  readonly actorRef: CalleeActor;
  readonly input?: unknown;
}

function execute(action: ExecutableActionObject): void {
  const { type, exec } = action;
  const params = action.params as unknown as BuiltInParams;
  if (!exec) throw new Error(`the action "${type}" is not defined`);
  // XState hands its own actions over as bound functions, which the prefix alone could not prove.
  if (!type.startsWith('xstate.') || !exec.name.startsWith('bound ')) callFunction(action);
  else if (params?.delay !== undefined) refuse('a delayed event');
  else if (type === 'xstate.spawnChild') current.inputs.set(params.actorRef, params.input);
  else if (type === 'xstate.sendTo') {
    if (params.to !== environment) refuse('sendTo');
    environment.send(params.event);
  }
}

/**
 * A plain function is called to see that it neither throws nor changes the context. It is called
 * for imagined views too, so what it prints would mislead.
 */
function callFunction({ exec, info, params }: ExecutableActionObject): void {
  const before = keyOf(info.context);
  const methods = { ...console };
  Object.assign(console, { log: ignore, info: ignore, debug: ignore, warn: ignore, error: ignore });
  try {
    current.functionsCalled++;
    exec?.(info, params);
  } finally {
    Object.assign(console, methods);
  }
  if (keyOf(info.context) !== before) refuse('a change to its context in place');
}
