import { type ActorOptions, type AnyActorLogic, type AnyActorRef, createActor } from 'xstate';
import { ENVIRONMENT } from '../../../machines/builder/protocol.ts';
import { agentIds, latticeEnvironment, type TickEvent } from '../../environment/actor.ts';
import { messageOf } from '../../errors.ts';
import { firstState } from '../checks/check-automaton.ts';
import type { PhaseLabels } from '../program/phase-counter.ts';
import type { Program } from '../program/program.ts';
import { viewFor } from '../readers/view-classes.ts';
import { ActorAgent, type Look, TableCheck } from './actor-agent.ts';

export interface InspectOptions {
  /** XState's inspection observer, which sees the environment and every machine. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'];
}

/** The environment as a service, with an actor under it for each agent. */
export class ActorSystem {
  readonly agents: readonly ActorAgent[];
  readonly #environment: AnyActorRef;
  #current: Look | undefined;
  #failure: { readonly cause: unknown } | undefined;

  constructor(program: Program, count: number, labels: PhaseLabels, { inspect }: InspectOptions) {
    const { machine, input, trusted } = program;
    const ids = agentIds(machine, count);
    const tableChecks = ids.map(() => (trusted ? undefined : new TableCheck(firstState(program))));
    const logic = latticeEnvironment(
      {
        viewFor: (asking) => viewFor(asking, this.#current?.view ?? 0, this.#current?.crowd ?? 0),
        perform: (action) => this.#current?.perform(action),
      },
      machine,
      ids,
      input,
    );
    const environment = createActor(logic, { systemId: ENVIRONMENT, inspect });
    environment.subscribe({
      error: (cause) => {
        this.#failure = { cause };
      },
    });
    const { children } = environment.getSnapshot();
    this.agents = ids.map(
      (id, agent) =>
        new ActorAgent(children[id] ?? environment, labels, tableChecks[agent], (look) =>
          this.#show(agent, look),
        ),
    );
    this.#environment = environment;
    environment.start();
  }

  /** Shows an agent its view. The environment passes any action that comes back to `perform`. */
  #show(agent: number, look: Look): void {
    this.#current = look;
    this.#environment.send({ type: 'TICK', agent } satisfies TickEvent);
    if (this.#failure) look.fail(`throws: ${messageOf(this.#failure.cause)}`);
  }
}
