import { machines, run, runPhase } from 'tilewright';
import { neighbour, neighbours } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { emptyRegions, floodParts } from '../support/shapes.ts';

// Watches a run of `unaided` through its actions alone, with coordinates that the agent lacks.

/** The invariants of docs/theory/unaided.md that do not hold between two trips, and the bridges. */
function inspect(tiles, target, root) {
  const broken = [];
  const claim = (words, holds) => holds || broken.push(words);
  const built = tiles.filter((node) => target.has(node));
  const demand = target.filter((node) => !tiles.has(node));
  const loose = tiles.filter((node) => !target.has(node));
  for (let node = neighbour(root, 3); loose.delete(node); ) node = neighbour(node, 3);
  const parts = floodParts(built).map((part) => new Shape(part));

  const enclosesDemand = (walls) =>
    walls.size > 0 &&
    emptyRegions(walls)
      .slice(1)
      .flat()
      .some((node) => demand.has(node));
  claim('1: built tiles enclose no demand', !enclosesDemand(built));

  const hangers = [{ root, feeder: 3 }];
  const banks = new Set();
  for (const bridge of loose) {
    const arms = [0, 1, 2, 3, 4, 5].filter((arm) => {
      const gap = neighbour(bridge, (arm + 2) % 6);
      const [u, outer, v, y, b] = [0, 1, 2, 3, 4].map((i) => neighbour(gap, (arm + i) % 6));
      const isPattern = built.has(u) && !built.has(outer) && built.has(v) && !target.has(y);
      if (!demand.has(gap) || !isPattern || !target.has(b)) return false;
      const rest = floodParts(target.filter((node) => String(node) !== String(gap)));
      const island = rest.find((part) => new Shape(part).has(b));
      claim('2: an island hangs on its gap alone', !new Shape(island).has(u));
      claim(
        '3: a bridge has work behind it',
        island.some((node) => demand.has(node)),
      );
      banks.add(parts.find((part) => part.has(u)));
      hangers.push({ root: b, feeder: arm });
      return true;
    });
    claim('2: supply is depot or bridge', arms.length === 1);
  }
  claim('3: the bridges form a chain', banks.size === loose.size);
  claim(
    '2: each part has a root',
    parts.length === hangers.filter((h) => built.has(h.root)).length,
  );
  for (const { root, feeder } of hangers) {
    const isAlone = !neighbours(root).some((node) => built.has(node));
    claim('4: the early fill', isAlone || !demand.has(neighbour(root, (feeder + 5) % 6)));
  }
  return {
    broken,
    bridges: loose,
    bridgeEncloses: enclosesDemand(new Shape([...built, ...loose])),
  };
}

/** Runs an instance, and reports broken invariants and the rare things that happened. */
export function watch(instance, algorithm = 'unaided') {
  const depot = runPhase(machines['depot/BuildDepot'], instance, {});
  const { outcome, halted, actions } = run(instance, { algorithm, actions: true });
  const [tiles, target] = [new Shape(depot.configuration.tiles), new Shape(instance.target)];
  const [top] = [...tiles].sort((a, b) => a[1] - b[1]);
  const root = neighbour(top, 0);
  const [broken, events] = [new Set(), new Set()];
  let [agent, previous] = [depot.configuration.agent, undefined];
  let [bridges, probed, walked] = [new Shape(), new Shape(), new Map()];
  let [trips, deepest, mostWalked] = [0, 0, 0];

  for (const letter of actions.slice(depot.steps)) {
    const isInDepot = agent[0] === root[0] && agent[1] > root[1];
    if (letter === 'L' && isInDepot) {
      const found = inspect(tiles, target, root);
      for (const words of found.broken) broken.add(words);
      [bridges, probed, walked] = [found.bridges, new Shape(), new Map()];
      deepest = Math.max(deepest, bridges.size);
      if (found.bridgeEncloses) events.add('a bridge encloses demand');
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
  return { outcome, halted, broken: [...broken], events: [...events], trips, deepest, mostWalked };
}
