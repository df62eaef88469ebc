import type { LoopDetector } from '../environment/loop-detector.ts';
import type { World } from '../environment/world.ts';
import type { Action } from '../lattice/action.ts';
import { CARRYING } from '../lattice/view-code.ts';
import type { CallStack } from './call-stack.ts';
import { actionOf, countChangeOf, letterCodeOf } from './effect.ts';
import { ARRIVED, accountFor, countSteps, glider, letters } from './glide.ts';
import { callMemo } from './memo/call-memo.ts';
import type { Program } from './program.ts';
import { counterBits } from './question.ts';
import { nextIn } from './transition-cache.ts';
import { learnLook } from './transitions.ts';

/** So many looks in a row without a step are common, and not worth the loop detector's time. */
const IDLE_LOOKS = 32;

/** Takes the steps of a run that cannot end it. Each is checked against the rules, but none is judged. */
export class Hurry {
  readonly #program: Program;
  readonly #world: World;
  readonly #stack: CallStack;
  readonly #loops: LoopDetector;
  /** The steps of the run before this batch. */
  #batchStart = 0;

  constructor(program: Program, world: World, stack: CallStack, loops: LoopDetector) {
    this.#program = program;
    this.#world = world;
    this.#stack = stack;
    this.#loops = loops;
  }

  /** Copies the run into the glider, which has `taken` steps of its batch and will stop at `end`. */
  copyIn(batchStart: number, taken: number, end: number, isRecording: boolean): void {
    const world = this.#world;
    this.#batchStart = batchStart;
    glider.cell = world.cell;
    glider.counter = world.counter;
    glider.counterCapacity = world.counterCapacity;
    glider.load = world.held & CARRYING;
    glider.segmentId = this.#stack.topId;
    glider.accountId = this.#stack.accountId;
    glider.taken = taken | 0;
    glider.end = end | 0;
    glider.watchedCell = this.#loops.watchedCell | 0;
    glider.isRecording = isRecording;
    callMemo.follow(world, this.#loops);
  }

  /**
   * Returns true after a transition that needs judging: a halt, or a step that may meet the goal or
   * show a loop. Returns false before one that needs every check, such as an illegal action.
   */
  run(): boolean {
    const { grid } = this.#world;
    const stack = this.#stack;
    // A call that is skipped leaves no letters, and tells the loop detector of no placement.
    const memo = glider.isRecording || this.#loops.isOnMarch ? undefined : callMemo;
    let needsJudging = false;
    let idleLooks = 0;
    while (!needsJudging && idleLooks < IDLE_LOOKS) {
      const before = glider.taken;
      const slot = glider.glide(grid.words);
      if (slot < 0) {
        const question = grid.word(glider.cell) | glider.load | counterBits(glider.counter);
        learnLook(glider.segmentId, question, this.#program.trusted);
        continue;
      }
      if (slot !== ARRIVED && !this.#actInPassing(slot)) break;
      if (glider.taken !== before)
        needsJudging = glider.taken >= glider.end || glider.cell === glider.watchedCell;
      if (glider.segmentId < 0) {
        // The top's id is negative if the program has halted.
        if (stack.goTo(glider.segmentId, needsJudging ? undefined : memo) < 0) needsJudging = true;
        glider.segmentId = stack.topId;
        glider.accountId = stack.accountId;
      }
      idleLooks = glider.taken === before ? idleLooks + 1 : 0;
    }
    return needsJudging;
  }

  /** Copies the run back out of the glider. Returns the number of its steps. */
  copyOut(): number {
    this.#world.cell = glider.cell;
    this.#world.counter = glider.counter;
    this.#stack.topId = Math.abs(glider.segmentId);
    return this.#batchStart + glider.taken;
  }

  /** Makes a transition that is no move from a tile, unless it needs every check. Says whether it did. */
  #actInPassing(slot: number): boolean {
    const world = this.#world;
    const { effect, cell: from } = glider;
    const counted = glider.counter + countChangeOf(effect);
    if (counted < 0 || counted > glider.counterCapacity) return false;
    const action = actionOf(effect);
    if (action !== undefined) {
      const letter = letterCodeOf(effect);
      world.cell = from;
      if (letter === 0 || world.apply(action) !== undefined) return false;
      glider.cell = world.cell;
      if (glider.isRecording) letters[glider.taken] = letter;
      glider.taken++;
      countSteps(accountFor(slot, glider.accountId), 1);
      if (typeof action === 'number') callMemo.movedFromUntiled(from, action);
      else if (glider.load !== (world.held & CARRYING)) this.#tileMoved(action);
    }
    glider.counter = counted;
    glider.segmentId = nextIn(slot);
    return true;
  }

  #tileMoved(action: Action): void {
    this.#loops.acted(action, this.#batchStart + glider.taken);
    callMemo.tileMoved();
    glider.load ^= CARRYING;
    glider.watchedCell = this.#loops.watchedCell | 0;
    if (action === 'place' && this.#placementMatters()) glider.end = glider.taken;
  }

  /** Whether it may end the run, by the goal or as part of a march. */
  #placementMatters(): boolean {
    return !this.#program.halts || this.#loops.isOnMarch || this.#loops.isFarOut;
  }
}
