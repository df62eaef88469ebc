import { MachineError } from '../errors.ts';
import { MachineTable, type Pair } from './machine-table.ts';
import { type Frame, type Program, stateName } from './program.ts';

/** So many calls and returns in a row, without a look, are taken to go on forever. */
const MAX_TRANSFERS = 10_000;

const starts = new WeakMap<Program, Pair>();

/** The agent's whole control state: one pair for each machine that is running. */
export class CallStack {
  /** The innermost machine, which is waiting for a look unless the program has halted. */
  top: Pair;
  readonly #callers: Pair[];

  private constructor(callers: Pair[], top: Pair) {
    this.#callers = callers;
    this.top = top;
  }

  static start(program: Program): CallStack {
    let first = starts.get(program);
    if (!first) {
      first = MachineTable.of(program.machine).start(program.input);
      starts.set(program, first);
    }
    const stack = new CallStack([], first);
    stack.goTo(first);
    return stack;
  }

  /** Steps count for the outermost machine that looks; those above it only wire phases together. */
  get phase(): string {
    for (const { table } of this.#callers) if (table.looks) return table.name;
    return this.top.table.name;
  }

  /** Replaces the top, then calls and returns until a machine is ready to look. */
  goTo(next: Pair): void {
    let top = next;
    for (let transfers = 0; transfers < MAX_TRANSFERS; transfers++) {
      if (top.callee) {
        this.#callers.push(top);
        top = top.callee.start;
        continue;
      }
      const caller = top.isFinal ? this.#callers.pop() : undefined;
      if (!caller) {
        this.top = top;
        return;
      }
      top = caller.table.resume(caller, top).next;
    }
    throw new MachineError(`machine ${top.table.name} calls and returns without ever looking`);
  }

  copy(): CallStack {
    return new CallStack([...this.#callers], this.top);
  }

  key(): string {
    return [...this.#callers, this.top].map(({ id }) => id).join();
  }

  frames(): Frame[] {
    return [...this.#callers, this.top].map(({ table, snapshot }) => ({
      machine: table.machine,
      state: stateName(snapshot.value),
      context: snapshot.context ?? {},
    }));
  }
}
