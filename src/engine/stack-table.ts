import { MachineError } from '../errors.ts';
import { type Action, describeAction } from '../lattice/action.ts';
import type { ViewCode } from '../lattice/view-code.ts';
import { MachineTable, type Pair } from './machine-table.ts';
import { type Frame, type Program, phaseOf, stateName } from './program.ts';

/** A whole call stack: the agent's complete control state. Equal stacks are the same object. */
export interface Stack {
  /** Dense, from 1. */
  readonly id: number;
  readonly top: Pair;
  readonly caller: Stack | undefined;
  /** An index into the table's `phases`. */
  readonly phase: number;
  readonly halted: boolean;
  callees?: Map<Pair, Stack>;
}

/** What one look leads to. */
export interface Cycle {
  readonly next: Stack;
  readonly action: Action | undefined;
}

/** Joins the tables of a program's machines into one automaton, whose states are call stacks. */
export class StackTable {
  readonly start: Stack;
  readonly phases: string[] = [];
  readonly #program: Program;
  readonly #stacks: Stack[] = [];
  readonly #roots = new Map<Pair, Stack>();
  readonly #tables = new Set<MachineTable>();

  constructor(program: Program) {
    this.#program = program;
    this.start = this.#settle(undefined, MachineTable.of(program.machine).start(program.input), []);
  }

  stack(id: number): Stack {
    return this.#stacks[id - 1] ?? this.start;
  }

  cycle({ top, caller }: Stack, view: ViewCode): Cycle {
    if (!this.#program.trusted) top.table.confirm(top, view);
    const answer = top.table.answer(top, view);
    const actions = [...answer.actions];
    const next = this.#settle(caller, answer.next, actions);
    if (actions.length > 1) {
      throw new MachineError(
        `machine ${top.table.machine.id} answers one look in state ` +
          `${stateName(top.snapshot.value)} with ${actions.map(describeAction).join(' and ')}, ` +
          'but a look may lead to one action at most',
      );
    }
    return { next, action: actions[0] };
  }

  /** Asks every question again, to expose a machine whose answers have changed over a run. */
  confirmAll(): void {
    for (const table of this.#tables) table.confirmAll();
  }

  /** Enters callees and returns from finished machines until one is ready to look. */
  #settle(from: Stack | undefined, first: Pair, actions: Action[]): Stack {
    let [caller, top] = [from, first];
    for (let transfers = 0; transfers < 10_000; transfers++) {
      if (top.callee) {
        [caller, top] = [this.#intern(caller, top), top.callee.start];
      } else if (top.snapshot.status === 'done' && caller) {
        const answer = caller.top.table.resume(caller.top, top);
        actions.push(...answer.actions);
        [caller, top] = [caller.caller, answer.next];
      } else return this.#intern(caller, top);
    }
    throw new MachineError(
      `machine ${top.table.machine.id} calls and returns without ever looking`,
    );
  }

  #intern(caller: Stack | undefined, top: Pair): Stack {
    if (caller) caller.callees ??= new Map();
    const siblings = caller?.callees ?? this.#roots;
    const known = siblings.get(top);
    if (known) return known;
    const name = phaseOf(pairsOf({ top, caller }).map((pair) => pair.table));
    if (!this.phases.includes(name)) this.phases.push(name);
    const id = this.#stacks.length + 1;
    const halted = top.snapshot.status === 'done';
    const stack = { id, top, caller, phase: this.phases.indexOf(name), halted };
    this.#stacks.push(stack);
    this.#tables.add(top.table);
    siblings.set(top, stack);
    return stack;
  }
}

function pairsOf({ top, caller }: Pick<Stack, 'top' | 'caller'>): Pair[] {
  return caller ? [...pairsOf(caller), top] : [top];
}

export function framesOf(stack: Stack): Frame[] {
  return pairsOf(stack).map(({ table, snapshot }) => ({
    machine: table.machine,
    state: stateName(snapshot.value),
    context: snapshot.context ?? {},
  }));
}
