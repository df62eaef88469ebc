import {
  type AnyActorLogic,
  type AnyActorScope,
  type AnyEventObject,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type AnyTransitionDefinition,
  type ExecutableActionObject,
  transition,
} from 'xstate';
import { ENVIRONMENT } from '../../../machines/builder/protocol.ts';
import { type Feature, FeatureUsed } from '../program/unsupported.ts';
import {
  isBuiltInAction,
  microstepIn,
  onParentUsed,
  onSpawn,
} from '../program/xstate-internals.ts';
import { MachineData } from './machine-data.ts';
import { withoutOutsideInput } from './outside-input.ts';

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
  return new StepRecorder(machine).take((scope) => machine.getInitialSnapshot(scope, input));
}

export function nextStep(from: AnyMachineSnapshot, event: AnyEventObject): PureStep {
  const { machine } = from;
  return new StepRecorder(machine).take((scope) => machine.transition(from, event, scope));
}

/** The event with which XState tells a caller that its callee has ended. */
export function doneEvent<TOutput>(actorId: string | undefined, output: TOutput) {
  return { type: `xstate.done.actor.${actorId}`, output, actorId };
}

interface BuiltInParams {
  readonly to?: unknown;
  readonly event: AnyEventObject;
  readonly delay?: unknown;
  readonly actorRef: CalleeActor;
  readonly input?: unknown;
}

/** Takes one step with XState's `transition`, in an actor system that holds only the environment. */
class StepRecorder {
  readonly #machine: AnyStateMachine;
  readonly #sent: AnyEventObject[] = [];
  readonly #taken: AnyTransitionDefinition[] = [];
  readonly #inputs = new Map<CalleeActor, unknown>();
  /** Kept here too, since a machine's own code could catch the exception. */
  #refused: Feature | undefined;
  readonly #refuseActors = () => this.#refuse('its own actor or the actor system');
  readonly #environment = {
    send: (event: AnyEventObject) =>
      event.type === 'ACT' ? this.#sent.push(event) : this.#refuse('sendTo'),
    getSnapshot: this.#refuseActors,
  };

  constructor(machine: AnyStateMachine) {
    this.#machine = machine;
  }

  take(step: (scope: AnyActorScope) => AnyMachineSnapshot): PureStep {
    // Given the machine itself, `transition` would start it anew for each step, and without input.
    const idle = { status: 'active' };
    const logic = {
      getInitialSnapshot: () => idle,
      transition: (_: unknown, __: unknown, scope: AnyActorScope) => step(this.#restrict(scope)),
    } as unknown as AnyActorLogic;
    const [snapshot, actions] = withoutOutsideInput(() => transition(logic, idle, { type: '' }));
    if (snapshot.status !== 'error') for (const action of actions) this.#execute(action);
    if (this.#refused) this.#refuse(this.#refused);
    if (snapshot.status === 'error') throw snapshot.error;
    return { snapshot, sent: this.#sent, taken: this.#taken, inputs: this.#inputs };
  }

  #restrict(scope: AnyActorScope): AnyActorScope {
    const { self, system } = scope;
    Object.assign(system, {
      get: (id: string) => (id === ENVIRONMENT ? this.#environment : this.#refuseActors()),
      getAll: this.#refuseActors,
    });
    Object.assign(self, { send: () => this.#refuse('sendTo'), getSnapshot: this.#refuseActors });
    onParentUsed(scope, () => this.#refuse('sendParent'));
    onSpawn(scope, () => this.#refuse('spawnChild'));

    const ownLimit = this.#machine.options?.maxIterations ?? Number.POSITIVE_INFINITY;
    let microstepsLeft = Number.isFinite(ownLimit) ? ownLimit + 2 : MAX_MICROSTEPS;
    system.inspect((event) => {
      const transitions = microstepIn(event);
      if (!transitions) return;
      if (microstepsLeft-- < 0)
        throw new Error('Infinite loop: eventless transitions or raised events go on without end');
      this.#taken.push(...transitions);
    });
    return scope;
  }

  #execute(action: ExecutableActionObject): void {
    const { type, exec } = action;
    const params = action.params as unknown as BuiltInParams;
    if (!exec) throw new Error(`the action "${type}" is not defined`);
    if (!isBuiltInAction(action)) this.#callFunction(action);
    else if (params?.delay !== undefined) this.#refuse('a delayed event');
    else if (type === 'xstate.spawnChild') this.#inputs.set(params.actorRef, params.input);
    else if (type === 'xstate.sendTo') {
      if (params.to !== this.#environment) this.#refuse('sendTo');
      this.#environment.send(params.event);
    }
  }

  /**
   * A plain function is called to see that it neither throws nor changes the context. It is called
   * for imagined views too, so what it prints would mislead.
   */
  #callFunction({ exec, info, params }: ExecutableActionObject): void {
    const data = MachineData.of(this.#machine);
    const before = data.keyOf(info.context);
    const methods = { ...console };
    const mute = () => {};
    Object.assign(console, { log: mute, info: mute, debug: mute, warn: mute, error: mute });
    try {
      exec?.(info, params);
    } finally {
      Object.assign(console, methods);
    }
    if (data.keyOf(info.context) !== before) this.#refuse('a change to its context in place');
  }

  #refuse(feature: Feature): never {
    this.#refused = feature;
    throw new FeatureUsed(feature);
  }
}
