import {
  type ActorOptions,
  type AnyActorLogic,
  type AnyActorRef,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  createActor,
} from 'xstate';
import { ENVIRONMENT } from '../../machines/base/protocol.ts';
import { callChain, latticeEnvironment, type TickEvent } from '../environment/actor.ts';
import type { Configuration } from '../environment/world.ts';
import { MachineError, messageOf } from '../errors.ts';
import { type Action, isStep, letterOf } from '../lattice/action.ts';
import { firstState } from './admission/admit.ts';
import { looks } from './machine-structure.ts';
import { type Label, PhaseLabels } from './phase-counter.ts';
import { type Frame, type Program, stateName } from './program.ts';
import { snapshotKey } from './readers/machine-data.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';
import { CallStack } from './tables/call-stack.ts';
import { type MachineState, neverLooks, STATE_CALLS } from './tables/machine-state.ts';

export interface ActorSimulationOptions extends SimulationOptions {
  /** XState's inspection observer, which sees the environment and every machine. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'];
}

/** Runs a machine as real XState actors, with the environment as a service. */
export class ActorSimulation extends Simulation {
  readonly #environment: AnyActorRef;
  readonly #agent: AnyActorRef;
  /** Follows an untrusted machine through its tables, which refuse one that is not finite. */
  readonly #shadow: CallStack<MachineState> | undefined;
  #acting: Label = 0;
  #action: Action | undefined;
  #failure: { readonly cause: unknown } | undefined;

  constructor(program: Program, start: Configuration, options: ActorSimulationOptions = {}) {
    super(program, start, options, new PhaseLabels());
    const first = program.trusted ? undefined : firstState(program);
    this.#shadow = first && new CallStack(STATE_CALLS, [first]);
    if (first) this.#moveShadow(first);
    const lattice = { look: () => this.world.look(), perform: (a: Action) => this.#act(a) };
    const logic = latticeEnvironment(lattice, program.machine, program.input);
    const environment = createActor(logic, { systemId: ENVIRONMENT, inspect: options.inspect });
    environment.subscribe({
      error: (cause) => {
        this.#failure = { cause };
      },
    });
    this.#environment = environment;
    this.#agent = callChain(environment)[1] ?? environment;
    environment.start();
    if (this.#halted) this.conclude(undefined, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) this.cycle();
  }

  /** One look, and its action if it has one. */
  cycle(): void {
    if (this.ending) return;
    const expected = this.#shadow?.top.answer(this.world.look());
    // The shadow goes first, since actors would never come back from an endless chain of calls.
    if (expected) this.#moveShadow(expected.next);
    this.#acting = this.#label();
    this.#action = undefined;
    this.#environment.send({ type: 'TICK' } satisfies TickEvent);
    if (this.#failure) throw this.#machineError(`throws: ${messageOf(this.#failure.cause)}`);
    if (expected && expected.action !== this.#action) {
      throw this.#machineError(
        'is not a finite automaton: it answers one state and view in two ways',
      );
    }
    if (!this.ending) this.conclude(this.#action, this.#halted);
  }

  get phase(): string {
    return this.phaseCounter.labels.phaseOf(this.#label());
  }

  states(): MachineState[] {
    return this.#shadow?.entries() ?? [];
  }

  stack(): Frame[] {
    return this.#snapshots().map(({ machine, value, context }) => ({
      machine: machine as AnyStateMachine,
      state: stateName(value),
      context: context ?? {},
    }));
  }

  output(): unknown {
    return this.#agent.getSnapshot().output;
  }

  controlState(): string {
    return String(
      this.#shadow?.entries().map(({ id }) => id) ?? this.#snapshots().map(snapshotKey),
    );
  }

  get #halted(): boolean {
    return this.#agent.getSnapshot().status === 'done';
  }

  #snapshots(): AnyMachineSnapshot[] {
    const snapshots = callChain(this.#agent).map((actor) => actor.getSnapshot());
    return snapshots.filter(({ status }, depth) => depth === 0 || status === 'active');
  }

  #moveShadow(next: MachineState): void {
    if (this.#shadow?.goTo(next) === false) throw neverLooks(this.#shadow.top);
  }

  #label(): Label {
    const machines = this.#snapshots().map(({ machine }) => machine as AnyStateMachine);
    const depth = machines.findIndex(looks);
    // If none names LOOK, the depth is -1: the innermost machine takes it by a wildcard.
    const [phase = this.program.machine, callee] = machines.slice(depth);
    return this.phaseCounter.labels.of(phase.id, callee?.id);
  }

  #act(action: Action): void {
    this.#action = action;
    if (this.perform(action, this.#acting) && isStep(action)) this.onActions?.(letterOf(action));
  }

  #machineError(what: string): MachineError {
    const phase = this.phaseCounter.labels.phaseOf(this.#acting);
    return new MachineError(`machine ${phase}, after step ${this.steps}, ${what}`);
  }
}
