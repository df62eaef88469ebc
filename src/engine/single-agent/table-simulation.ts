import { LoopDetector } from '../../environment/loop-detector.ts';
import type { Configuration } from '../../environment/world.ts';
import { isStep, letterOf, type Step } from '../../lattice/action.ts';
import { firstState } from '../admission/admit.ts';
import type { PhaseCounter } from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import { CallStack } from '../tables/call-stack.ts';
import { fastPath } from '../tables/fast-path.ts';
import { frameOf, type MachineState, neverLooks } from '../tables/machine-state.ts';
import { MachineTable } from '../tables/machine-table.ts';
import { type Segment, Segments } from '../tables/segments.ts';
import { actionOf, labelOf } from '../tables/transition-table.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';

/** Everything needed to continue a run of the same machine from one moment. */
export interface SavedRun {
  readonly configuration: Configuration;
  readonly segments: readonly Segment[];
  readonly steps: number;
  readonly phaseCounter: PhaseCounter;
  readonly ending: Ending | undefined;
}

/** The steps whose letters are handed on together. */
const LETTERS_AT_ONCE = 1 << 14;
/** The fast path counts in small integers, which V8 adds fastest. */
const STEPS_AT_ONCE = 1 << 28;

/** Runs a machine through the tables that are learnt from it. */
export class TableSimulation extends Simulation {
  readonly #table: MachineTable;
  readonly #segments: Segments;
  #stack: CallStack<Segment>;
  readonly #letters: string[] = [];

  constructor(program: Program, start: Configuration, options: SimulationOptions = {}) {
    const table = MachineTable.of(program.machine);
    const segments = Segments.of(table);
    super(program, start, options, segments.labels);
    this.#table = table;
    this.#segments = segments;
    const first = segments.enter([firstState(program)]);
    this.#stack = new CallStack(segments, [first]);
    this.#goTo(first);
    if (this.#halted) this.conclude(undefined, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    const batch = this.onActions ? LETTERS_AT_ONCE : STEPS_AT_ONCE;
    while (!this.ending && this.steps < goal) {
      this.#runUpTo(Math.min(goal, this.steps + batch));
      this.onActions?.(this.#letters.splice(0).join(''));
    }
    if (!this.program.trusted) this.#table.confirm();
  }

  get phase(): string {
    return this.phaseCounter.labels.phaseOf(this.#segments.labelOf(this.#stack.top));
  }

  states(): MachineState[] {
    return this.#stack.entries().flatMap((segment) => this.#segments.statesOf(segment));
  }

  stack(): Frame[] {
    return this.states().map(frameOf);
  }

  output(): unknown {
    return this.#innermost.output();
  }

  controlState(): string {
    return String(this.#stack.entries());
  }

  save(): SavedRun {
    const { steps, ending } = this;
    const [segments, phaseCounter] = [this.#stack.entries(), this.phaseCounter.copy()];
    return { configuration: this.world.configuration(), segments, steps, phaseCounter, ending };
  }

  restore(saved: SavedRun): void {
    this.world.load(saved.configuration);
    this.#stack = new CallStack(this.#segments, saved.segments);
    this.steps = saved.steps;
    this.ending = saved.ending;
    this.phaseCounter = saved.phaseCounter.copy();
    this.loops = new LoopDetector(this.world, this);
  }

  get #innermost(): MachineState {
    return this.#segments.innermostOf(this.#stack.top);
  }

  get #halted(): boolean {
    return this.#segments.isFinal(this.#stack.top);
  }

  #runUpTo(end: number): void {
    const { world, phaseCounter, loops } = this;
    const onMoves = this.onActions && ((step: Step, count: number) => this.#record(step, count));
    const run = { world, segments: this.#segments, stack: this.#stack, phaseCounter, onMoves };
    while (!this.ending && this.steps < end) {
      // The step that reaches the loop detector's checkpoint is left to the full cycle.
      const stop = Math.min(end, this.maxSteps, loops.nextCheckpoint - 1);
      this.steps += fastPath(run, stop - this.steps, loops.watchedCell);
      if (this.steps < end) this.#cycle();
    }
  }

  /** One transition of any kind, with every check. */
  #cycle(): void {
    const { transitions } = this.#segments;
    const row = this.#segments.rowOf(this.#stack.top, this.world.look());
    const packed = transitions.packedStepIn(row);
    const action = actionOf(packed);
    const next = transitions.nextIn(row);
    if (action !== undefined) {
      if (!this.perform(action, labelOf(packed))) return;
      if (this.onActions && isStep(action)) this.#record(action, 1);
    }
    this.#goTo(next);
    this.conclude(action, this.#halted);
  }

  #goTo(next: Segment): void {
    if (!this.#stack.goTo(next)) throw neverLooks(this.#innermost);
  }

  #record(step: Step, count: number): void {
    this.#letters.push(letterOf(step).repeat(count));
  }
}
