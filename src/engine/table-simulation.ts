import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import { VIEW_CODES } from '../lattice/view-code.ts';
import { CallStack } from './call-stack.ts';
import { MachineTable } from './machine-table.ts';
import { accountWithId, type PhaseTally } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import { segmentWithId } from './segment.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';
import {
  actionOf,
  CELL_STEP,
  DEED,
  fill,
  NEXT,
  OWNER,
  PHASE_SHIFT,
  slotOf,
  slots,
} from './transition-cache.ts';

/** Everything needed to continue a run from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly stack: CallStack;
  readonly steps: number;
  readonly tally: PhaseTally;
  readonly ending: Ending | undefined;
}

// The current batch of steps, as letters and by phase id. Batches never overlap, so runs share these.
const letters = new Uint8Array(1 << 16);
const stepsByPhase = new Int32Array(1 << 15);
/** Neither a view nor a link. */
const NO_WORD = VIEW_CODES;
const decoder = new TextDecoder();

/** Runs a machine through the tables that are learnt from it. */
export class TableSimulation extends Simulation {
  #stack: CallStack;
  #batchStart = 0;

  constructor(program: Program, start: Configuration, options: SimulationOptions = {}) {
    super(program, start, options);
    this.#stack = CallStack.start(program);
    if (!this.#stack.top.waitsForLook) this.conclude(undefined, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) {
      this.#batchStart = this.steps;
      try {
        this.#runBatch(Math.min(goal, this.steps + letters.length));
      } finally {
        this.tally.drain(stepsByPhase);
      }
      this.onActions?.(decoder.decode(letters.subarray(0, this.steps - this.#batchStart)));
    }
  }

  get phase(): string {
    return (this.#stack.callersAccount ?? this.#stack.top.pair.table.account).phase;
  }

  protected get stall(): string | undefined {
    return this.#stack.stall;
  }

  stack(): Frame[] {
    return this.#stack.frames();
  }

  output(): unknown {
    return this.#stack.top.pair.rest.output;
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
    return {
      configuration,
      stack: this.#stack.copy(),
      steps,
      tally: this.tally.copy(),
      ending,
    };
  }

  restore(checkpoint: Checkpoint): void {
    this.world.load(checkpoint.configuration);
    this.#stack = checkpoint.stack.copy();
    this.steps = checkpoint.steps;
    this.ending = checkpoint.ending;
    this.tally = checkpoint.tally.copy();
    this.loops = new LoopDetector(this.world, this);
  }

  #runBatch(end: number): void {
    while (!this.ending && this.steps < end) {
      const { top } = this.#stack;
      const view = this.world.look();
      const slot = slotOf(top.id, view);
      if (slots[slot + OWNER] !== top.id) fill(slot, top, view, this.program.trusted);
      const limit = Math.min(end, this.maxSteps, this.loops.nextCheckpoint);
      if (slots[slot + CELL_STEP] !== 0 && this.steps < limit) this.#glide(slot, limit);
      else this.#cycle(slot);
    }
  }

  /** The inner loop: moves that start on a tile and stay in one segment, up to step `limit`. */
  #glide(firstSlot: number, limit: number): void {
    const { world } = this;
    const { held, grid } = world;
    const { words } = grid;
    const isRecording = this.onActions !== undefined;
    const watchedCell = this.loops.watchedCell | 0;
    const callingPhase = this.#stack.callersAccount?.id ?? -1;
    // Locals spare the loop a read of the module's bindings.
    const table = slots;
    const counts = stepsByPhase;
    const end = (limit - this.#batchStart) | 0;
    let taken = (this.steps - this.#batchStart) | 0;
    let { cell } = world;
    let slot = firstSlot;
    let word = words[cell] as number;
    let segmentId = this.#stack.top.id;
    let deed: number;
    do {
      deed = table[slot + DEED] as number;
      const cellStep = table[slot + CELL_STEP] as number;
      const nextId = table[slot + NEXT] as number;
      // Along a column, segment and view stay the same, and so does the answer.
      const sameAgain = nextId === segmentId ? word : NO_WORD;
      const before = taken;
      do {
        taken = (taken + 1) | 0;
        cell = (cell + cellStep) | 0;
        word = words[cell] as number;
      } while (word === sameAgain && taken < end && cell !== watchedCell);
      if (word < 0) {
        cell = ~word;
        word = words[cell] as number;
      }
      if (isRecording) for (let step = before; step < taken; step++) letters[step] = deed;
      const phase = callingPhase < 0 ? deed >> PHASE_SHIFT : callingPhase;
      counts[phase] = (counts[phase] as number) + taken - before;
      segmentId = nextId;
      slot = slotOf(segmentId, word | held);
    } while (
      table[slot + OWNER] === segmentId &&
      table[slot + CELL_STEP] !== 0 &&
      taken < end &&
      cell !== watchedCell
    );
    world.cell = cell;
    this.#stack.top = segmentWithId(segmentId);
    this.steps = this.#batchStart + taken;
    this.conclude(actionOf(deed), false);
  }

  /** One transition of any kind, with every check. */
  #cycle(slot: number): void {
    const deed = slots[slot + DEED] as number;
    const action = actionOf(deed);
    const stack = this.#stack;
    if (action !== undefined) {
      const phase = stack.callersAccount?.id ?? deed >> PHASE_SHIFT;
      const before = this.steps;
      if (!this.perform(action, accountWithId(phase).phase)) return;
      letters[before - this.#batchStart] = deed;
      stepsByPhase[phase] = (stepsByPhase[phase] as number) + this.steps - before;
    }
    stack.goTo(segmentWithId(slots[slot + NEXT] as number));
    this.conclude(action, !stack.top.waitsForLook);
  }
}
