import type { Grid } from '../../environment/grid.ts';
import { type Controlled, LoopDetector } from '../../environment/loop-detector.ts';
import { type Configuration, type FullConfiguration, World } from '../../environment/world.ts';
import { type Action, describeAction, isPlacement, isStep } from '../../lattice/action.ts';
import { formatNode } from '../../lattice/node.ts';
import { startFor } from '../program/goal.ts';
import {
  type Label,
  PhaseCounter,
  type PhaseLabels,
  type Subphases,
} from '../program/phase-counter.ts';
import type { Frame, Program } from '../program/program.ts';
import type { MachineState } from '../tables/machine-state.ts';
import { describeLoop } from './describe-loop.ts';

export type Outcome =
  'solved' | 'step-limit' | 'looping' | 'illegal-move' | 'halted-unsolved' | 'rejected';

export interface Ending {
  readonly outcome: Outcome;
  /** Whether the machine reached its own final state. */
  readonly halted: boolean;
  /** The name of that final state. */
  readonly exit?: string;
  readonly error?: string;
}

export interface SimulationOptions {
  readonly maxSteps?: number;
  /** Receives the letters of the steps as they are taken, in pieces. */
  readonly onActions?: (letters: string) => void;
  /** The grid of a finished simulation, to be reused. */
  readonly grid?: Grid;
}

const SOLVED: Ending = { outcome: 'solved', halted: false };

/** A run in progress. The engines differ in how they ask the machine, and share everything else. */
export abstract class Simulation implements Controlled {
  readonly program: Program;
  readonly world: World;
  steps = 0;
  /** Set once the run is over. */
  ending: Ending | undefined;
  protected readonly maxSteps: number;
  protected readonly onActions: SimulationOptions['onActions'];
  protected phaseCounter: PhaseCounter;
  protected loops: LoopDetector;
  readonly #start: Configuration;

  constructor(
    program: Program,
    start: Configuration,
    options: SimulationOptions,
    labels: PhaseLabels,
  ) {
    this.phaseCounter = new PhaseCounter(labels);
    this.program = program;
    this.#start = startFor(program.goal, start);
    this.world = new World(this.#start, program.aid, options.grid);
    this.maxSteps = options.maxSteps ?? Number.POSITIVE_INFINITY;
    this.onActions = options.onActions;
    this.loops = new LoopDetector(this.world, this);
    if (!program.halts) this.endIfSolved();
  }

  /** Takes `count` more steps, or fewer if the run ends. */
  abstract advance(count?: number): void;

  /** The machines that are running, from the outermost in. */
  abstract stack(): Frame[];

  /** The machine's output, once it has halted. */
  abstract output(): unknown;

  abstract controlState(): string;

  /** The outermost running machine that looks. Those above it only wire phases together. */
  abstract get phase(): string;

  /** The running machines as the tables have them, or none if this engine has not asked the tables. */
  abstract states(): MachineState[];

  configuration(): FullConfiguration {
    return this.world.configuration();
  }

  /** The steps so far, by phase. */
  phases(): Record<string, number> {
    return this.phaseCounter.totals(this.program.machine);
  }

  subphases(): Subphases {
    return this.phaseCounter.subphases();
  }

  /** Ends the run as solved without a step, if the goal is met already. */
  endIfSolved(): void {
    if (!this.#shortfall()) this.ending = SOLVED;
  }

  /** Applies an action and counts it, or ends the run. Says whether it was applied. */
  protected perform(action: Action, label: Label): boolean {
    const counts = isStep(action);
    if (counts && this.steps >= this.maxSteps) {
      this.#fail('step-limit', `stopped at the limit of ${this.maxSteps} steps`, label);
      return false;
    }
    const rule = this.world.apply(action);
    if (rule) {
      const cause = `${rule}: step ${this.steps + 1} (${describeAction(action)})`;
      this.#fail('illegal-move', cause, label);
      return false;
    }
    if (counts) {
      this.phaseCounter.add(label, 1);
      this.loops.acted(action, ++this.steps);
    }
    return true;
  }

  /** Ends the run if the cycle just made was its last. */
  protected conclude(action: Action | undefined, halted: boolean): void {
    if (halted) {
      const exit = this.stack()[0]?.state;
      const shortfall = this.#shortfall(exit);
      const error = shortfall && this.#placed(`halted with ${shortfall} after step ${this.steps}`);
      this.ending = error
        ? { outcome: 'halted-unsolved', halted, exit, error }
        : { outcome: 'solved', halted, exit };
      return;
    }
    // Between a lift and a placement a tile is missing, and the rest could pass for the goal.
    if (!this.program.halts && isPlacement(action)) this.endIfSolved();
    if (this.ending) return;
    const loop = this.loops.cycled(action, this.steps);
    if (loop) this.ending = { outcome: 'looping', halted: false, error: describeLoop(loop, this) };
  }

  #shortfall(exit?: string): string | undefined {
    return this.program.goal.shortfall(this.world, { start: this.#start, exit });
  }

  #fail(outcome: Outcome, cause: string, label: Label): void {
    this.ending = { outcome, halted: false, error: this.#placed(cause, label) };
  }

  #placed(cause: string, label?: Label): string {
    const phase = label === undefined ? this.phase : this.phaseCounter.labels.phaseOf(label);
    return `${cause}, at ${formatNode(this.world.agent)} in ${phase}`;
  }
}
