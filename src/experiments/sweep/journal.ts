import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { inLayoutOf } from '../../compatibility/sweep-files.ts';
import { InputError } from '../../errors.ts';
import { describeShard } from '../shard.ts';
import { formatHeader, type SweepRow } from './csv.ts';
import { readSweep } from './read-sweep.ts';
import type { Sweep } from './sweep.ts';

/**
 * A sweep's CSV file, which grows by one row a run.
 *
 * The sweep determines every byte, so a row is written at its own offset, and only over a copy of
 * its own beginning. That completes a row that a kill cut short, and makes a second process that
 * runs the same sweep harmless, with no lock to go stale.
 */
export class Journal {
  /** The sweep in the layout that the file has. */
  readonly sweep: Sweep;
  /** The rows that were there already. */
  readonly earlier: readonly SweepRow[];
  readonly #path: string;
  readonly #file: number;
  #offset = 0;

  constructor(path: string, sweep: Sweep) {
    this.#path = path;
    this.#file = openSync(path, constants.O_RDWR | constants.O_CREAT);
    try {
      if (!fstatSync(this.#file).isFile()) throw this.#refusal('is not a regular file');
      this.sweep = inLayoutOf(this.#read(fstatSync(this.#file).size).toString(), sweep);
      this.earlier = this.#resume(this.sweep);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  append(line: string): void {
    if (!this.#agreesWith(line)) throw this.#refusal('holds a row that is not from this sweep');
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length; ) {
      written += writeSync(this.#file, bytes, written, undefined, this.#offset + written);
    }
    this.#offset += bytes.length;
  }

  close(): void {
    closeSync(this.#file);
  }

  #resume(sweep: Sweep): readonly SweepRow[] {
    const header = formatHeader(sweep);
    const foreign = this.#refusal('exists, and is not the CSV of this sweep as it was written');
    if (!this.#agreesWith(header)) throw foreign;
    const rest = this.#read(fstatSync(this.#file).size).subarray(Buffer.byteLength(header));
    const whole = rest.subarray(0, rest.lastIndexOf('\n') + 1);
    const rows = this.#parse(header + whole.toString());
    const shard = sweep.shard && describeShard(sweep.shard);
    rows.forEach((row, position) => {
      if (row.sweep !== sweep.id) {
        throw this.#refusal('holds a sweep with other settings, inputs, modules or version');
      }
      if (row.shard !== shard) throw this.#refusal(`holds shard ${row.shard}`);
      if (Number(row.run) !== sweep.tasks[position]?.run) {
        throw this.#refusal(`has had rows moved, added or removed, from line ${position + 2}`);
      }
    });
    const next = sweep.tasks[rows.length];
    const cutShort = rest.subarray(whole.length).toString();
    const opening = next && `${sweep.id},${next.run},`;
    if (cutShort && !opening?.startsWith(cutShort.slice(0, opening.length))) throw foreign;
    this.append(header);
    this.#offset += whole.length;
    return rows;
  }

  #parse(text: string): readonly SweepRow[] {
    try {
      return readSweep(text).rows;
    } catch (error) {
      throw this.#refusal(`cannot be resumed, because ${(error as InputError).message}`);
    }
  }

  /** Whether all that lies where the text would go is a part of it. */
  #agreesWith(text: string): boolean {
    const bytes = Buffer.from(text);
    const present = this.#read(bytes.length);
    return present.equals(bytes.subarray(0, present.length));
  }

  #read(length: number): Buffer {
    const buffer = Buffer.alloc(length);
    return buffer.subarray(0, readSync(this.#file, buffer, 0, length, this.#offset));
  }

  #refusal(why: string): InputError {
    return new InputError(`${this.#path} ${why}; choose another --output`);
  }
}
