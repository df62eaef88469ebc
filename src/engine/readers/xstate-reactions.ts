import type {
  AnyActorScope,
  AnyEventObject,
  AnyMachineSnapshot,
  AnyStateMachine,
  AnyTransitionDefinition,
  ExecutableActionObject,
} from 'xstate';
import { ENVIRONMENT } from '../../../machines/builder/protocol.ts';
import { type Feature, FeatureUsed } from '../program/unsupported.ts';
import {
  builtInEffectOf,
  type CalleeActor,
  isBuiltInAction,
  isolate,
  microstepIn,
  ownMicrostepLimit,
  transitionWith,
} from '../program/xstate-internals.ts';
import { MachineData } from './machine-data.ts';
import { withoutConsole, withoutOutsideInput } from './replaced-globals.ts';

/** A machine's reaction as XState works it out, without any running actor. */
export interface XStateReaction {
  readonly snapshot: AnyMachineSnapshot;
  /** The events that the machine sends to the environment. */
  readonly sent: readonly AnyEventObject[];
  /** The transitions that it takes, including the eventless ones that its callees take as they start. */
  readonly taken: readonly AnyTransitionDefinition[];
  /** The input of each callee that it starts. */
  readonly inputs: ReadonlyMap<CalleeActor, unknown>;
}

/**
 * The most eventless transitions and raised events that may follow one look, unless the machine
 * sets its own limit.
 */
const MAX_MICROSTEPS = 1000;

export function firstReaction(machine: AnyStateMachine, input: unknown): XStateReaction {
  return new ReactionRecorder(machine).take((scope) => machine.getInitialSnapshot(scope, input));
}

export function nextReaction(from: AnyMachineSnapshot, event: AnyEventObject): XStateReaction {
  const { machine } = from;
  return new ReactionRecorder(machine).take((scope) => machine.transition(from, event, scope));
}

/** Takes one step with XState's `transition`, in an actor system that holds only the environment. */
class ReactionRecorder {
  readonly #machine: AnyStateMachine;
  readonly #sent: AnyEventObject[] = [];
  readonly #taken: AnyTransitionDefinition[] = [];
  readonly #inputs = new Map<CalleeActor, unknown>();
  /** The error is also stored, since the machine's own code could catch the exception. */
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

  take(step: (scope: AnyActorScope) => AnyMachineSnapshot): XStateReaction {
    const [snapshot, actions] = withoutOutsideInput(() =>
      transitionWith((scope) => step(this.#restrict(scope))),
    );
    if (snapshot.status !== 'error') for (const action of actions) this.#execute(action);
    if (this.#refused) this.#refuse(this.#refused);
    if (snapshot.status === 'error') throw snapshot.error;
    return { snapshot, sent: this.#sent, taken: this.#taken, inputs: this.#inputs };
  }

  #restrict(scope: AnyActorScope): AnyActorScope {
    isolate(scope, {
      actorNamed: (id) => (id === ENVIRONMENT ? this.#environment : this.#refuseActors()),
      onActorsUsed: this.#refuseActors,
      onSendToSelf: () => this.#refuse('sendTo'),
      onParentUsed: () => this.#refuse('sendParent'),
      onSpawn: () => this.#refuse('spawnChild'),
    });
    let microstepsLeft = ownMicrostepLimit(this.#machine) ?? MAX_MICROSTEPS;
    scope.system.inspect((event) => {
      const transitions = microstepIn(event);
      if (!transitions) return;
      if (microstepsLeft-- < 0)
        throw new Error('Infinite loop: eventless transitions or raised events go on without end');
      this.#taken.push(...transitions);
    });
    return scope;
  }

  #execute(action: ExecutableActionObject): void {
    if (!action.exec) throw new Error(`the action "${action.type}" is not defined`);
    if (!isBuiltInAction(action)) {
      this.#callFunction(action);
      return;
    }
    const { isDelayed, started, sent } = builtInEffectOf(action);
    if (isDelayed) this.#refuse('a delayed event');
    if (started) this.#inputs.set(started.actor, started.input);
    if (sent && sent.to !== this.#environment) this.#refuse('sendTo');
    if (sent) this.#environment.send(sent.event);
  }

  /**
   * A plain function is called to see that it neither throws nor changes the context. It is called
   * for imagined views too, where what it prints would mislead, so the console is muted.
   */
  #callFunction({ exec, info, params }: ExecutableActionObject): void {
    const data = MachineData.of(this.#machine);
    const before = data.keyOf(info.context);
    withoutConsole(() => exec?.(info, params));
    if (data.keyOf(info.context) !== before) this.#refuse('a change to its context in place');
  }

  #refuse(feature: Feature): never {
    this.#refused = feature;
    throw new FeatureUsed(feature);
  }
}
