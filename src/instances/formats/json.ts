import * as z from 'zod/mini';
import type { Node } from '../../lattice/node.ts';
import type { Instance } from '../instance.ts';
import { conform, expecting } from './json-documents.ts';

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
    agent: node,
  },
  expecting('an object with tiles, target and agent'),
);

export function fromJson(value: unknown): Instance {
  const { name, tiles, target, agent } = conform(schema, value);
  return { ...(typeof name === 'string' && { name }), tiles, target: target ?? [], agent };
}

export function toJson({ name, tiles, target, agent }: Instance): string {
  return `${JSON.stringify({ version: 1, name, tiles, ...(target.length > 0 && { target }), agent })}\n`;
}
