import { LoopDetector } from '../environment/loop-detector.ts';
import type { Configuration } from '../environment/world.ts';
import type { Direction } from '../lattice/direction.ts';
import type { Frame, Program } from './program.ts';
import { type Ending, Simulation, type SimulationOptions } from './simulation.ts';
import { framesOf } from './stack-table.ts';
import {
  actionOf,
  CELL_STEP,
  DETAILS,
  NEXT,
  OWNER,
  phaseIndexOf,
  slotOf,
  TransitionCache,
} from './transition-cache.ts';

/** Everything needed to continue a run from one moment. */
export interface Checkpoint {
  readonly configuration: Configuration;
  readonly state: number;
  readonly steps: number;
  readonly stepsByPhase: readonly number[];
  readonly ending: Ending | undefined;
}

/** The letters of the current batch of steps. Batches never overlap, so all runs share it. */
const letters = new Uint8Array(1 << 16);
const decoder = new TextDecoder();

/** Runs a machine through the tables that are learnt from it. */
export class TableSimulation extends Simulation {
  readonly #cache: TransitionCache;
  #state: number;
  #stepsByPhase: number[] = [];
  #batchStart = 0;

  constructor(program: Program, start: Configuration, options: SimulationOptions = {}) {
    super(program, start, options);
    this.#cache = TransitionCache.of(program);
    this.#state = this.#cache.table.start.id;
    if (this.#cache.table.start.halted) this.conclude(undefined, program.machine.id, true);
  }

  advance(count = Number.POSITIVE_INFINITY): void {
    const goal = this.steps + count;
    while (!this.ending && this.steps < goal) {
      this.#batchStart = this.steps;
      const batchEnd = Math.min(goal, this.steps + letters.length);
      while (!this.ending && this.steps < batchEnd) {
        this.#glide(Math.min(batchEnd, this.maxSteps, this.loops.nextCheckpoint - 1) - this.steps);
        if (!this.ending && this.steps < batchEnd) this.#cycle();
      }
      this.onActions?.(decoder.decode(letters.subarray(0, this.steps - this.#batchStart)));
    }
  }

  phases(): Record<string, number> {
    const names = this.#cache.table.phases;
    const counts = this.#stepsByPhase.map((steps, index) => [names[index], steps] as const);
    return Object.fromEntries(counts.filter(([, steps]) => steps > 0));
  }

  stack(): Frame[] {
    return framesOf(this.#cache.table.stack(this.#state));
  }

  output(): unknown {
    const { halted, top } = this.#cache.table.stack(this.#state);
    return halted ? top.snapshot.output : undefined;
  }

  controlState(): number {
    return this.#state;
  }

  /** Throws if the machine no longer answers as it did when its tables were learnt. */
  confirmTables(): void {
    this.#cache.table.confirmAll();
  }

  save(): Checkpoint {
    const { steps, ending } = this;
    const configuration = this.world.configuration();
    return {
      configuration,
      state: this.#state,
      steps,
      stepsByPhase: [...this.#stepsByPhase],
      ending,
    };
  }

  restore(checkpoint: Checkpoint): void {
    this.world.load(checkpoint.configuration);
    this.#state = checkpoint.state;
    this.#stepsByPhase = [...checkpoint.stepsByPhase];
    this.steps = checkpoint.steps;
    this.ending = checkpoint.ending;
    this.loops = new LoopDetector(this.world, this);
  }

  /** The inner loop: up to `budget` moves that start on a tile, all in one phase. */
  #glide(budget: number): void {
    const { world, loops } = this;
    const { slots } = this.#cache;
    const { words } = world.grid;
    const { held } = world;
    const { watchedCell, watchedControl } = loops;
    const first = (this.steps - this.#batchStart) | 0;
    const end = (first + budget) | 0;
    let { cell } = world;
    let state = this.#state;
    let word = words[cell] as number;
    let details = slots[slotOf(state, word | held) + DETAILS] as number;
    const phase = phaseIndexOf(details);
    let taken = first;
    while (taken < end) {
      const slot = slotOf(state, word | held);
      const cellStep = slots[slot + CELL_STEP] as number;
      const slotDetails = slots[slot + DETAILS] as number;
      if (slots[slot + OWNER] !== state || cellStep === 0 || slotDetails >> 16 !== phase) break;
      details = slotDetails;
      letters[taken++] = details;
      state = slots[slot + NEXT] as number;
      cell += cellStep;
      word = words[cell] as number;
      if (word < 0) {
        cell = ~word;
        word = words[cell] as number;
      }
      if (cell === watchedCell && state === watchedControl) break;
    }
    if (taken === first) return;
    world.cell = cell;
    this.#state = state;
    this.steps += taken - first;
    this.#count(phase, taken - first);
    this.conclude(actionOf(details) as Direction, this.#cache.table.phases[phase] ?? '', false);
  }

  /** One transition of any kind, with every check. */
  #cycle(): void {
    const { slots, table } = this.#cache;
    const slot = this.#cache.lookUp(this.#state, this.world.look());
    const details = slots[slot + DETAILS] as number;
    const action = actionOf(details);
    const phase = table.phases[phaseIndexOf(details)] ?? '';
    const before = this.steps;
    if (action !== undefined && !this.perform(action, phase)) return;
    if (this.steps > before) {
      letters[before - this.#batchStart] = details;
      this.#count(phaseIndexOf(details), 1);
    }
    this.#state = slots[slot + NEXT] as number;
    this.conclude(action, phase, table.stack(this.#state).halted);
  }

  #count(phase: number, steps: number): void {
    while (this.#stepsByPhase.length <= phase) this.#stepsByPhase.push(0);
    this.#stepsByPhase[phase] = (this.#stepsByPhase[phase] ?? 0) + steps;
  }
}
