import * as z from 'zod/mini';
import { standingAlone } from '../compatibility/verify-shards.ts';
import { InputError } from '../errors.ts';
import { ORDERS } from '../instances/instance.ts';
import { isModulePath } from '../modules/module-path.ts';
import { fingerprint } from './fingerprint.ts';
import { checkShards, MAX_SHARDS, type Shard } from './shard.ts';
import { addTallies, type Tally } from './tally.ts';
import type { VerifyPlan, VerifyReport } from './verify.ts';

const FORMAT = 1;

const count = z.int().check(z.nonnegative());
const shardNumber = z.int().check(z.minimum(1), z.maximum(MAX_SHARDS));
const node = z.readonly(z.tuple([z.int(), z.int()]));
const nodes = z.readonly(z.array(node));
const optionalText = z.optional(z.string());
const instance = z.object({
  name: optionalText,
  tiles: nodes,
  target: nodes,
  agent: node,
  agents: z.optional(nodes),
  seed: z.optional(count),
  order: z.optional(z.enum(ORDERS)),
  schedule: z.optional(z.readonly(z.array(count))),
  cycle: z.optional(z.readonly(z.array(count))),
  orientations: z.optional(z.readonly(z.array(count))),
  limits: z.optional(z.object({ steps: z.optional(count), rounds: z.optional(count) })),
});
const failure = z.object({
  instance,
  outcome: z.string(),
  exit: optionalText,
  error: optionalText,
  invariant: optionalText,
  seed: z.optional(count),
});

const schema = z.object({
  version: z.literal(FORMAT),
  verification: z.string(),
  shard: z
    .object({ index: shardNumber, count: shardNumber })
    .check(z.refine(({ index, count }) => index <= count)),
  algorithm: z.string(),
  instances: count,
  skipped: count,
  whySkipped: optionalText,
  orientations: z.optional(z.enum(['all', 'followers'])),
  failures: count,
  undecided: z.optional(count),
  stallable: z.optional(count),
  answers: z.optional(z.record(z.string(), count)),
  worst: z.optional(z.array(z.object({ n: count, steps: count, instance }))),
  failure: z.optional(failure),
  failedTask: z.optional(count),
  stall: z.optional(failure),
  stalledTask: z.optional(count),
});

/** What one shard of a verification found, as it is stored. It holds no timing. */
export type VerifyShard = z.infer<typeof schema>;

/** The fields that say which shard of which verification a report is. */
export async function shardHeading(plan: VerifyPlan, shard: Shard) {
  const { algorithm } = plan;
  const families = ('families' in plan && plan.families) || [];
  return {
    version: FORMAT,
    verification: await fingerprint([algorithm, ...families.filter(isModulePath)], [plan]),
    shard,
    algorithm,
  } as const;
}

export function parseVerifyShard(text: string): VerifyShard {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new InputError('this is not the JSON that "verify --shard" writes, or it is cut short');
  }
  const { data, error } = schema.safeParse(value);
  if (data) return data;
  if (z.object({ version: z.number().check(z.gt(FORMAT)) }).safeParse(value).success) {
    throw new InputError('this needs a later version of tilewright');
  }
  const field = error.issues[0]?.path.join('.') || 'object';
  throw new InputError(
    `this is not the JSON that "verify --shard" writes: it has no valid ${field}`,
  );
}

/** The report of the whole verification. Throws unless the files hold every shard exactly once. */
export function mergeVerifications(
  shards: readonly (VerifyShard & { readonly file: string })[],
): VerifyReport & { readonly algorithm: string } {
  checkShards(shards.map((each) => ({ ...each, work: each.verification })));
  const inOrderOf = (task: 'failedTask' | 'stalledTask') =>
    shards.toSorted((a, b) => (a[task] ?? 0) - (b[task] ?? 0));
  const sum = (parts: readonly Tally[]) => parts.reduce(addTallies, emptyLike(parts[0]));
  const { failure, stall: _, ...counts } = sum(inOrderOf('failedTask'));
  const { stall } = sum(inOrderOf('stalledTask'));
  const algorithm = shards[0]?.algorithm ?? '';
  const { orientations } = shards[0] ?? {};
  return { algorithm, ...counts, orientations, failure: failure && standingAlone(failure), stall };
}

function emptyLike({ undecided }: Partial<Tally> = {}): Tally {
  return {
    instances: 0,
    skipped: 0,
    failures: 0,
    undecided: undecided && 0,
    answers: {},
    worst: [],
  };
}
