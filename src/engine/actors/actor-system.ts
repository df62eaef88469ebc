import { type ActorOptions, type AnyActorLogic, type AnyActorRef, createActor } from 'xstate';
import { ENVIRONMENT } from '../../../machines/builder/protocol.ts';
import { agentIds, latticeEnvironment, type TickEvent } from '../../environment/actor.ts';
import { MachineError, messageOf } from '../../errors.ts';
import type { Action } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import { firstState } from '../admission/admit.ts';
import type { Label, PhaseLabels } from '../program/phase-counter.ts';
import type { Program } from '../program/program.ts';
import { viewFor } from '../readers/view-classes.ts';
import { AgentActor, TableCheck } from './agent-actor.ts';

export interface InspectOptions {
  /** XState's inspection observer, which sees the environment and every machine. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'];
}

/** One look of one agent. */
interface Look {
  readonly agent: number;
  readonly view: ViewCode;
  readonly crowd: CrowdCode;
  /** The steps of the run so far, for a message. */
  readonly steps: number;
  readonly perform: (action: Action, label: Label) => void;
}

/** The environment as a service, with an actor under it for each agent. */
export class ActorSystem {
  readonly agents: readonly AgentActor[];
  readonly #labels: PhaseLabels;
  readonly #environment: AnyActorRef;
  #current: { view: ViewCode; crowd: CrowdCode; perform(action: Action): void } | undefined;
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
      (id, agent) => new AgentActor(children[id] ?? environment, tableChecks[agent]),
    );
    this.#labels = labels;
    this.#environment = environment;
    environment.start();
  }

  /** Shows an agent its view, and returns the action with which it answers. */
  look({ agent, view, crowd, steps, perform }: Look): Action | undefined {
    const actor = this.agents[agent] as AgentActor;
    const expected = actor.tableCheck?.look(view, crowd);
    const label = actor.labelAmong(this.#labels);
    let answer: Action | undefined;
    this.#current = {
      view,
      crowd,
      perform(action) {
        answer = action;
        perform(action, label);
      },
    };
    this.#environment.send({ type: 'TICK', agent } satisfies TickEvent);
    const fault = (what: string) =>
      new MachineError(`machine ${this.#labels.phaseOf(label)}, after step ${steps}, ${what}`);
    if (this.#failure) throw fault(`throws: ${messageOf(this.#failure.cause)}`);
    if (actor.tableCheck && expected !== answer)
      throw fault('is not a finite automaton: it answers one state and view in two ways');
    return answer;
  }
}
