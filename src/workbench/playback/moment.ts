import { shownPhase } from '../../algorithms/callee-steps.ts';
import type { Frame } from '../../engine/program/program.ts';
import { viewFor } from '../../engine/readers/view-classes.ts';
import type { Ending } from '../../engine/simulation/ending.ts';
import type { Direction } from '../../lattice/direction.ts';
import type { TeamView, View } from '../../lattice/view.ts';
import { type Scene, type Signal, sceneOf } from '../../render/scene/scene.ts';
import type { ChartedTrail, LastStep } from '../chart/last-step.ts';
import type { ShownRun } from './shown-run.ts';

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
  /** What the agent has, but cannot read. A part is absent if it has none. */
  readonly counter?: number;
  readonly pebblesInHand?: number;
  readonly north?: Direction;
  readonly ending: Ending | undefined;
  readonly team?: TeamMoment;
}

export interface TeamMoment {
  /** The agent whose phase, stack and view the moment holds. */
  readonly agent: number;
  readonly signal: Signal | undefined;
  /** Turns a signal in the view into the value that the scene has for it. */
  readonly nameSignal: (value: Signal) => Signal;
  readonly lastAgent: number;
  readonly rounds: number;
  readonly steps: number;
}

/** What the page counts in this run. */
export const unitOf = ({ team }: Moment) => (team ? 'turn' : 'step');

/** Of a team, it shows the chosen agent, or else the one that had the last turn. */
export function momentOf(run: ShownRun, trail: ChartedTrail, chosen?: number): Moment {
  const { simulation, ending, world, nameSignal } = run;
  const { lastAgent, rounds, steps, isTeam } = simulation;
  const agent = chosen !== undefined && chosen < world.bodies.length ? chosen : lastAgent;
  const body = world.body(agent);
  const scene = withNamedSignals(sceneOf(simulation, trail.moves(run.steps), agent), run);
  const stack = simulation.agent(agent).stack();
  const aid = agent === 0 || world.variant.aidFor === 'all' ? world.aid : 'none';
  const crowd = world.crowdAround(body);
  return {
    steps: run.steps,
    phase: shownPhase(simulation, agent),
    ending,
    scene,
    stack,
    lastSteps: trail.lastSteps(run, agent),
    view: viewFor(stack.at(-1)?.machine, world.look(body, crowd), crowd),
    demand: world.demand,
    ...(aid === 'counter' && { counter: body.counter }),
    ...(aid === 'pebbles' && { pebblesInHand: body.pebbles }),
    north: scene.norths?.[agent],
    ...(isTeam && {
      team: { agent, signal: scene.signals?.[agent], nameSignal, lastAgent, rounds, steps },
    }),
  };
}

function withNamedSignals(scene: Scene, { nameSignal }: ShownRun): Scene {
  if (!scene.signals) return scene;
  return {
    ...scene,
    signals: scene.signals.map((value) => (value === undefined ? value : nameSignal(value))),
    signalValues: scene.signalValues?.map(nameSignal),
  };
}
