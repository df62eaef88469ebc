import type { AnyTransitionDefinition } from 'xstate';
import type { MachineState } from '../../engine/tables/machine-state.ts';
import { isInputError } from '../../errors.ts';
import { Trail } from '../../render/scene/trail.ts';
import { type BeforeStep, type RunningMachine, retrace, stepOn } from '../playback/retrace.ts';
import type { ShownRun } from '../playback/shown-run.ts';

/** What one running machine did in the last step. */
export interface LastStep {
  readonly hasJustStarted: boolean;
  /** In order. There are several if some looks led to no step. */
  readonly taken: readonly AnyTransitionDefinition[];
}

/** A step that takes more looks than this, as in counting down from a large number, is not retraced. */
const MAX_LOOKS = 500;

/** A trail that also tells the last step's transitions, which the engine's tables do not keep. */
export class ChartedTrail extends Trail {
  #before: BeforeStep | undefined;

  override step(run: ShownRun): void {
    this.watch(run);
    super.step(run);
  }

  /** Notes where a run is, just before it goes on. */
  watch(run: ShownRun): void {
    this.#before = run.beforeStep();
  }

  /** For each frame of an agent's stack. There are none unless it took the last step, and was watched. */
  lastSteps({ steps, ending, simulation }: ShownRun, agent: number): readonly LastStep[] {
    const states = simulation.agent(agent).states();
    if (steps === 0 && !ending) return states.map(() => ({ hasJustStarted: true, taken: [] }));
    const before = this.#before;
    // A single agent may halt, or fail, some looks after its last step.
    const isWatched =
      before?.steps === steps - 1 || (ending && !simulation.isTeam && before?.steps === steps);
    if (!isWatched || before?.agent !== agent) return [];
    return lastStepsSince(before, simulation.steps > before.stepsTaken, states);
  }
}

/** Unless the step that is retraced arrives where the engine did, nothing is claimed. */
function lastStepsSince(before: BeforeStep, hasStepped: boolean, arrival: readonly MachineState[]) {
  try {
    const running = retrace(before, { hasStepped, maxLooks: MAX_LOOKS });
    if (arrival.some((state, depth) => running[depth]?.state !== state)) return [];
    return running.map((each, depth) => lastStepOf(each, running.slice(0, depth)));
  } catch (error) {
    // The engine meets the same fault in the machine, and reports it.
    if (isInputError(error)) return [];
    throw error;
  }
}

function lastStepOf(running: RunningMachine, callers: readonly RunningMachine[]): LastStep {
  const { state, hasJustStarted, events } = running;
  // The step that starts a callee also holds the eventless transitions with which that begins.
  const start = hasJustStarted ? callers.flatMap(({ events: theirs }) => theirs).slice(-1) : [];
  const taken = [...start, ...events].flatMap((event) => stepOn(event).taken);
  return { hasJustStarted, taken: taken.filter(({ source }) => source.machine === state.machine) };
}
