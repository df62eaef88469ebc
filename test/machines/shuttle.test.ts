import fc from 'fast-check';
import { generate, machines, run, runPhase } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { targetTileArcs } from '../../machines/shared/target-edges.ts';
import { DIRECTIONS } from '../../src/lattice/direction.ts';
import { neighbour, neighbours } from '../../src/lattice/node.ts';
import { hexagon, Shape } from '../../src/lattice/shape.ts';
import { generated, seeded, sorted } from '../support/shapes.ts';
import * as shuttle from './invariants/shuttle.ts';

const HOLE_FREE = ['blob', 'strand', 'spiral', 'comb', 'porous', 'surrounded', 'honeycomb'];
const { 'shuttle/Fetch': fetch, 'shuttle/Carry': carry, 'shuttle/TestLap': testLap } = machines;

const column = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => [0, 2 * (from + i)]);
const solved = ({ target }) => ({ tiles: target, target, agent: target[0] });

function expectHalt(instance, algorithm = 'shuttle') {
  const result = run(instance, { algorithm });
  expect(result).toMatchObject({ outcome: 'solved', halted: true });
  return result;
}

describe('the lap test', () => {
  /** Runs TestLap from the north end of a column, and lists the ways in which it turned back. */
  function lapOf(tiles, target) {
    const ways = [];
    const noting = (name) => (args) => {
      const holds = testLap.implementations.guards[name](args);
      if (holds) ways.push(name);
      return holds;
    };
    const names = ['facesSupply', 'mayFaceNotch', 'facesMarker'];
    const guards = Object.fromEntries(names.map((name) => [name, noting(name)]));
    const noted = testLap.provide({ guards });
    const lap = () =>
      runPhase(noted, { tiles, target, agent: [0, 0] }, { outside: 0 }, { engine: 'xstate' });
    // Before its first run a machine is tried on imagined views, so only the second run counts.
    lap();
    ways.length = 0;
    const { output, configuration } = lap();
    expect(sorted(configuration.tiles)).toEqual(sorted(tiles));
    expect(configuration.agent).toEqual([0, 0]);
    return [output.exit, ...new Set(ways)];
  }

  const stem = column(0, 4);
  const [east, west, foot] = [
    [1, 5],
    [-1, 5],
    [0, 10],
  ];

  test('passes on a tiled target', () => {
    expect(lapOf(stem, stem)).toEqual(['finished', 'mayFaceNotch']);
  });

  test('fails at supply', () => {
    expect(lapOf([...stem, east], [...stem, west])).toEqual(['failed', 'facesSupply']);
  });

  test('fails at demand that lies unlike the notch', () => {
    expect(lapOf([...stem, west], [...stem, foot])).toEqual(['failed']);
  });

  const decoy = ['failed', 'mayFaceNotch', 'facesMarker'];

  test('fails at demand that lies like the notch, and takes the marker back', () => {
    const built = [...stem, [1, 9], [2, 8]];
    expect(lapOf([...built, west], [...built, [2, 6]])).toEqual(decoy);
  });

  test('passes exactly on tiled targets, from every corner, and leaves all tiles in place', () => {
    const check = ({ tiles, target }, exit) => {
      const [tiled, wanted] = [new Shape(tiles), new Shape(target)];
      const isCorner = (node) => {
        const around = neighbours(node).map((at) => ({
          tile: tiled.has(at),
          target: wanted.has(at),
        }));
        const isCalm = around.every((spot) => spot.tile === spot.target);
        return wanted.has(node) && isCalm && targetTileArcs({ around }).length === 1;
      };
      for (const agent of tiles.filter(isCorner)) {
        const outside = DIRECTIONS.find((each) => !tiled.has(neighbour(agent, each)));
        if (outside === undefined) continue;
        const { output, configuration } = runPhase(testLap, { tiles, target, agent }, { outside });
        expect(output.exit).toBe(exit);
        expect(sorted(configuration.tiles)).toEqual(sorted(tiles));
      }
    };
    const property = fc.property(generated(HOLE_FREE, 50), (instance) => {
      check(instance, 'failed');
      check(solved(instance), 'finished');
    });
    fc.assert(property, seeded(80));
  });
});

describe('the turn count affects the steps alone', () => {
  const doubting = fetch.provide({
    guards: { onCornerAfterThreeCircles: ({ event }) => targetTileArcs(event.view).length === 1 },
    actions: { stopCounting: fetch.implementations.actions.followTargetTiles },
  });
  const forgetful = carry.provide({ actions: { noteMoreDemand: () => {} } });
  const impatient = carry.provide({
    guards: {
      onBorderAfterThreeCircles: ({ event }) =>
        DIRECTIONS.some((each) => !event.view.around[each].target),
    },
  });

  test.each([
    ['a lap test', { Fetch: doubting, Carry: forgetful }],
    ['a search of the columns', { Carry: impatient }],
  ])('with %s at every chance, it halts on time in O(mn) steps', (_, actors) => {
    const machine = machines.shuttle.provide({ actors });
    let changed = 0;
    const property = fc.property(generated(HOLE_FREE, 60), (instance) => {
      const { steps, n, m } = expectHalt(instance, machine);
      expect(steps).toBeLessThanOrEqual(30 * (m + 1) * n);
      if (steps > expectHalt(instance).steps) changed++;
    });
    fc.assert(property, seeded(80));
    expect(changed).toBeGreaterThan(20);
  });
});

test('its invariants hold', () => {
  const property = fc.property(generated(HOLE_FREE, 24), (instance) => {
    expectHalt(instance, shuttle);
  });
  fc.assert(property, seeded(15));
});

test('halts without a step on a single tile', () => {
  expect(expectHalt(solved({ target: [[0, 0]] })).steps).toBe(0);
});

test('halts in O(n) steps when the target is tiled from the start', () => {
  const property = fc.property(generated(HOLE_FREE, 120), (instance) => {
    const { steps, n } = expectHalt(solved(instance));
    expect(steps).toBeLessThanOrEqual(14 * n);
  });
  fc.assert(property, seeded(100));
});

test('fills demand that is walled in, with supply from the end of a deep pocket', () => {
  const pocket = column(-6, -2).map(String);
  const target = hexagon([0, 0], 6).filter((node) => !pocket.includes(String(node)));
  const tiles = [...target.filter((node) => String(node) !== '0,6'), [0, -4]];
  for (const agent of tiles) {
    expect(expectHalt({ tiles, target, agent }).outcome).toBe('solved');
  }
  expect(expectHalt({ tiles, target, agent: [0, 12] }).phases.TraverseColumn).toBeGreaterThan(0);
});

test.each(['strand', 'spiral', 'line'])('with m fixed, steps grow linearly on %s', (family) => {
  for (const tiles of [200, 800, 3200]) {
    const { steps } = expectHalt(generate({ family, tiles, supply: 5, seed: 1 }));
    expect(steps).toBeLessThanOrEqual(40 * tiles);
  }
});
