import { shownPhase } from '../../algorithms/callee-steps.ts';
import type { Frame } from '../../engine/program.ts';
import type { Ending } from '../../engine/simulation.ts';
import type { TableSimulation } from '../../engine/table-simulation.ts';
import type { View } from '../../lattice/view.ts';
import { decodeView } from '../../lattice/view-code.ts';
import { type Scene, sceneOf } from '../../render/scene.ts';
import type { ChartedTrail, LastStep } from '../chart/last-step.ts';

/** Everything that the page shows of one moment of a run. */
export interface Moment {
  readonly steps: number;
  /** As the timeline names it: a user's phase goes with the machine that it is calling. */
  readonly phase: string;
  readonly scene: Scene;
  readonly stack: readonly Frame[];
  /** What each machine of the stack did in the last step, as far as that is known. */
  readonly lastSteps: readonly LastStep[];
  readonly view: View;
  readonly demand: number;
  readonly counter: number;
  readonly ending: Ending | undefined;
}

export function momentOf(simulation: TableSimulation, trail: ChartedTrail): Moment {
  const { steps, ending, world } = simulation;
  return {
    steps,
    phase: shownPhase(simulation),
    ending,
    scene: sceneOf(simulation, trail.moves(steps)),
    stack: simulation.stack(),
    lastSteps: trail.lastSteps(simulation),
    view: decodeView(world.look()),
    demand: world.demand,
    counter: world.counter,
  };
}
