import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import { CallStack } from './call-stack.ts';
import { actionOf, countChangeOf, letterCodeOf } from './effect.ts';
import { accountFor, countSteps, glider, letters, stepsByAccount } from './glide.ts';
import { Hurry } from './hurry.ts';
import { MachineTable } from './machine-table.ts';
import { accountWithId, type PhaseTally } from './phase-tally.ts';
import type { Frame, Program } from './program.ts';
import { counterBits } from './question.ts';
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

/** Without letters to hand on, a batch is limited only by its counts, which must stay small integers. */
const LONGEST_BATCH = 1 << 28;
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
    const batch = this.onActions ? letters.length : LONGEST_BATCH;
    while (!this.ending && this.steps < goal) {
      this.#batchStart = this.steps;
      try {
        this.#runBatch(Math.min(goal, this.steps + batch));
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
    const hurry = new Hurry(this.program, this.world, this.#stack, this.loops);
    while (!this.ending && this.steps < end) {
      const limit = Math.min(end, this.maxSteps, this.loops.nextCheckpoint);
      if (this.steps < limit && this.#hurryUpTo(limit, hurry))
        this.conclude(actionOf(glider.effect), !this.#stack.top.waitsForLook);
      else this.#cycle();
    }
  }

  /** Says whether the last transition needs judging. */
  #hurryUpTo(limit: number, hurry: Hurry): boolean {
    const start = this.#batchStart;
    hurry.copyIn(start, this.steps - start, limit - start, this.onActions !== undefined);
    try {
      return hurry.run();
    } finally {
      this.steps = hurry.copyOut();
    }
  }

  /** One transition of any kind, with every check. */
  #cycle(): void {
    const stack = this.#stack;
    const question = this.world.look() | counterBits(this.world.counter);
    const found = findSlot(stack.topId, question);
    const slot = found >= 0 ? found : learnLook(stack.topId, question, this.program.trusted);
    const effect = effectIn(slot);
    const nextId = nextIn(slot);
    const account = accountFor(slot, stack.accountId);
    const { phase } = accountWithId(account);
    const change = countChangeOf(effect);
    if (change !== 0 && !this.perform(change > 0 ? 'increment' : 'decrement', phase)) return;
    const action = actionOf(effect);
    if (action !== undefined) {
      const before = this.steps;
      if (!this.perform(action, phase)) return;
      if (this.onActions) letters[before - this.#batchStart] = letterCodeOf(effect);
      countSteps(account, this.steps - before);
    }
    this.conclude(action, stack.goTo(nextId) < 0);
  }
}
