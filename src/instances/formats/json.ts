import * as z from 'zod/mini';
import type { Node } from '../../lattice/node.ts';
import { type Instance, isBare } from '../instance.ts';
import { conform, expecting } from './json-documents.ts';
import { checkBareOnPurpose, type Reading } from './reading.ts';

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

/** A run's final configuration is read as an instance too, hence `pebbles`. */
const KEYS = [...Object.keys(schema.shape), 'pebbles'];

export function fromJson(value: unknown): Reading {
  const { name, tiles, target, agent } = conform(schema, value);
  const draft = { ...(typeof name === 'string' && { name }), tiles, target: target ?? [], agent };
  return { draft, notes: isBare(draft) ? checkBareOnPurpose(value as object, 'target', KEYS) : [] };
}

export function toJson({ name, tiles, target, agent }: Instance): string {
  return `${JSON.stringify({ version: 1, name, tiles, ...(target.length > 0 && { target }), agent })}\n`;
}
