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
import { pairKey } from './machine-table.ts';
import { type Frame, type Program, phaseOf, stateName } from './program.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';
import { type Stack, StackTable } from './stack-table.ts';

export interface ActorSimulationOptions extends SimulationOptions {
  /** XState's inspection observer, which sees the environment and every machine. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'];
}

/** Runs a machine as real XState actors, with the environment as a service. */
export class ActorSimulation extends Simulation {
  readonly #environment: AnyActorRef;
  readonly #agent: AnyActorRef;
  readonly #stepsByPhase = new Map<string, number>();
  /** Follows an untrusted machine through its tables, which refuse one that is not finite. */
  readonly #shadow: { readonly table: StackTable; stack: Stack } | undefined;
  #phase = '';
  #action: Action | undefined;
  #failure: { readonly cause: unknown } | undefined;

  constructor(program: Program, start: Configuration, options: ActorSimulationOptions = {}) {
    super(program, start, options);
    if (!program.trusted) {
      const table = new StackTable(program);
      this.#shadow = { table, stack: table.start };
    }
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
    if (this.#halted) this.conclude(undefined, program.machine.id, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) this.cycle();
  }

  /** One look, and its action if it has one. */
  cycle(): void {
    if (this.ending) return;
    const shadow = this.#shadow;
    const expected = shadow?.table.cycle(shadow.stack, this.world.look());
    this.#phase = phaseOf(this.#snapshots());
    this.#action = undefined;
    this.#environment.send({ type: 'TICK' } satisfies TickEvent);
    if (this.#failure) throw this.#machineError(`throws: ${messageOf(this.#failure.cause)}`);
    if (shadow && expected) {
      if (expected.action !== this.#action) {
        throw this.#machineError(
          'is not a finite automaton: it answers one state and view in two ways',
        );
      }
      shadow.stack = expected.next;
    }
    if (!this.ending) this.conclude(this.#action, this.#phase, this.#halted);
  }

  phases(): Record<string, number> {
    return Object.fromEntries(this.#stepsByPhase);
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
    return this.#snapshots().map(pairKey).join();
  }

  get #halted(): boolean {
    return this.#agent.getSnapshot().status === 'done';
  }

  #snapshots(): AnyMachineSnapshot[] {
    return callChain(this.#agent).map((actor) => actor.getSnapshot());
  }

  #act(action: Action): void {
    this.#action = action;
    if (!this.perform(action, this.#phase) || !isStep(action)) return;
    this.#stepsByPhase.set(this.#phase, (this.#stepsByPhase.get(this.#phase) ?? 0) + 1);
    this.onActions?.(letterOf(action));
  }

  #machineError(what: string): MachineError {
    return new MachineError(`machine ${this.#phase}, after step ${this.steps}, ${what}`);
  }
}
