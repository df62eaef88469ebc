import { NO_ACCOUNT } from '../call-stack.ts';
import { countSteps, stepsByAccount } from '../glide.ts';

export const SPLIT_WORDS = 3;

/** How the steps of a phase divide between its own account and that of one subroutine. */
export class StepSplit {
  /** `NO_ACCOUNT` for a call of a subroutine, whose steps count toward whichever phase called it. */
  #phaseAccountId = NO_ACCOUNT;
  #subroutineAccountId = NO_ACCOUNT;
  #subroutineSteps = 0;
  /** What the subroutine's account held before its first call. */
  #countBefore = 0;

  get isKnown(): boolean {
    return this.#phaseAccountId !== NO_ACCOUNT;
  }

  clear(): void {
    this.#phaseAccountId = this.#subroutineAccountId = NO_ACCOUNT;
  }

  /** Notes a call under this account. Returns false if it is a second subroutine's. */
  addSubroutine(accountId: number): boolean {
    if (this.#subroutineAccountId === NO_ACCOUNT) {
      this.#subroutineAccountId = accountId;
      this.#countBefore = stepsByAccount[accountId] as number;
    }
    return this.#subroutineAccountId === accountId;
  }

  /** Must be called as the phase ends. */
  close(phaseAccountId: number): void {
    this.#phaseAccountId = phaseAccountId;
    this.#subroutineSteps =
      this.#subroutineAccountId === NO_ACCOUNT
        ? 0
        : (stepsByAccount[this.#subroutineAccountId] as number) - this.#countBefore;
  }

  /** Counts the phase's steps once more. */
  count(steps: number): void {
    countSteps(this.#phaseAccountId, steps - this.#subroutineSteps);
    if (this.#subroutineSteps > 0) countSteps(this.#subroutineAccountId, this.#subroutineSteps);
  }

  write(words: Int32Array, at: number): void {
    words[at] = this.#phaseAccountId;
    words[at + 1] = this.#subroutineAccountId;
    words[at + 2] = this.#subroutineSteps;
  }

  read(words: Int32Array, at: number): void {
    this.#phaseAccountId = words[at] as number;
    this.#subroutineAccountId = words[at + 1] as number;
    this.#subroutineSteps = words[at + 2] as number;
  }
}
