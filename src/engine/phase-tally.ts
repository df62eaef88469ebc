/** Counts steps by phase. It hears only of the changes of phase, and so costs a step nothing. */
export class PhaseTally {
  #current = '';
  #since = 0;
  /** A run has a handful of phases, for which two short arrays beat a map. */
  #names: string[] = [];
  #steps: number[] = [];

  /** The phase to which the next step will count. */
  get current(): string {
    return this.#current;
  }

  enter(phase: string, steps: number): void {
    if (phase === this.#current) return;
    this.#book(steps);
    this.#current = phase;
  }

  /** The phases that have taken steps, in the order of their first. */
  totals(steps: number): Record<string, number> {
    this.#book(steps);
    return Object.fromEntries(this.#names.map((name, index) => [name, this.#steps[index] ?? 0]));
  }

  reset(totals: Readonly<Record<string, number>>, phase: string, steps: number): void {
    this.#names = Object.keys(totals);
    this.#steps = Object.values(totals);
    this.#current = phase;
    this.#since = steps;
  }

  #book(steps: number): void {
    if (steps === this.#since) return;
    let index = this.#names.indexOf(this.#current);
    if (index < 0) index = this.#names.push(this.#current) - 1;
    this.#steps[index] = (this.#steps[index] ?? 0) + steps - this.#since;
    this.#since = steps;
  }
}
