import { createInspector } from '@statelyai/inspect';
import type { ActorRefLike, InspectionEvent } from 'xstate';
import { ActorSimulation } from '../../engine/actor-simulation.ts';
import type { Program } from '../../engine/program.ts';
import type { Instance } from '../../instances/instance.ts';

/** The library's default of 10 cuts nested machines short. */
const DEPTH = 64;
/** Of a longer way, only the last steps are reported. */
const REPORTED_STEPS = 20;

/** The same run as real actors, which report to an inspector. They only go forward. */
export class Mirror {
  readonly simulation: ActorSimulation;
  /** The arrival of each living actor that the inspector has not heard of, and its latest state. */
  readonly #unreported = new Map<ActorRefLike, InspectionEvent[]>();
  readonly #report: (event: InspectionEvent) => void;
  #isQuiet = true;

  constructor(program: Program, instance: Instance, send: (message: unknown) => void) {
    const { inspect } = createInspector(
      { send: (message) => send(JSON.parse(JSON.stringify(message))) },
      { serializationDepthLimit: DEPTH },
    );
    this.#report = (event) => inspect.next?.(event);
    this.simulation = new ActorSimulation(program, instance, {
      inspect: (event) => (this.#isQuiet ? this.#note(event) : this.#report(event)),
    });
  }

  /** Goes toward a step until the clock passes the deadline. Says whether it has arrived. */
  approach(goal: number, deadline: number): boolean {
    const { simulation } = this;
    while (performance.now() < deadline) {
      this.#isQuiet = goal - simulation.steps > REPORTED_STEPS;
      if (!this.#isQuiet) {
        for (const event of [...this.#unreported.values()].flat()) this.#report(event);
        this.#unreported.clear();
      }
      if (simulation.steps >= goal || simulation.ending) return true;
      simulation.advance(1);
    }
    return false;
  }

  #note(event: InspectionEvent): void {
    if (event.type === '@xstate.actor') this.#unreported.set(event.actorRef, [event]);
    if (event.type !== '@xstate.snapshot') return;
    const arrival = this.#unreported.get(event.actorRef)?.find(({ type }) => type !== event.type);
    if (arrival && event.snapshot.status !== 'active') this.#unreported.delete(event.actorRef);
    else this.#unreported.set(event.actorRef, arrival ? [arrival, event] : [event]);
  }
}
