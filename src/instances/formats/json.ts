import * as z from 'zod/mini';
import { withoutForeignFields } from '../../compatibility/foreign-fields.ts';
import { InputError } from '../../errors.ts';
import { type Node, sameNode } from '../../lattice/node.ts';
import { MAX_SEED } from '../generators/random.ts';
import { agentFields, type Instance, ORDERS, runFieldsOf } from '../instance.ts';
import { conform, expecting } from './json-documents.ts';
import { notesOnOtherKeys, notRead, type Reading } from './reading.ts';

// A tuple schema would copy each of up to two million nodes.
const node = z.custom<Node>(
  (value) =>
    Array.isArray(value) && value.length === 2 && value.every((c) => typeof c === 'number'),
  expecting('a node [x, y]'),
);
const nodes = z.array(node, expecting('a list of nodes [x, y]'));

const schema = z.object(
  {
    version: z.nullish(z.literal(1, expecting('1, the only version that this release reads'))),
    name: z.nullish(z.string(expecting('a string'))),
    tiles: nodes,
    target: z.nullish(nodes),
    agent: z.optional(node),
  },
  expecting('an object with tiles, target and agent'),
);

const seedNumber = z.custom<number>(
  (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_SEED,
  expecting(`a whole number from 0 to ${MAX_SEED}`),
);

const number = z.number(expecting('a number'));
const turns = z.array(number, expecting('a list of agents'));

const teamSchema = z.object({
  agents: nodes,
  schedule: z.nullish(turns),
  seed: z.nullish(seedNumber),
});

const runSchema = z.object({
  order: z.optional(z.enum(ORDERS, expecting(ORDERS.join(' or ')))),
  cycle: z.optional(turns),
  orientations: z.optional(z.array(number, expecting('a list of directions'))),
  limits: z.optional(z.object({ steps: z.optional(number), rounds: z.optional(number) })),
});

/** A run's final configuration is read as an instance too, without these. */
const CONFIGURATION_KEYS = [
  'carrying',
  'pebbles',
  'counter',
  'loads',
  'signals',
  'counters',
  'pebblesInHand',
];

/** Every key that is known. A new field of an instance goes into one of the schemas. */
const KEYS = [
  ...Object.keys({ ...schema.shape, ...teamSchema.shape, ...runSchema.shape }),
  ...CONFIGURATION_KEYS,
];

export function fromJson(value: unknown): Reading {
  const { name, tiles, target, agent } = conform(schema, value);
  const fields = value as Record<string, unknown>;
  // A configuration has both keys. In any other file with `agent`, `agents` is its author's remark.
  const isTeam = agent ? startsWith(fields.agents, agent) : fields.agents !== undefined;
  const ours = withoutForeignFields(fields);
  const draft = {
    ...(typeof name === 'string' && { name }),
    tiles,
    target: target ?? [],
    ...(isTeam ? teamOf(value) : { agent }),
    ...runFieldsOf(conform(runSchema, ours)),
  };
  const notes = notesOnOtherKeys(fields, draft, 'target', KEYS);
  const foreign = Object.keys(runSchema.shape).filter((key) => key in fields && !(key in ours));
  if (foreign.length > 0)
    notes.push(`${notRead(foreign)}: see docs/formats.md for the values that are`);
  if (!isTeam) notes.push(...notesOnTeamKeys(fields));
  const held = CONFIGURATION_KEYS.filter((key) => [fields[key]].flat().some(Boolean));
  if (held.length > 0)
    notes.push(`${notRead(held)}: a run starts empty-handed, with an unused aid`);
  return { draft, notes };
}

/** Beside a single agent, version 1 of the format leaves these keys to the file's author. */
function notesOnTeamKeys(fields: Record<string, unknown>): string[] {
  const keys = Object.keys(teamSchema.shape).filter(
    (key) => (fields[key] ?? undefined) !== undefined,
  );
  if (keys.length === 0) return [];
  const cure = keys.includes('agents') ? 'leave that out' : 'write "agents": [[x, y]] in its place';
  return [`${notRead(keys)}, since "agent" is given: ${cure} for a team`];
}

function startsWith(list: unknown, agent: Node): boolean {
  const first = node.safeParse(Array.isArray(list) && list[0]).data;
  return first !== undefined && sameNode(first, agent);
}

function teamOf(value: unknown) {
  const { agents, schedule, seed } = conform(teamSchema, value);
  if (agents.length === 0) throw new InputError('agents: empty, but needs a node');
  return {
    ...agentFields(agents),
    ...(schedule && { schedule }),
    ...(typeof seed === 'number' && { seed }),
  };
}

export function toJson(instance: Instance): string {
  const { name, tiles, target, agent, agents = [] } = instance;
  const { schedule, cycle, seed, order, orientations, limits } = instance;
  const team = agents.length > 1 ? { agents, schedule, cycle, seed } : { agent };
  const shapes = { tiles, ...(target.length > 0 && { target }) };
  return `${JSON.stringify({ version: 1, name, ...shapes, ...team, order, orientations, limits })}\n`;
}
