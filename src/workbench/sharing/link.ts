import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as z from 'zod/mini';
import type { AnyAlgorithmName } from '../../../machines/catalog.ts';
import { ALGORITHM_NAMES } from '../../algorithms/built-in.ts';
import { InputError } from '../../errors.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { ORDERS, runFieldsOf } from '../../instances/instance.ts';
import { MAX_COORDINATE } from '../../lattice/shape.ts';
import { type Drawing, MAX_DRAWING_TILES } from '../editing/drawing.ts';

/** What a link restores. It holds no address, so that opening one sends nothing anywhere. */
export interface Link {
  readonly drawing: Drawing;
  /** `own` is the module that the server was started with. A link cannot name one. */
  readonly algorithm?: AnyAlgorithmName | 'own';
  readonly step?: number;
  readonly editing?: boolean;
}

const VERSIONS = ['1', '2', '3'];
/** Enough for the largest drawing. A link that unpacks to more is cut off, and so refused. */
const MAX_JSON_BYTES = 48 * MAX_DRAWING_TILES;
const MAX_DEFLATE_RATIO = 1032;

const coordinate = z.int().check(z.gte(-MAX_COORDINATE), z.lte(MAX_COORDINATE));
const node = z.tuple([coordinate, coordinate]).check(z.refine(([x, y]) => (x + y) % 2 === 0));
const nodes = z.array(node).check(z.maxLength(MAX_DRAWING_TILES));
const schema = z.object({
  name: z.optional(z.string()),
  tiles: nodes,
  target: z.optional(nodes),
  agent: z.optional(node),
  agents: z.optional(nodes),
  schedule: z.optional(z.array(z.int())),
  seed: z.optional(z.int().check(z.gte(0), z.lte(MAX_SEED))),
  order: z.optional(z.enum(ORDERS)),
  cycle: z.optional(z.array(z.int())),
  orientations: z.optional(z.array(z.number())),
  limits: z.optional(z.object({ steps: z.optional(z.int()), rounds: z.optional(z.int()) })),
});

/** The lowest that holds the drawing. A workbench that lacks it refuses the link, and drops nothing. */
function versionFor({ agents, schedule, order, cycle, orientations, limits }: Drawing): string {
  if (order === 'fixed' || cycle || orientations || limits) return '3';
  return agents || schedule ? '2' : '1';
}

/** The part of a link after its `#`. */
export function formatLink({ drawing, algorithm, step, editing }: Link): string {
  return new URLSearchParams({
    v: versionFor(drawing),
    ...(algorithm && { algorithm }),
    ...((step || (step === 0 && drawing.schedule)) && { step: String(step) }),
    ...(editing && { mode: 'edit' }),
    drawing: packDrawing(drawing),
  }).toString();
}

export function parseLink(fragment: string): Link {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const [version, algorithmText, step] = ['v', 'algorithm', 'step'].map((key) => fields.get(key));
  if (!version) throw new InputError('it is not a link of the workbench');
  if (!VERSIONS.includes(version)) {
    throw new InputError(
      `it has version ${version}, but this workbench reads versions ${VERSIONS.join(', ')}`,
    );
  }
  const algorithm = [...ALGORITHM_NAMES, 'own' as const].find((name) => name === algorithmText);
  if (algorithmText && !algorithm) throw new InputError(`unknown algorithm "${algorithmText}"`);
  if (step && !/^\d{1,15}$/.test(step)) throw new InputError(`"${step}" is not a step`);
  const drawing = unpackDrawing(fields.get('drawing') ?? '');
  return {
    drawing,
    algorithm,
    step: step === null && drawing.schedule ? undefined : Number(step),
    editing: fields.get('mode') === 'edit',
  };
}

const packed = new WeakMap<Drawing, string>();

/** A drawing as JSON, deflated, in base64url. */
export function packDrawing(drawing: Drawing): string {
  const known = packed.get(drawing);
  if (known) return known;
  const { name, tiles, target, agent, agents, schedule, seed, ...others } = drawing;
  const fields = { name, tiles, target, agent, agents, schedule, seed, ...runFieldsOf(others) };
  const bytes = deflateSync(strToU8(JSON.stringify(fields)));
  const base64 = btoa(strFromU8(bytes, true));
  const text = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  packed.set(drawing, text);
  return text;
}

export function unpackDrawing(text: string): Drawing {
  try {
    const bytes = strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
    const out = new Uint8Array(Math.min(MAX_DEFLATE_RATIO * bytes.length, MAX_JSON_BYTES));
    const json = strFromU8(inflateSync(bytes, { out }));
    const fields = schema.parse(JSON.parse(json));
    // As in a file, a bare shape may leave out `target`, and a team `agent`.
    const { target = [], agent = fields.agents?.[0] } = fields;
    const drawing = { ...fields, target, ...(agent && { agent }) };
    packed.set(drawing, text);
    return drawing;
  } catch {
    throw new InputError('its drawing is damaged or cut short');
  }
}
