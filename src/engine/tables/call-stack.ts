/** What a call stack holds: a machine's state, or something that stands for one. */
export interface Callable<T> {
  /** Where the machine that it invokes starts, if it invokes one. */
  readonly callee: T | undefined;
  readonly isFinal: boolean;
  /** Where it goes on once its callee has finished. */
  resume(finished: T): T;
}

/** So many calls and returns in a row, without a look, are taken to go on forever. */
const MAX_CALLS_AND_RETURNS = 1_000_000;

/** The running machines. This is the one place that follows `invoke` and `onDone`. */
export class CallStack<T extends Callable<T>> {
  /** From the outermost in. */
  readonly #callers: T[];
  top: T;

  constructor(callers: readonly T[], top: T) {
    this.#callers = [...callers];
    this.top = top;
  }

  /**
   * Replaces the top, then calls and returns until a machine waits for a look, or the outermost has
   * finished, or `mayCall` forbids a call. Returns false if none of these ever happens.
   */
  goTo(next: T, mayCall?: (caller: T, callee: T) => boolean): boolean {
    const callers = this.#callers;
    let top = next;
    let count = 0;
    for (; count < MAX_CALLS_AND_RETURNS; count++) {
      const { callee } = top;
      if (callee !== undefined && (mayCall === undefined || mayCall(top, callee))) {
        callers.push(top);
        top = callee;
      } else if (top.isFinal && callers.length > 0) top = (callers.pop() as T).resume(top);
      else break;
    }
    this.top = top;
    return count < MAX_CALLS_AND_RETURNS;
  }

  /** From the outermost in. */
  all(): T[] {
    return [...this.#callers, this.top];
  }

  copy(): CallStack<T> {
    return new CallStack(this.#callers, this.top);
  }
}
