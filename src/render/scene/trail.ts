import type { Simulation } from '../../engine/simulation/simulation.ts';
import { type Node, sameNode } from '../../lattice/node.ts';
import { nodeKey } from '../../lattice/shape.ts';
import type { Move } from './scene.ts';

/** What a trail needs of a run. */
export type Walk = Pick<Simulation, 'steps' | 'ending' | 'world' | 'advance'>;

function placesIn({ world }: Walk): Node[] {
  return world.bodies.map((body) => world.nodeOf(body));
}

/** The edges that were walked in the last steps. Each is kept once, however often it is walked. */
export class Trail {
  /** How many steps it covers. */
  readonly length: number;
  readonly #edges = new Map<number, { readonly move: Move; readonly step: number }>();

  constructor(length: number) {
    this.length = length;
  }

  /** Takes up to `stride` steps toward step `goal`, at full speed until the trail begins. */
  approach(simulation: Walk, goal: number, stride: number): void {
    const stop = Math.min(goal, simulation.steps + stride);
    const begin = goal - Math.min(this.length, Number.MAX_SAFE_INTEGER);
    simulation.advance(Math.max(0, Math.min(stop, begin) - simulation.steps));
    while (simulation.steps < stop && !simulation.ending) this.step(simulation);
  }

  step(simulation: Walk): void {
    const before = placesIn(simulation);
    simulation.advance(1);
    for (const [agent, to] of placesIn(simulation).entries()) {
      const from = before[agent] as Node;
      if (sameNode(from, to)) continue;
      // No two edges have the same midpoint.
      this.#edges.set(nodeKey(from) + nodeKey(to), { move: [from, to], step: simulation.steps });
    }
  }

  /** The trail as it is after step `now`. Older edges are forgotten. */
  moves(now: number): Move[] {
    for (const [key, { step }] of this.#edges) {
      if (step <= now - this.length) this.#edges.delete(key);
    }
    return Array.from(this.#edges.values(), ({ move }) => move);
  }

  clear(): void {
    this.#edges.clear();
  }
}
