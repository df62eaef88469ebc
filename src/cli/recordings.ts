import * as z from 'zod/mini';
import type { Recording } from '../algorithms/replay.ts';
import { InputError, messageOf } from '../errors.ts';
import {
  conform,
  expecting,
  foldKeys,
  jsonDocuments,
  looksLikeJson,
} from '../instances/formats/json-documents.ts';

const text = z.catch(z.optional(z.string()), undefined);

const schema = z.object(
  {
    actions: z.string(expecting('a string of action letters (record it with --actions)')),
    steps: z.optional(z.number(expecting('a number'))),
    algorithm: text,
    aid: text,
    goal: text,
  },
  expecting('an object with actions'),
);

/** The runs of a file of result lines, each of which may be faulty, or the one run of bare letters. */
export function readRecordings(decoded: string): (Recording | InputError)[] {
  if (decoded.trim() === '') throw new InputError('the file is empty');
  if (!looksLikeJson(decoded)) return [{ actions: decoded.replace(/\s/g, '').toUpperCase() }];
  return jsonDocuments(decoded).map(({ place, read }) => {
    try {
      return conform(schema, foldKeys(read()));
    } catch (error) {
      return new InputError(place ? `${place}: ${messageOf(error)}` : messageOf(error));
    }
  });
}
