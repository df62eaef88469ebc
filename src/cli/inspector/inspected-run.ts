import { setTimeout as sleep } from 'node:timers/promises';
import type { StatelyInspectionEvent } from '@statelyai/inspect';
import type { AnyActorRef, InspectionEvent } from 'xstate';
import { type RunOptions, startRun } from '../../algorithms/run.ts';
import { observerFor } from '../../charts/inspector/observer.ts';
import { resumeAsActors } from '../../charts/inspector/resume.ts';
import type { Program } from '../../engine/program/program.ts';
import { Run } from '../../engine/run.ts';
import { actorEngine } from '../../engine/simulation/engines.ts';
import { Simulation } from '../../engine/simulation/simulation.ts';
import { validateConfiguration } from '../../engine/validate-configuration.ts';
import type { Configuration } from '../../environment/configuration.ts';
import { InputError } from '../../errors.ts';

export interface InspectedRunOptions extends Pick<RunOptions, 'algorithm'> {
  /** A phase with its input, which runs alone in place of an algorithm. */
  readonly phase?: Program;
  /** How many steps are taken before anything is shown. */
  readonly startAt?: number;
  /** Hears of the way to `startAt`. */
  readonly onProgress?: (steps: number) => void;
}

/** Steps between two chances to show progress and to notice Ctrl-C. */
const SLICE = { table: 1 << 20, actors: 1 << 11 };

/** A run as real actors, which viewers can join at any step. */
export class InspectedRun {
  readonly simulation: Simulation;
  readonly #isPhase: boolean;
  readonly #viewers = new Set<(event: InspectionEvent) => void>();
  #root: AnyActorRef | undefined;

  private constructor(
    start: (inspect: (event: InspectionEvent) => void) => Simulation,
    isPhase: boolean,
  ) {
    this.#isPhase = isPhase;
    this.simulation = start((event) => {
      this.#root ??= event.actorRef as AnyActorRef;
      for (const show of this.#viewers) show(event);
    });
  }

  /** The paper's algorithms get to `startAt` on the table engine, and all else as actors. */
  static async start(instance: Configuration, options: InspectedRunOptions): Promise<InspectedRun> {
    const { algorithm, phase, startAt = 0, onProgress } = options;
    const bringForward = async (simulation: Simulation, slice: number) => {
      while (simulation.steps < startAt) {
        simulation.advance(Math.min(slice, startAt - simulation.steps));
        if (simulation.ending) {
          const outcome = outcomeOf(simulation, phase !== undefined);
          throw new InputError(
            `nothing follows step ${startAt}: the run ends at step ${simulation.steps} (${outcome})`,
          );
        }
        onProgress?.(simulation.steps);
        await sleep(0);
      }
    };
    if (phase) validateConfiguration(instance, phase.variant);
    const { simulation: fast } = phase
      ? new Run(phase, instance, {})
      : startRun(instance, { algorithm });
    if (fast.ending) throw new InputError('the run is over before its first step');
    const { program } = fast;
    if (program.trusted && !fast.isTeam) await bringForward(fast, SLICE.table);
    const run = new InspectedRun(
      (inspect) =>
        fast.steps > 0
          ? resumeAsActors(fast, { inspect }, instance.limits)
          : new Simulation(actorEngine({ inspect }), program, instance),
      phase !== undefined,
    );
    await bringForward(run.simulation, SLICE.actors);
    return run;
  }

  /** Set once the run is over. */
  get outcome() {
    return outcomeOf(this.simulation, this.#isPhase);
  }

  /**
   * Tells a viewer of the actors that are running, and of all that happens from now on. Returns
   * the function that ends this.
   */
  watch(send: (event: StatelyInspectionEvent) => void): () => void {
    const inspect = observerFor(send);
    const show = (event: InspectionEvent) => inspect.next?.(event);
    const actors = this.#root ? actorsUnder(this.#root) : [];
    for (const actorRef of actors) {
      const about = { actorRef, rootId: actors[0]?.sessionId ?? '' };
      const event = { type: 'xstate.init' };
      show({ ...about, type: '@xstate.actor' });
      show({ ...about, type: '@xstate.snapshot', event, snapshot: actorRef.getSnapshot() });
    }
    this.#viewers.add(show);
    return () => this.#viewers.delete(show);
  }

  /** Takes one step. When the promise settles, the viewers have been sent all its events. */
  async step(): Promise<void> {
    const { simulation } = this;
    const before = simulation.steps;
    await delivered();
    while (!simulation.ending && simulation.steps === before) {
      simulation.advanceTurns(1);
      await delivered();
    }
  }
}

/** An actor and all that run under it, each before its children. */
function actorsUnder(actor: AnyActorRef): AnyActorRef[] {
  const children = Object.values<AnyActorRef | undefined>(actor.getSnapshot().children);
  return [actor, ...children.flatMap((child) => (child ? actorsUnder(child) : []))];
}

/** A phase has done its job when it reaches a final state, whether or not the target is tiled. */
function outcomeOf({ ending }: Simulation, isPhase: boolean) {
  return isPhase && ending?.halted ? 'ended' : ending?.outcome;
}

/** The inspector sends each event from a timer, and reads a new actor's snapshot only then. */
function delivered(): Promise<void> {
  return sleep(0);
}
