// Where the player's jumps end.
import { shownPhase } from '../../algorithms/callee-steps.ts';
import { Scheduler } from '../../engine/team/scheduler.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';
import type { Shown } from './shown-simulation.ts';
import { ShownTeam } from './shown-team.ts';

/** To be asked after every step. */
export type Stop = () => boolean;

/** In a team, it stops when an agent's phase changes: the given one's, or else anyone's. */
export function atNextPhase(simulation: Shown, agent: number | undefined): Stop {
  if (!(simulation instanceof ShownTeam)) {
    const phase = shownPhase(simulation);
    return () => shownPhase(simulation) !== phase;
  }
  const { team } = simulation;
  const phases = team.world.bodies.map(({ index }) => shownPhase(team, index));
  return () => shownPhase(team, agent ?? team.lastAgent) !== phases[agent ?? team.lastAgent];
}

/** Stops when a tile is placed on a target node, or anywhere if there is no target. */
export function atNextTile({ world, program }: Shown): Stop {
  const inHand = () =>
    'bodies' in world
      ? world.bodies.filter(({ carrying }) => carrying).length
      : Number(world.carrying);
  const undelivered = () => (program.goal.needsTarget ? world.demand : inHand());
  let most = undelivered();
  return () => {
    most = Math.max(most, undelivered());
    return undelivered() < most;
  };
}

/** The nearest turn after `turn`, or with `way` -1 before it, with which a round ends. */
export function roundEnd(instance: Instance, turn: number, way: 1 | -1): number {
  const { schedule = [] } = instance;
  const agents = agentsOf(instance).length;
  const seeded = (turn - schedule.length) / agents;
  const round = way === 1 ? Math.floor(seeded) + 1 : Math.ceil(seeded) - 1;
  if (round > 0) return schedule.length + round * agents;

  const scheduler = new Scheduler(agents, 0, schedule);
  const ends: number[] = [];
  while (scheduler.turns <= schedule.length) {
    const { rounds, turns } = scheduler;
    scheduler.next();
    if (scheduler.rounds > rounds) ends.push(turns);
  }
  return (way === 1 ? ends.find((end) => end > turn) : ends.findLast((end) => end < turn)) ?? 0;
}
