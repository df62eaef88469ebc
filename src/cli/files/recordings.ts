import * as z from 'zod/mini';
import type { Recording } from '../../algorithms/replay.ts';
import { InputError, messageOf } from '../../errors.ts';
import {
  conform,
  expecting,
  foldKeys,
  jsonDocuments,
  looksLikeJson,
} from '../../instances/formats/json-documents.ts';

const text = z.catch(z.optional(z.string()), undefined);

const named = z.object({ name: text });

const variant = z.object({
  pebbles: z.optional(z.number()),
  aidFor: z.optional(z.enum(['leader', 'all'])),
  compass: z.optional(z.enum(['common', 'own'])),
});

const schema = z.object(
  {
    actions: z.string(expecting('a string of action letters (record it with --actions)')),
    steps: z.optional(z.number(expecting('a number'))),
    exit: text,
    halted: z.catch(z.optional(z.boolean()), undefined),
    algorithm: text,
    aid: text,
    goal: text,
    variant: z.catch(z.optional(variant), undefined),
    orientations: z.catch(z.optional(z.array(z.literal([0, 1, 2, 3, 4, 5]))), undefined),
  },
  expecting('an object with actions'),
);

const number = z.number(expecting('a number'));

/** Read only beside `actors`: with one agent, another program may mean something else by these. */
const teamSchema = z.object({
  actors: z.array(number, expecting('a list of agents')),
  agents: z.optional(number),
  seed: z.optional(number),
  rounds: z.optional(number),
});

export interface RecordedRun {
  /** That of its instance, if the line gives it. */
  readonly name?: string;
  readonly recording: Recording | InputError;
}

/** The runs of a file of result lines, each of which may be faulty, or the one run of bare letters. */
export function readRecordings(decoded: string): RecordedRun[] {
  if (decoded.trim() === '') throw new InputError('the file is empty');
  if (!looksLikeJson(decoded)) {
    return [{ recording: { actions: decoded.replace(/\s/g, '').toUpperCase() } }];
  }
  return jsonDocuments(decoded).map(({ place, read }) => {
    let name: string | undefined;
    try {
      const fields = foldKeys(read());
      name = named.safeParse(fields).data?.name;
      const recording = conform(schema, fields);
      const team = 'actors' in Object(fields) && conform(teamSchema, fields);
      return { name, recording: { ...recording, ...team } };
    } catch (error) {
      const fault = place ? `${place}: ${messageOf(error)}` : messageOf(error);
      return { name, recording: new InputError(fault) };
    }
  });
}
