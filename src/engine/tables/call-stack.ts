/** How the entries of a call stack call and return. An entry stands for a machine's state. */
export interface CallRules<T> {
  /** Where the machine that it invokes starts, if it invokes one. */
  calleeOf(entry: T): T | undefined;
  isFinal(entry: T): boolean;
  /** Where a caller goes on once its callee has finished. */
  resume(caller: T, finished: T): T;
}

/** After this many calls and returns without a look, we assume that they go on forever. */
const MAX_CALLS_AND_RETURNS = 1_000_000;

/** The running machines. This is the one place that follows `invoke` and `onDone`. */
export class CallStack<T> {
  readonly #rules: CallRules<T>;
  /** From the outermost in. */
  readonly #callers: T[];
  top: T;

  /** `entries` go from the outermost in, and there is at least one. */
  constructor(rules: CallRules<T>, entries: readonly T[]) {
    this.#rules = rules;
    this.#callers = entries.slice(0, -1);
    this.top = entries.at(-1) as T;
  }

  /**
   * Replaces the top, then calls and returns until a machine waits for a look, or the outermost has
   * finished. Returns false if neither ever happens.
   */
  goTo(next: T): boolean {
    const rules = this.#rules;
    const callers = this.#callers;
    let top = next;
    let count = 0;
    for (; count < MAX_CALLS_AND_RETURNS; count++) {
      const callee = rules.calleeOf(top);
      if (callee !== undefined) {
        callers.push(top);
        top = callee;
      } else if (callers.length > 0 && rules.isFinal(top))
        top = rules.resume(callers.pop() as T, top);
      else break;
    }
    this.top = top;
    return count < MAX_CALLS_AND_RETURNS;
  }

  /** From the outermost in. */
  entries(): T[] {
    return [...this.#callers, this.top];
  }
}
