import type { TableSimulation } from '../../engine/single-agent/table-simulation.ts';
import type { Node } from '../../lattice/node.ts';
import type { History } from './history.ts';
import type { Shown } from './shown-simulation.ts';
import { ShownTeam } from './shown-team.ts';

/** After step `to`, the run is as it was after step `from`. They are equal if it stands still. */
export interface Loop {
  readonly from: number;
  readonly to: number;
  /** Whether it is so in another place, because the agent takes the tiles along. */
  readonly drifts: boolean;
}

/** The loop of a run that has ended in one. A probe is a spare simulation that ignores loops. */
export function findLoop(history: History, startProbe: () => Shown): Loop | undefined {
  const { length, ending } = history;
  if (ending?.outcome !== 'looping') return undefined;
  const probe = startProbe();
  // A team loops only by standing still, and the engine's message names the agent that does.
  if (probe instanceof ShownTeam) return undefined;
  const [, period] = /^the run repeats its last (\d+) steps/.exec(ending.error ?? '') ?? [];
  if (period) return firstRound(history, probe, Number(period));
  if (ending.error?.startsWith('the agent moves the tiles')) return lastRound(history, probe);
  return { from: length, to: length, drifts: false };
}

/** The engine notices a loop late. A moment that recurs is followed by such, so halving finds the first. */
function firstRound(history: History, probe: TableSimulation, period: number): Loop {
  const stateAfter = (step: number) => {
    history.rewind(probe, step);
    probe.advance(step - probe.steps);
    return wholeState(probe, [0, 0]);
  };
  let [low, high] = [0, history.length - period];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (stateAfter(middle) === stateAfter(middle + period)) high = middle;
    else low = middle + 1;
  }
  return { from: low, to: low + period, drifts: false };
}

/** Runs on from the end until all is the same as seen from the agent. */
function lastRound(history: History, probe: TableSimulation): Loop | undefined {
  const { length } = history;
  history.finish(probe);
  probe.ending = undefined;
  const [control, last] = [probe.controlState(), wholeState(probe, probe.world.agent)];
  for (let period = 1; period <= length && !probe.ending; period++) {
    probe.advance(1);
    if (probe.controlState() === control && wholeState(probe, probe.world.agent) === last) {
      return { from: length - period, to: length, drifts: true };
    }
  }
  return undefined;
}

/** All that decides how a run goes on, as text, with its nodes counted from an origin. */
function wholeState(simulation: TableSimulation, [originX, originY]: Node): string {
  const { tiles, pebbles, agent, carrying, counter } = simulation.world.configuration();
  const places = (nodes: readonly Node[]) =>
    nodes.map(([x, y]) => `${x - originX} ${y - originY}`).sort();
  const layout = [tiles, pebbles, [agent]].map(places);
  return JSON.stringify([simulation.controlState(), carrying, counter, layout]);
}
