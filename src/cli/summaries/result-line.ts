import { printJson, write } from '../terminal/terminal.ts';

/** A run's JSON line. Its actions are written while the run goes on, but a team's actors must wait. */
export class ResultLine {
  /** Receives the run's actions, if the line is to have them. */
  readonly record: ((letters: string, actors?: readonly number[]) => void) | undefined;
  #pending = '';
  /** In pieces of text, each without brackets. Absent for a single agent. */
  #actors: string[] | undefined;
  #written: object | undefined;

  constructor(withActions: boolean) {
    if (!withActions) return;
    this.record = (letters, actors) => {
      this.#pending += letters;
      if (!actors) return;
      this.#actors ??= [];
      if (actors.length > 0) this.#actors.push(actors.join());
    };
  }

  /** Writes the actions so far, after the fields that are known before the run ends. */
  flush(heading: object): Promise<void> {
    if (!this.record) return write('');
    const opening = this.#written ? '' : `${JSON.stringify(heading).slice(0, -1)},"actions":"`;
    const letters = this.#pending;
    this.#written = heading;
    this.#pending = '';
    return write(opening + letters);
  }

  async end(result: object): Promise<void> {
    const written = this.#written;
    if (!this.record) return printJson(result);
    if (!written) await this.flush(result);
    await write(`${this.#pending}"`);
    if (this.#actors) {
      await write(',"actors":[');
      for (const [index, piece] of this.#actors.entries()) await write(index ? `,${piece}` : piece);
      await write(']');
    }
    const rest = Object.entries(result).filter(([field]) => written && !(field in written));
    const fields = JSON.stringify(Object.fromEntries(rest)).slice(1);
    await write(`${rest.length > 0 ? ',' : ''}${fields}\n`);
  }
}
