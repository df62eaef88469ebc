import * as z from 'zod/mini';
import { InputError } from '../errors.ts';
import { isModulePath } from '../modules/module-path.ts';
import { sumAnswers } from './answer-counts.ts';
import { fingerprint } from './fingerprint.ts';
import { checkShards, MAX_SHARDS, type Shard } from './shard.ts';
import type { VerifyPlan, VerifyReport } from './verify.ts';
import { isRejection, sumScheduleCounts } from './verify-task.ts';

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
  schedule: z.optional(z.readonly(z.array(count))),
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
  failures: count,
  undecided: z.optional(count),
  stallable: z.optional(count),
  answers: z.optional(z.record(z.string(), count)),
  failure: z.optional(
    z.object({
      instance,
      outcome: z.string(),
      exit: optionalText,
      error: optionalText,
      seed: z.optional(count),
    }),
  ),
  failedTask: z.optional(count),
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
  const sum = (field: 'instances' | 'skipped' | 'failures') =>
    shards.reduce((total, shard) => total + shard[field], 0);
  const failed = shards
    .filter(({ failure }) => failure)
    .sort((a, b) => (a.failedTask ?? 0) - (b.failedTask ?? 0));
  const first = failed.find(({ failure }) => isRejection(failure)) ?? failed[0];
  return {
    algorithm: shards[0]?.algorithm ?? '',
    instances: sum('instances'),
    skipped: sum('skipped'),
    failures: sum('failures'),
    ...sumScheduleCounts(shards),
    answers: sumAnswers(shards.map(({ answers }) => answers)),
    failure: first?.failure,
  };
}
