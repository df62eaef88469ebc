import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import { CARRYING } from '../lattice/view-code.ts';
import { CallStack, NO_ACCOUNT } from './call-stack.ts';
import { accountIdOf, actionOf, countChangeOf, letterCodeOf } from './effect.ts';
import { ARRIVED, Glider, letters, stepsByAccount } from './glide.ts';
import { MachineTable } from './machine-table.ts';
import { accountWithId, type PhaseTally } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import { counterBits, maskOf } from './question.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';
import { effectIn, findSlot, nextIn } from './transition-cache.ts';
import { learnLook } from './transitions.ts';

/** Everything needed to continue a run from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly stack: CallStack;
  readonly steps: number;
  readonly tally: PhaseTally;
  readonly ending: Ending | undefined;
}

/** Runs never overlap within a batch, so they share one. */
const glider = new Glider();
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
   * Takes steps up to number `end` of the batch without judging them. It stops for whatever may end
   * the run: a placement, a halt, an illegal action, or a sign of a loop.
   */
  #hurry(end: number): void {
    const { world } = this;
    const stack = this.#stack;
    this.#board(end);
    let needsJudging = false;
    let idleLooks = 0;
    try {
      while (!needsJudging && idleLooks < IDLE_LOOKS) {
        const before = glider.taken;
        const slot = glider.glide(world.grid.words);
        if (slot < 0) {
          const question = world.grid.word(glider.cell) | glider.load | counterBits(glider.counter);
          learnLook(glider.segmentId, question, this.program.trusted);
          continue;
        }
        if (slot !== ARRIVED && !this.#actInPassing(slot)) break;
        if (glider.taken === before) idleLooks++;
        else {
          idleLooks = 0;
          needsJudging = glider.taken >= end || glider.cell === glider.watchedCell;
        }
        if (glider.segmentId < 0) {
          needsJudging = stack.goTo(glider.segmentId) < 0 || needsJudging;
          glider.segmentId = stack.topId;
          glider.accountId = stack.accountId;
        }
      }
    } finally {
      world.cell = glider.cell;
      world.counter = glider.counter;
      stack.topId = Math.abs(glider.segmentId);
      this.steps = this.#batchStart + glider.taken;
    }
    if (needsJudging) this.conclude(actionOf(glider.effect), !stack.top.waitsForLook);
  }

  #board(end: number): void {
    const { world } = this;
    glider.cell = world.cell;
    glider.counter = world.counter;
    glider.counterCapacity = world.counterCapacity;
    glider.load = world.held & CARRYING;
    glider.segmentId = this.#stack.topId;
    glider.accountId = this.#stack.accountId;
    glider.taken = (this.steps - this.#batchStart) | 0;
    glider.end = end;
    glider.watchedCell = this.loops.watchedCell | 0;
    glider.isRecording = this.onActions !== undefined;
  }

  /** Makes a transition that is no move from a tile, unless it may end the run. Says whether it did. */
  #actInPassing(slot: number): boolean {
    const { world } = this;
    const { effect } = glider;
    const counted = glider.counter + countChangeOf(effect);
    if (counted < 0 || counted > glider.counterCapacity) return false;
    const action = actionOf(effect);
    if (action !== undefined) {
      world.cell = glider.cell;
      const letter = letterCodeOf(effect);
      if (action === 'place' || letter === 0 || world.apply(action) !== undefined) return false;
      glider.cell = world.cell;
      glider.load = world.held & CARRYING;
      letters[glider.taken++] = letter;
      const account = glider.accountId === NO_ACCOUNT ? accountIdOf(effect) : glider.accountId;
      stepsByAccount[account] = (stepsByAccount[account] as number) + 1;
      this.loops.acted(action, this.#batchStart + glider.taken);
    }
    glider.counter = counted;
    glider.segmentId = nextIn(slot);
    return true;
  }

  /** One transition of any kind, with every check. */
  #cycle(): void {
    const stack = this.#stack;
    const question = this.world.look() | counterBits(this.world.counter);
    const found = findSlot(stack.topId, question & maskOf(stack.topId));
    const slot = found >= 0 ? found : learnLook(stack.topId, question, this.program.trusted);
    const effect = effectIn(slot);
    const nextId = nextIn(slot);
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
