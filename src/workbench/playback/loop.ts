import type { History } from './history.ts';
import type { ShownRun } from './shown-run.ts';

/** After step `to`, the run is as it was after step `from`. They are equal if it stands still. */
export interface LoopSpan {
  readonly from: number;
  readonly to: number;
  /** Whether it is so in another place, because the agents take the tiles along. */
  readonly drifts: boolean;
}

/** The loop of a run that has ended in one. A probe is a spare run that ignores loops. */
export function findLoop(history: History, startProbe: () => ShownRun): LoopSpan | undefined {
  const { length, ending } = history;
  if (!ending?.loop) return undefined;
  const { kind } = ending.loop;
  if (kind === 'endless-turn' || kind === 'standstill')
    return { from: length, to: length, drifts: false };
  const probe = startProbe();
  const drifts = kind === 'drift';
  const period = periodAtEnd(history, probe, drifts);
  if (period === undefined) return undefined;
  const from = drifts ? length - period : firstRepetition(history, probe, period);
  return { from, to: from + period, drifts };
}

/** Runs on from the end until the state recurs. In a drift, it does so as seen from the leader. */
function periodAtEnd(history: History, probe: ShownRun, drifts: boolean): number | undefined {
  const { simulation, world } = probe;
  const loop = history.ending?.loop;
  if (loop?.kind === 'repetition' && !simulation.isTeam) return loop.period;
  history.finish(probe);
  simulation.ending = undefined;
  const layout = () => simulation.layoutFrom(drifts ? world.nodeOf(world.leader) : [0, 0]);
  const [memory, last] = [simulation.agent().memoryKey(), layout()];
  for (let period = 1; period <= history.length && !probe.ending; period++) {
    probe.advance(1);
    const mayRecur = simulation.isBetweenRounds && simulation.agent().memoryKey() === memory;
    if (mayRecur && layout() === last) return period;
  }
  return undefined;
}

/** The engine notices a loop late. Once a state recurs all later ones do, so halving finds the first. */
function firstRepetition(history: History, probe: ShownRun, period: number): number {
  const stateAfter = (step: number) => {
    history.rewind(probe, step);
    probe.advance(step - probe.steps);
    return probe.simulation.layoutFrom([0, 0]);
  };
  // The turns repeat only once the schedule is over.
  const { simulation } = probe;
  let [low, high] = [simulation.isTeam ? simulation.scheduledTurns : 0, history.length - period];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (stateAfter(middle) === stateAfter(middle + period)) high = middle;
    else low = middle + 1;
  }
  return low;
}
