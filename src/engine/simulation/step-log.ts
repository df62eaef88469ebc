import { letterOf, type Step } from '../../lattice/action.ts';

/** Receives the letters of the steps as they are taken, in pieces, and in a team the agent of each. */
export type OnActions = (letters: string, actors?: readonly number[]) => void;

/** Collects steps, since handing each one on singly would take longer than the step. */
export class StepLog {
  readonly #onActions: OnActions;
  readonly #letters: string[] = [];
  readonly #actors: number[] | undefined;

  constructor(onActions: OnActions, withActors: boolean) {
    this.#onActions = onActions;
    this.#actors = withActors ? [] : undefined;
  }

  add(step: Step, agent: number, times = 1): void {
    this.#letters.push(letterOf(step).repeat(times));
    for (let left = times; this.#actors && left > 0; left--) this.#actors.push(agent);
  }

  flush(): void {
    const letters = this.#letters.splice(0).join('');
    if (this.#actors) this.#onActions(letters, this.#actors.splice(0));
    else this.#onActions(letters);
  }
}
