import { setTimeout as sleep } from 'node:timers/promises';
import type { StatelyInspectionEvent } from '@statelyai/inspect';
import type { AnyActorRef, InspectionEvent } from 'xstate';
import { type RunOptions, startRun } from '../../algorithms/run.ts';
import { observerFor } from '../../charts/inspector/observer.ts';
import { resumeAsActors } from '../../charts/inspector/resume.ts';
import { ActorSimulation } from '../../engine/actor-simulation.ts';
import type { Program } from '../../engine/program.ts';
import { Run } from '../../engine/run.ts';
import type { Simulation } from '../../engine/simulation.ts';
import { TeamSimulation } from '../../engine/team/team-simulation.ts';
import { validateConfiguration } from '../../engine/validate-configuration.ts';
import { callChain } from '../../environment/actor.ts';
import type { Configuration } from '../../environment/world.ts';
import { InputError } from '../../errors.ts';

export interface InspectedRunOptions extends Pick<RunOptions, 'algorithm' | 'maxSteps'> {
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
  readonly simulation: ActorSimulation;
  readonly #isPhase: boolean;
  readonly #viewers = new Set<(event: InspectionEvent) => void>();
  #root: AnyActorRef | undefined;

  private constructor(
    start: (inspect: (event: InspectionEvent) => void) => ActorSimulation,
    isPhase: boolean,
  ) {
    this.#isPhase = isPhase;
    this.simulation = start((event) => {
      this.#root ??= event.actorRef as AnyActorRef;
      for (const show of this.#viewers) show(event);
    });
  }

  /** The paper's algorithms get to `startAt` on the table engine, and other machines as actors. */
  static async start(instance: Configuration, options: InspectedRunOptions): Promise<InspectedRun> {
    const { algorithm, phase, maxSteps, startAt = 0, onProgress } = options;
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
    if (phase) validateConfiguration(instance);
    const { simulation: fast } = phase
      ? new Run(phase, instance, { maxSteps })
      : startRun(instance, { algorithm, maxSteps });
    if (fast instanceof TeamSimulation) throw new InputError('a team cannot be inspected');
    if (fast.ending) throw new InputError('the run is over before its first step');
    if (fast.program.trusted) await bringForward(fast, SLICE.table);
    const run = new InspectedRun(
      (inspect) =>
        fast.steps > 0
          ? resumeAsActors(fast, { maxSteps, inspect })
          : new ActorSimulation(fast.program, instance, { maxSteps, inspect }),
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
    const actors = this.#root ? callChain(this.#root) : [];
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
      simulation.cycle();
      await delivered();
    }
  }
}

/** A phase has done its job when it reaches a final state, whether or not the target is tiled. */
function outcomeOf({ ending }: Simulation, isPhase: boolean) {
  return isPhase && ending?.halted ? 'ended' : ending?.outcome;
}

/** The inspector sends each event from a timer, and reads a new actor's snapshot only then. */
function delivered(): Promise<void> {
  return sleep(0);
}
