import { printJson, write } from './terminal.ts';

/** A run's JSON line. Its actions are written while the run goes on, so they take no memory. */
export class ResultLine {
  /** Receives the run's actions, if the line is to have them. */
  readonly record: ((letters: string) => void) | undefined;
  #pending = '';
  #written: object | undefined;

  constructor(withActions: boolean) {
    if (!withActions) return;
    this.record = (letters) => {
      this.#pending += letters;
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

  end(result: object): Promise<void> {
    const written = this.#written;
    if (!written) return printJson(this.record ? { ...result, actions: this.#pending } : result);
    const rest = Object.entries(result).filter(([field]) => !(field in written));
    return write(`${this.#pending}",${JSON.stringify(Object.fromEntries(rest)).slice(1)}\n`);
  }
}
