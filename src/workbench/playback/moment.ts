import { shownPhase } from '../../algorithms/callee-steps.ts';
import type { Frame } from '../../engine/program/program.ts';
import { viewFor } from '../../engine/readers/view-classes.ts';
import type { Ending } from '../../engine/single-agent/simulation.ts';
import type { TeamView, View } from '../../lattice/view.ts';
import { decodeView } from '../../lattice/view-code.ts';
import { type Scene, type Signal, sceneOf, teamSceneOf } from '../../render/scene/scene.ts';
import { type ChartedTrail, type LastStep, lastStepsOf } from '../chart/last-step.ts';
import type { Shown } from './shown-simulation.ts';
import { ShownTeam, sightOf } from './shown-team.ts';

/** Everything that the page shows of one moment of a run. */
export interface Moment {
  /** In a team's run, the turns. */
  readonly steps: number;
  /** As the timeline names it: a user's phase goes with the machine that it is calling. */
  readonly phase: string;
  readonly scene: Scene;
  readonly stack: readonly Frame[];
  /** What each machine of the stack did in the last step, as far as that is known. */
  readonly lastSteps: readonly LastStep[];
  readonly view: View | TeamView;
  readonly demand: number;
  readonly counter: number;
  readonly ending: Ending | undefined;
  readonly team?: TeamMoment;
}

export interface TeamMoment {
  /** The agent whose phase, stack and view the moment holds. */
  readonly agent: number;
  readonly signal: Signal | undefined;
  readonly lastAgent: number;
  readonly rounds: number;
  readonly steps: number;
}

/** Of a team, it shows the chosen agent, or else the one that had the last turn. */
export function momentOf(simulation: Shown, trail: ChartedTrail, chosen?: number): Moment {
  if (simulation instanceof ShownTeam) return teamMomentOf(simulation, trail, chosen);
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

function teamMomentOf(shown: ShownTeam, trail: ChartedTrail, chosen?: number): Moment {
  const { team, ending, world } = shown;
  const { lastAgent, rounds, steps } = team;
  const agent = chosen ?? lastAgent;
  const scene = teamSceneOf(team, trail.moves(shown.steps), agent);
  const stack = team.stack(agent);
  const { view, crowd } = sightOf(world, agent);
  return {
    steps: shown.steps,
    phase: shownPhase(team, agent),
    ending,
    scene,
    stack,
    lastSteps: lastStepsOf(shown, agent),
    view: viewFor(stack.at(-1)?.machine, view, crowd),
    demand: world.demand,
    counter: world.counter,
    team: { agent, signal: scene.signals?.[agent], lastAgent, rounds, steps },
  };
}
