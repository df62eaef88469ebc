import { InputError } from '../../errors.ts';
import {
  type BasicInstance,
  completeInstance,
  type InstanceLike,
  type TeamLike,
} from '../instance.ts';
import { malformedNode } from '../validate.ts';
import { toHybridSim } from './hybridsim.ts';
import { toJson } from './json.ts';
import { toPicture } from './picture.ts';

export const FORMATS = ['json', 'text', 'hybridsim'] as const;

export type Format = (typeof FORMATS)[number];

const WRITERS = { json: toJson, text: toPicture, hybridsim: toHybridSim };

/**
 * The text of an instance file. In `json` it is one line, so that several make a `.jsonl` file.
 *
 * @example
 * console.log(formatInstance(instance, 'text'));
 */
export function formatInstance(given: BasicInstance, format?: Format): string;
export function formatInstance(given: InstanceLike | TeamLike, format?: Format): string;
export function formatInstance(given: InstanceLike | TeamLike, format: Format = 'json'): string {
  if (!FORMATS.includes(format)) {
    throw new InputError(`unknown format "${format}": choose ${FORMATS.join(', ')}`);
  }
  const instance = completeInstance(given);
  const malformed = malformedNode(instance);
  if (malformed) throw new InputError(malformed.message);
  return WRITERS[format](instance);
}

/** Whether a format has a place for one of the fields that describe an instance's run. */
export function holdsRunField(format: Format, field: string): boolean {
  return format === 'json' || (format === 'hybridsim' && field === 'orientations');
}
