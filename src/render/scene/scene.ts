import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { ScaffoldingUse } from '../../../machines/contracts/catalog-section.ts';
import { ALGORITHMS } from '../../algorithms/built-in.ts';
import type { Frame, Program } from '../../engine/program/program.ts';
import type { Simulation } from '../../engine/simulation/simulation.ts';
import { agentsOf } from '../../instances/instance.ts';
import { type Direction, turn } from '../../lattice/direction.ts';
import type { Node } from '../../lattice/node.ts';
import { findScaffolding, type Scaffolding } from './scaffolding.ts';

/** A lattice edge that the agent has walked. */
export type Move = readonly [from: Node, to: Node];

export type Signal = boolean | number | string;

/** What a picture shows. Every instance and every configuration is one. */
export interface Scene {
  readonly name?: string;
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  readonly agent?: Node;
  readonly carrying?: boolean;
  /** A team, of which the first leads, with what each carries and shows. */
  readonly agents?: readonly Node[];
  /** The index of the leader where that is not 0, as in what one agent sees. -1 if it is absent. */
  readonly leader?: number;
  readonly loads?: readonly boolean[];
  readonly signals?: readonly (Signal | undefined)[];
  /** All that a signal can be, so that its letters and its key stay the same through a run. */
  readonly signalValues?: readonly Signal[];
  /** In a team, the agent whose `pointers` these are. By default the leader. */
  readonly chosen?: number;
  /** For agents with a compass of their own: where each has its north. */
  readonly norths?: readonly Direction[];
  readonly pebbles?: readonly Node[];
  /** The directions that the agent remembers, as global ones, by the names of their fields. */
  readonly pointers?: Readonly<Record<string, Direction>>;
  readonly trail?: readonly Move[];
  /** Present all through the run of an algorithm that uses any, even while none stands. */
  readonly scaffolding?: Scaffolding;
}

/** The arrows show the directions that the `chosen` agent remembers. */
export function sceneOf(simulation: Simulation, trail: readonly Move[] = [], chosen = 0): Scene {
  const { program, isTeam } = simulation;
  const agent = simulation.agent(chosen);
  const stack = agent.hasHalted ? [] : agent.stack();
  const innermost = stack.at(-1);
  const configuration = simulation.configuration();
  const team = isTeam && {
    agents: agentsOf(configuration),
    signalValues: program.team?.signals,
    chosen,
  };
  const { bodies, variant } = simulation.world;
  const compass = variant.compass === 'own' && {
    norths: bodies.map(({ orientation }) => orientation),
  };
  const pointers = innermost && pointersOf(innermost, bodies[chosen]?.orientation);
  const scene = { ...configuration, ...team, ...compass, pointers, trail };
  const use = scaffoldingUseOf(program);
  return use ? { ...scene, scaffolding: scaffoldingIn(scene, stack, use) } : scene;
}

export function scaffoldingUseOf({ machine }: Program): ScaffoldingUse | undefined {
  return ALGORITHMS.find((algorithm) => algorithm.machine === machine)?.scaffolding;
}

function scaffoldingIn(scene: Scene, stack: readonly Frame[], use: ScaffoldingUse): Scaffolding {
  const running = (id: string) => stack.find(({ machine }) => machine.id === id);
  if (running(use.after)) return { bridges: [] };
  const marking = scene.carrying ? undefined : running(use.markedIn);
  const pointer = marking && pointersOf(marking)[use.gap.field];
  return findScaffolding(scene, pointer === undefined ? undefined : turn(pointer, use.gap.sixths));
}

/** The fields of a machine's context that are declared to hold a direction, turned by `sixths`. */
export function pointersOf({ machine, context }: Frame, sixths = 0): Record<string, Direction> {
  const memory = declarationOf(machine)?.memory ?? {};
  const pointers = Object.entries(context).filter(([field]) => memory[field]?.isDirection);
  return Object.fromEntries(
    pointers.map(([field, value]) => [field, turn(value as Direction, sixths)]),
  );
}

/** Every node that a picture of the scene must have room for. */
export function nodesOf({ tiles, target, agent, agents = [], trail = [] }: Scene): Node[] {
  return [...tiles, ...target, ...(agent ? [agent] : []), ...agents, ...trail.flat()];
}
