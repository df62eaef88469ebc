import * as z from 'zod/mini';
import { DIRECTIONS } from '../../lattice/direction.ts';
import type { Node } from '../../lattice/node.ts';
import { agentFields, agentsOf, type Instance } from '../instance.ts';
import { conform, expecting, foldKeys } from './json-documents.ts';
import { notesOnOtherKeys, type Reading } from './reading.ts';

const anyCase = <T extends z.ZodMiniType>(inner: T) => z.pipe(z.transform(foldKeys), inner);

const coordinate = z.int(expecting('an integer'));
const node = anyCase(z.object({ x: coordinate, y: coordinate }, expecting('a node {x, y}')));
const anything = z.optional(z.unknown());
const load = { carriestile: anything, numpebbles: anything, orientation: anything };
const entity = anyCase(z.object({ node, ...load }, expecting('an object with a node')));
const entities = z.record(z.string(), entity, expecting('an object whose values have a node'));

const schema = z.object({
  tiles: entities,
  robots: z.nullish(entities),
  targetnodes: z.nullish(z.array(node, expecting('a list of nodes {x, y}'))),
});

/** The format has no name, but one that is added to a file is used. */
const KEYS = [...Object.keys(schema.shape), 'name'];

export const NO_ROBOT = 'this HybridSim file has no robot, but an instance needs an agent';

/** Expects keys in lower case. */
export function isHybridSim(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && ('robots' in value || 'targetnodes' in value)
  );
}

export function fromHybridSim(value: unknown): Reading {
  const { tiles, robots, targetnodes } = conform(schema, value);
  const team = Object.values(robots ?? {});
  const orientations = team.flatMap(({ orientation }) =>
    DIRECTIONS.filter((d) => d === orientation),
  );
  const isOriented = team.length > 0 && orientations.length === team.length;
  const draft = {
    tiles: Object.values(tiles).map((tile) => fromOffset(tile.node)),
    target: (targetnodes ?? []).map(fromOffset),
    ...agentFields(team.map((robot) => fromOffset(robot.node))),
    ...(isOriented && { orientations }),
  };
  const notes = notesOnOtherKeys(value as object, draft, 'targetNodes', KEYS);
  if (!isOriented && team.some(({ orientation }) => orientation !== undefined)) {
    notes.push('the orientations are not read, since not every robot has one from 0 to 5');
  }
  if (team.some((robot) => robot.carriestile)) {
    notes.push("the robot's carried tile is not read: the agent starts empty-handed");
  }
  if ([...team, ...Object.values(tiles)].some((each) => each.numpebbles)) {
    notes.push('the pebbles are not read: none lies on a tile, and the algorithm brings its own');
  }
  return { draft, notes };
}

export function toHybridSim(instance: Instance): string {
  const { tiles, target, orientations } = instance;
  const entry = (at: Node, extra: object = {}) => {
    const node = toOffset(at);
    return [`Node(x=${node.x}, y=${node.y})`, { node, ...extra }] as const;
  };
  const file = {
    robots: Object.fromEntries(
      agentsOf(instance).map((agent, index) =>
        entry(agent, { orientation: orientations?.[index] ?? 0 }),
      ),
    ),
    targetNodes: target.map(toOffset),
    tiles: Object.fromEntries(tiles.map((tile) => entry(tile))),
  };
  return `${JSON.stringify(file)}\n`;
}

// HybridSim counts rows, and its odd columns sit half a tile higher.
const fromOffset = ({ x, y }: { x: number; y: number }): Node => [x, 2 * y - (x & 1)];
const toOffset = ([x, y]: Node) => ({ x, y: (y + (x & 1)) / 2 });
