import { machines, run, runPhase } from 'tilewright';
import { neighbour } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import * as unaided from './invariants/unaided.ts';

/** Runs an instance, and reports the invariants that break and what no single configuration shows. */
export function watch(instance) {
  const depot = runPhase(machines['depot/BuildDepot'], instance, {});
  const { outcome, halted, error, actions } = run(instance, {
    algorithm: 'unaided',
    actions: true,
  });
  const [tiles, target] = [new Shape(depot.configuration.tiles), new Shape(instance.target)];
  const [top] = [...tiles].sort((a, b) => a[1] - b[1]);
  const root = neighbour(top, 0);
  const [events, broken] = [new Set(), new Set()];
  let [agent, previous] = [depot.configuration.agent, undefined];
  let [bridges, probed, walked] = [new Shape(), new Shape(), new Map()];
  let [trips, deepest, mostWalked] = [0, 0, 0];

  for (const letter of actions.slice(depot.steps)) {
    const isInDepot = agent[0] === root[0] && agent[1] > root[1];
    if (letter === 'L' && isInDepot) {
      const rest = [...tiles].filter((tile) => String(tile) !== String(agent));
      const lifted = { tiles: rest, target: instance.target, agent, carrying: true };
      const context = { phase: 'LiftDepotTile' };
      // They speak only of these moments, and asking them at every step takes far longer.
      for (const [claim, holds] of Object.entries(unaided.invariants))
        if (!holds(lifted, context)) broken.add(claim);
      const { built, loose, demand } = unaided.afterLift(lifted, context);
      [bridges, probed, walked] = [loose, new Shape(), new Map()];
      deepest = Math.max(deepest, bridges.size);
      if (unaided.encloses(new Shape([...built, ...loose]), demand))
        events.add('a bridge encloses demand');
      trips++;
    } else if (letter === 'L' && bridges.has(agent)) {
      const isGapFilled = tiles.has(previous);
      events.add(isGapFilled ? 'closed by the last tile' : 'closed on the way back');
    } else if (letter === 'P' && !target.has(agent)) {
      if (probed.has(previous)) events.add('second pocket');
      probed.add(previous);
    }
    if (letter === 'L') tiles.delete(agent);
    else if (letter === 'P') tiles.add(agent);
    else {
      [previous, agent] = [agent, neighbour(agent, Number(letter))];
      const move = `${previous} ${letter}`;
      walked.set(move, (walked.get(move) ?? 0) + 1);
      mostWalked = Math.max(mostWalked, walked.get(move));
    }
  }
  return {
    outcome,
    halted,
    error,
    broken: [...broken],
    events: [...events],
    trips,
    deepest,
    mostWalked,
  };
}
