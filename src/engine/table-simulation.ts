import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import { CARRYING, VIEW_CODES } from '../lattice/view-code.ts';
import { CallStack, NO_ACCOUNT } from './call-stack.ts';
import { accountIdOf, actionOf, cellStepOf, countChangeOf, letterCodeOf } from './effect.ts';
import { MachineTable } from './machine-table.ts';
import { accountWithId, type PhaseTally } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';
import { cache, EFFECT, findSlot, NEXT } from './transition-cache.ts';
import { counterBits, learnLook } from './transitions.ts';

/** Everything needed to continue a run from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly stack: CallStack;
  readonly steps: number;
  readonly tally: PhaseTally;
  readonly ending: Ending | undefined;
}

// The current batch of steps, as letters and by account id. Batches never overlap, so runs share these.
const letters = new Uint8Array(1 << 16);
const stepsByAccount = new Int32Array(1 << 15);
/** Neither a view nor a link. */
const NO_WORD = VIEW_CODES;
/** So many looks in a row without a step are common, and not worth the loop detector's time. */
const IDLE_LOOKS = 32;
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
        this.tally.drain(stepsByAccount);
      }
      this.onActions?.(decoder.decode(letters.subarray(0, this.steps - this.#batchStart)));
    }
  }

  get phase(): string {
    return this.#stack.account.phase;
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
      const limit = Math.min(end, this.maxSteps, this.loops.nextCheckpoint);
      if (this.steps < limit) this.#hurry((limit - this.#batchStart) | 0);
      if (!this.ending && this.steps < end) this.#cycle();
    }
  }

  /**
   * The inner loop, up to step `end` of the batch. It keeps the agent's state in locals, and stops
   * for whatever may end the run: a placement, a halt, an illegal action, or a sign of a loop.
   */
  #hurry(end: number): void {
    const { world, loops } = this;
    const stack = this.#stack;
    const isRecording = this.onActions !== undefined;
    const watchedCell = loops.watchedCell | 0;
    const capacity = world.counterCapacity | 0;
    const counts = stepsByAccount;
    let slots = cache.words;
    let { words } = world.grid;
    let { cell, counter } = world;
    let load = world.held & CARRYING;
    let word = words[cell] as number;
    let taken = (this.steps - this.#batchStart) | 0;
    let { topId: segmentId, accountId } = stack;
    let effect = 0;
    let idleLooks = 0;
    let needsJudging = false;
    try {
      while (!needsJudging && idleLooks < IDLE_LOOKS) {
        const question = word | load | counterBits(counter);
        let slot = findSlot(slots, segmentId, question);
        if (slot < 0) {
          slot = learnLook(segmentId, question, this.program.trusted);
          slots = cache.words;
        }
        const nextId = slots[slot + NEXT] as number;
        effect = slots[slot + EFFECT] as number;
        const cellStep = cellStepOf(effect);
        const counted = counter + countChangeOf(effect);
        if (counted >>> 0 > capacity) break;
        const before = taken;
        if (cellStep !== 0) {
          // Along a column, segment and view stay the same, and so does the answer.
          const sameAgain = nextId === segmentId && counted === counter ? word : NO_WORD;
          do {
            taken = (taken + 1) | 0;
            cell = (cell + cellStep) | 0;
            word = words[cell] as number;
          } while (word === sameAgain && taken < end && cell !== watchedCell);
          if (word < 0) {
            cell = ~word;
            word = words[cell] as number;
          }
        } else {
          const action = actionOf(effect);
          if (action !== undefined) {
            world.cell = cell;
            if (
              action === 'place' ||
              letterCodeOf(effect) === 0 ||
              world.apply(action) !== undefined
            )
              break;
            cell = world.cell;
            load = world.held & CARRYING;
            words = world.grid.words;
            word = words[cell] as number;
            taken = (taken + 1) | 0;
            loops.acted(action, this.#batchStart + taken);
          }
        }
        counter = counted;
        if (taken === before) idleLooks++;
        else {
          idleLooks = 0;
          needsJudging = taken >= end || cell === watchedCell;
          if (isRecording)
            for (let step = before; step < taken; step++) letters[step] = letterCodeOf(effect);
          const account = accountId === NO_ACCOUNT ? accountIdOf(effect) : accountId;
          counts[account] = (counts[account] as number) + taken - before;
        }
        if (nextId > 0) segmentId = nextId;
        else {
          needsJudging = stack.goTo(nextId) < 0 || needsJudging;
          segmentId = stack.topId;
          accountId = stack.accountId;
          slots = cache.words;
        }
      }
    } finally {
      world.cell = cell;
      world.counter = counter;
      stack.topId = segmentId;
      this.steps = this.#batchStart + taken;
    }
    if (needsJudging) this.conclude(actionOf(effect), !stack.top.waitsForLook);
  }

  /** One transition of any kind, with every check. */
  #cycle(): void {
    const stack = this.#stack;
    const question = this.world.look() | counterBits(this.world.counter);
    const found = findSlot(cache.words, stack.topId, question);
    const slot = found >= 0 ? found : learnLook(stack.topId, question, this.program.trusted);
    const effect = cache.words[slot + EFFECT] as number;
    const nextId = cache.words[slot + NEXT] as number;
    const account = stack.accountId === NO_ACCOUNT ? accountIdOf(effect) : stack.accountId;
    const { phase } = accountWithId(account);
    const change = countChangeOf(effect);
    if (change !== 0 && !this.perform(change > 0 ? 'increment' : 'decrement', phase)) return;
    const action = actionOf(effect);
    if (action !== undefined) {
      const before = this.steps;
      if (!this.perform(action, phase)) return;
      letters[before - this.#batchStart] = letterCodeOf(effect);
      stepsByAccount[account] = (stepsByAccount[account] as number) + this.steps - before;
    }
    this.conclude(action, stack.goTo(nextId) < 0);
  }
}
