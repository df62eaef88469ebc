// Where the player's jumps end.
import { shownPhase } from '../../algorithms/callee-steps.ts';
import { Scheduler } from '../../engine/simulation/scheduler.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';
import type { History } from './history.ts';
import type { ShownRun } from './shown-run.ts';

/** To be asked after every step. */
export type Stop = () => boolean;

/** In a team, it stops when an agent's phase changes: the given one's, or else anyone's. */
function atNextPhase({ simulation }: ShownRun, agent: number | undefined): Stop {
  const phases = simulation.agents.map((_, index) => shownPhase(simulation, index));
  return () => {
    const index = agent ?? simulation.lastAgent;
    return shownPhase(simulation, index) !== phases[index];
  };
}

/** Stops when a tile is placed on a target node, or anywhere if there is no target. */
function atNextTile({ world, program }: ShownRun): Stop {
  const undelivered = () => (program.goal.needsTarget ? world.demand : world.tilesInHand);
  let most = undelivered();
  return () => {
    most = Math.max(most, undelivered());
    return undelivered() < most;
  };
}

export const STOPS = { phase: atNextPhase, delivery: atNextTile };

export type Jump = keyof typeof STOPS;

/**
 * The last step before `step` at which a jump stops, or else 0. A run cannot go backwards, so a spare
 * one goes through the stretches between checkpoints, the latest first. It yields after each step.
 */
export function* lastStopBefore(
  step: number,
  history: History,
  probe: ShownRun,
  nextStop: () => Stop,
): Generator<undefined, number> {
  for (let end = Math.min(step, history.length) - 1; end > 0; ) {
    history.rewind(probe, end - 1);
    const start = probe.steps;
    let [isStop, last] = [nextStop(), 0];
    while (probe.steps < end && !probe.ending) {
      probe.advance(1);
      if (isStop()) [isStop, last] = [nextStop(), probe.steps];
      yield;
    }
    if (last > 0) return last;
    end = start;
  }
  return 0;
}

/** The nearest turn after `turn`, or with `way` -1 before it, with which a round ends. */
export function roundEnd(instance: Instance, turn: number, way: 1 | -1): number {
  const { schedule = [], cycle } = instance;
  const agents = agentsOf(instance).length;
  const seeded = (turn - schedule.length) / agents;
  const round = way === 1 ? Math.floor(seeded) + 1 : Math.ceil(seeded) - 1;
  if (round > 0 && !cycle) return schedule.length + round * agents;

  const scheduler = new Scheduler(instance);
  const ends: number[] = [];
  while (scheduler.turns <= (cycle ? turn + agents : schedule.length)) {
    const { rounds, turns } = scheduler;
    scheduler.next();
    if (scheduler.rounds > rounds) ends.push(turns);
  }
  return (way === 1 ? ends.find((end) => end > turn) : ends.findLast((end) => end < turn)) ?? 0;
}
