import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { InputError } from '../../errors.ts';
import { withoutImports } from '../fingerprint.ts';
import { describeShard } from '../shard.ts';
import { formatHeader, hasM, parseSweep, type Row } from './csv.ts';
import type { Sweep } from './sweep.ts';

/**
 * A sweep's CSV file, which grows by one row a run.
 *
 * The sweep determines every byte, so a row is written at its own offset, and only over a copy of
 * its own beginning. That completes a row that a kill cut short, and makes a second process that
 * runs the same sweep harmless, with no lock to go stale.
 */
export class Journal {
  /** The sweep as the file has it: an earlier release left out the imports, callees and exits. */
  readonly sweep: Sweep;
  /** The rows that were there already. */
  readonly earlier: readonly Row[];
  readonly #path: string;
  readonly #file: number;
  #offset = 0;

  constructor(path: string, sweep: Sweep) {
    this.#path = path;
    this.#file = openSync(path, constants.O_RDWR | constants.O_CREAT);
    try {
      if (!fstatSync(this.#file).isFile()) throw this.#refusal('is not a regular file');
      this.sweep = this.#withMOfFile(this.#asLabelled(this.#withColumnsOfFile(sweep)));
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

  /** A file that an earlier release began goes on without the columns that it lacked. */
  #withColumnsOfFile(sweep: Sweep): Sweep {
    const layouts = [sweep, { ...sweep, hasExit: false }];
    const oldest = { ...sweep, hasExit: false, calls: [] };
    return layouts.find((each) => this.#agreesWith(formatHeader(each))) ?? oldest;
  }

  /** Earlier releases gave bare shapes an m, and a file that has one goes on so. */
  #withMOfFile(sweep: Sweep): Sweep {
    const position = sweep.tasks.findIndex(({ isBare }) => isBare);
    if (position < 0) return sweep;
    const lines = this.#read(fstatSync(this.#file).size)
      .toString()
      .split('\n', position + 2);
    if (!hasM(lines[position + 1] ?? '')) return sweep;
    return { ...sweep, tasks: sweep.tasks.map((task) => ({ ...task, isBare: false })) };
  }

  #asLabelled(sweep: Sweep): Sweep {
    const id = withoutImports(sweep.id);
    const opening = Buffer.from(`${formatHeader(sweep)}${id},`);
    return this.#read(opening.length).equals(opening) ? { ...sweep, id } : sweep;
  }

  #resume(sweep: Sweep): readonly Row[] {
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

  #parse(text: string): readonly Row[] {
    try {
      return parseSweep(text).rows;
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
