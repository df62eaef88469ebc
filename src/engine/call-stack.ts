import { admit } from './admission/admit.ts';
import { MachineTable } from './machine-table.ts';
import type { Pair } from './pair.ts';
import type { Account } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import { MAX_TRANSFERS, neverLooks, pairsOf, type Segment, settle } from './segment.ts';

const starts = new WeakMap<Program, Segment>();

/** The agent's whole control state. */
export class CallStack {
  /** The innermost segment, which waits for a look unless the program has halted. */
  top: Segment;
  readonly #callers: Segment[];

  private constructor(callers: Segment[], top: Segment) {
    this.#callers = callers;
    this.top = top;
  }

  static start(program: Program): CallStack {
    let first = starts.get(program);
    if (!first) {
      if (!program.trusted) admit(program.machine, program.input);
      first = settle(undefined, MachineTable.of(program.machine).start(program.input));
      starts.set(program, first);
    }
    const stack = new CallStack([], first);
    stack.goTo(first);
    return stack;
  }

  /** What a subroutine's steps count toward, or undefined if the top is a phase itself. */
  get callersAccount(): Account | undefined {
    for (const { pair } of this.#callers) if (pair.table.looks) return pair.callee?.account;
    return undefined;
  }

  /** Why no look is answered, if that is because a callee's end was not taken up. */
  get stall(): string | undefined {
    const { isStalled, table, rest } = this.top.pair;
    if (!isStalled) return undefined;
    return `the callee of ${table.name} has ended, but no onDone leads out of ${rest.state}`;
  }

  /** Replaces the top, then calls and returns until a machine is ready to look. */
  goTo(next: Segment): void {
    let segment = next;
    for (let transfers = 0; !segment.waitsForLook; transfers++) {
      if (transfers === MAX_TRANSFERS) throw neverLooks(segment.pair);
      const { callee } = segment.pair;
      if (callee) {
        this.#callers.push(segment);
        segment.entry ??= settle(undefined, callee.start);
        segment = segment.entry;
      } else {
        const caller = this.#callers.pop();
        if (!caller) break;
        segment = caller.resumptions[segment.pair.outputId] ?? resume(caller, segment.pair);
      }
    }
    this.top = segment;
  }

  /** Replaces the innermost machine's pair. */
  goToPair(next: Pair): void {
    this.goTo(settle(this.top.caller, next));
  }

  copy(): CallStack {
    return new CallStack([...this.#callers], this.top);
  }

  key(): string {
    return [...this.#callers, this.top].map(({ id }) => id).join();
  }

  /** Each running machine's pair, from the outermost in. */
  pairs(): Pair[] {
    return [...this.#callers, this.top].flatMap(pairsOf);
  }

  frames(): Frame[] {
    return this.pairs().map(({ table, rest }) => ({
      machine: table.machine,
      state: rest.state,
      context: rest.context,
    }));
  }
}

function resume({ pair, caller, resumptions }: Segment, finished: Pair): Segment {
  const next = settle(caller, pair.table.resume(pair, finished).next);
  resumptions[finished.outputId] = next;
  return next;
}
