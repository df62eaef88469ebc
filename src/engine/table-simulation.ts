import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import { CallStack } from './call-stack.ts';
import { MachineTable, pairWithId } from './machine-table.ts';
import type { Frame, Program } from './program.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';
import { actionOf, CELL_STEP, DEED, fill, NEXT, OWNER, slotOf, slots } from './transition-cache.ts';

/** Everything needed to continue a run from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly stack: CallStack;
  readonly steps: number;
  readonly phases: Readonly<Record<string, number>>;
  readonly ending: Ending | undefined;
}

/** The letters of the current batch of steps. Batches never overlap, so all runs share it. */
const letters = new Uint8Array(1 << 16);
const NO_WORD = -1;
const decoder = new TextDecoder();

/** Runs a machine through the tables that are learnt from it. */
export class TableSimulation extends Simulation {
  #stack: CallStack;
  #batchStart = 0;

  constructor(program: Program, start: Configuration, options: SimulationOptions = {}) {
    super(program, start, options);
    this.#stack = CallStack.start(program);
    this.tally.enter(this.#stack.phase, 0);
    if (this.#stack.top.isFinal) this.conclude(undefined, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) {
      this.#batchStart = this.steps;
      const batchEnd = Math.min(goal, this.steps + letters.length);
      while (!this.ending && this.steps < batchEnd) {
        const slot = this.#lookUp();
        const limit = Math.min(batchEnd, this.maxSteps, this.loops.nextCheckpoint);
        if (slots[slot + CELL_STEP] !== 0 && this.steps < limit) this.#glide(slot, limit);
        else this.#cycle(slot);
      }
      this.onActions?.(decoder.decode(letters.subarray(0, this.steps - this.#batchStart)));
    }
  }

  stack(): Frame[] {
    return this.#stack.frames();
  }

  output(): unknown {
    return this.#stack.top.snapshot.output;
  }

  controlState(): string {
    return this.#stack.key();
  }

  /** Throws if the machine no longer answers as it did when its tables were learnt. */
  confirmTables(): void {
    MachineTable.of(this.program.machine).confirmAll();
  }

  save(): Checkpoint {
    const { steps, ending } = this;
    const configuration = this.world.configuration();
    return { configuration, stack: this.#stack.copy(), steps, phases: this.phases(), ending };
  }

  restore(checkpoint: Checkpoint): void {
    this.world.load(checkpoint.configuration);
    this.#stack = checkpoint.stack.copy();
    this.steps = checkpoint.steps;
    this.ending = checkpoint.ending;
    this.tally.reset(checkpoint.phases, this.#stack.phase, this.steps);
    this.loops = new LoopDetector(this.world, this);
  }

  #lookUp(): number {
    const { top } = this.#stack;
    const view = this.world.look();
    const slot = slotOf(top.id, view);
    if (slots[slot + OWNER] !== top.id) fill(slot, top, view, this.program.trusted);
    return slot;
  }

  /** The inner loop: moves that start on a tile and stay in one machine, up to step `limit`. */
  #glide(firstSlot: number, limit: number): void {
    const { world } = this;
    const { held, grid } = world;
    const { words } = grid;
    const watchedCell = this.loops.watchedCell | 0;
    // Locals spare the loop a read of the module's bindings.
    const table = slots;
    const record = letters;
    const end = (limit - this.#batchStart) | 0;
    let taken = (this.steps - this.#batchStart) | 0;
    let { cell } = world;
    let slot = firstSlot;
    let word = words[cell] as number;
    let pairId = this.#stack.top.id;
    let deed: number;
    do {
      deed = table[slot + DEED] as number;
      const cellStep = table[slot + CELL_STEP] as number;
      const nextId = table[slot + NEXT] as number;
      // Along a column, pair and view stay the same, and so does the answer.
      const sameAgain = nextId === pairId ? word : NO_WORD;
      do {
        record[taken] = deed;
        taken = (taken + 1) | 0;
        cell = (cell + cellStep) | 0;
        word = words[cell] as number;
        if (word < 0) {
          cell = ~word;
          word = words[cell] as number;
        }
      } while (word === sameAgain && taken < end && cell !== watchedCell);
      pairId = nextId;
      slot = slotOf(pairId, word | held);
    } while (
      table[slot + OWNER] === pairId &&
      table[slot + CELL_STEP] !== 0 &&
      taken < end &&
      cell !== watchedCell
    );
    world.cell = cell;
    this.#stack.top = pairWithId(pairId);
    this.steps = this.#batchStart + taken;
    this.conclude(actionOf(deed), false);
  }

  /** One transition of any kind, with every check. */
  #cycle(slot: number): void {
    const deed = slots[slot + DEED] as number;
    const action = actionOf(deed);
    const stack = this.#stack;
    letters[this.steps - this.#batchStart] = deed;
    if (action !== undefined && !this.perform(action)) return;
    stack.goTo(pairWithId(slots[slot + NEXT] as number));
    if (!stack.top.isFinal) this.tally.enter(stack.phase, this.steps);
    this.conclude(action, stack.top.isFinal);
  }
}
