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
import { CallStack } from './call-stack.ts';
import { pairKey } from './machine-data.ts';
import { MachineTable } from './machine-table.ts';
import { type Account, accountOf } from './phase-tally.ts';
import { type Frame, type Program, stateName } from './program.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';

export interface ActorSimulationOptions extends SimulationOptions {
  /** XState's inspection observer, which sees the environment and every machine. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'];
}

/** Runs a machine as real XState actors, with the environment as a service. */
export class ActorSimulation extends Simulation {
  readonly #environment: AnyActorRef;
  readonly #agent: AnyActorRef;
  /** Follows an untrusted machine through its tables, which refuse one that is not finite. */
  readonly #shadow: CallStack | undefined;
  #acting: Account | undefined;
  #action: Action | undefined;
  #failure: { readonly cause: unknown } | undefined;

  constructor(program: Program, start: Configuration, options: ActorSimulationOptions = {}) {
    super(program, start, options);
    this.#shadow = program.trusted ? undefined : CallStack.start(program);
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
    const shadow = this.#shadow;
    const pair = shadow?.top.pair;
    const expected = pair?.table.answer(pair, this.world.look());
    // The shadow goes first, since actors would never come back from an endless chain of calls.
    if (expected) shadow?.goToPair(expected.next);
    this.#acting = this.#account();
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
    return this.#account().phase;
  }

  protected get stall(): string | undefined {
    return this.#shadow?.stall;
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
    return this.#shadow?.key() ?? this.#snapshots().map(pairKey).join();
  }

  get #halted(): boolean {
    return this.#agent.getSnapshot().status === 'done';
  }

  #snapshots(): AnyMachineSnapshot[] {
    const snapshots = callChain(this.#agent).map((actor) => actor.getSnapshot());
    return snapshots.filter(({ status }, depth) => depth === 0 || status === 'active');
  }

  #account(): Account {
    const machines = this.#snapshots().map(({ machine }) => machine as AnyStateMachine);
    const depth = machines.findIndex((machine) => MachineTable.of(machine).looks);
    // If none names LOOK, the depth is -1: the innermost machine takes it by a wildcard.
    const [phase = this.program.machine, callee] = machines.slice(depth);
    return accountOf(phase.id, callee?.id);
  }

  #act(action: Action): void {
    const account = this.#acting ?? this.#account();
    this.#action = action;
    if (!this.perform(action, account.phase) || !isStep(action)) return;
    this.tally.add(account, 1);
    this.onActions?.(letterOf(action));
  }

  #machineError(what: string): MachineError {
    return new MachineError(`machine ${this.#acting?.phase}, after step ${this.steps}, ${what}`);
  }
}
