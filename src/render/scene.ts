import { declarationOf } from '../../machines/base/automaton.ts';
import { direction } from '../../machines/base/domain.ts';
import type { Frame } from '../engine/program.ts';
import type { Simulation } from '../engine/simulation.ts';
import type { Direction } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';

/** A lattice edge that the agent has walked. */
export type Move = readonly [from: Node, to: Node];

/** What a picture shows. Every instance and every configuration is one. */
export interface Scene {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  readonly agent?: Node;
  readonly carrying?: boolean;
  readonly pebbles?: readonly Node[];
  /** The directions that the agent remembers, by the names of their fields. */
  readonly pointers?: Readonly<Record<string, Direction>>;
  readonly trail?: readonly Move[];
}

export function sceneOf(simulation: Simulation, trail: readonly Move[] = []): Scene {
  const innermost = simulation.ending?.halted ? undefined : simulation.stack().at(-1);
  return {
    ...simulation.world.configuration(),
    pointers: innermost && pointersOf(innermost),
    trail,
  };
}

/** The fields of a machine's context that are declared to hold a direction. */
export function pointersOf({ machine, context }: Frame): Record<string, Direction> {
  const memory = declarationOf(machine)?.memory ?? {};
  const pointers = Object.entries(context).filter(([field]) => memory[field] === direction);
  return Object.fromEntries(pointers) as Record<string, Direction>;
}

/** Every node that a picture of the scene must have room for. */
export function nodesOf({ tiles, target, agent, trail = [] }: Scene): Node[] {
  return [...tiles, ...target, ...(agent ? [agent] : []), ...trail.flat()];
}
