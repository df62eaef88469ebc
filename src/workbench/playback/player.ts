import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { startRun } from '../../algorithms/run.ts';
import type { Frame } from '../../engine/program.ts';
import type { Ending, Simulation } from '../../engine/simulation.ts';
import type { TableSimulation } from '../../engine/table-simulation.ts';
import type { Instance } from '../../instances/instance.ts';
import type { View } from '../../lattice/view.ts';
import { decodeView } from '../../lattice/view-code.ts';
import { type Scene, sceneOf } from '../../render/scene.ts';
import { Trail } from '../../render/trail.ts';
import { History, STRIDE, type Tally } from './history.ts';

/** Everything that the page shows of one moment of a run. */
export interface Moment {
  readonly steps: number;
  readonly phase: string;
  readonly scene: Scene;
  readonly stack: readonly Frame[];
  readonly view: View;
  readonly demand: number;
  readonly counter: number;
  readonly ending: Ending | undefined;
}

/** What is known of the run as a whole. */
export interface Outlook {
  readonly length: number;
  readonly complete: boolean;
  readonly tallies: readonly Tally[];
}

type Errand =
  | { readonly kind: 'play' }
  | { readonly kind: 'seek'; readonly step: number }
  | { readonly kind: 'until'; readonly reached: () => boolean };

/** In steps a second. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6, Infinity];

export const TRAIL_STEPS = 12;

/** An idle page does not work on a run of years. */
const LOOK_AHEAD = 250_000_000;
/** The milliseconds of a frame that each kind of work may take. */
const BUDGET = { scouting: 10, playing: 10, seeking: 50 };

/** Showing a moment takes time in proportion to the tiles, so a large run rests in between. */
const restingMilliseconds = (tiles: number) => (tiles - 1000) / 100;

/** Moves through one run, a frame's worth of work at a time. */
export class Player {
  readonly instance: Instance;
  readonly moment: Signal<Moment>;
  readonly outlook: Signal<Outlook>;
  readonly #errand = signal<Errand | undefined>(undefined);
  readonly #simulation: TableSimulation;
  readonly #history: History;
  readonly #trail = new Trail(TRAIL_STEPS);
  /** The part of a step that playing has earned but not yet taken. */
  #owed = 0;
  /** When the first frame began after the one that showed the last moment. */
  #restingSince: number | undefined;

  /** The step that is shown, or that a seek is on its way to. */
  readonly position: ReadonlySignal<number> = computed(() => {
    const errand = this.#errand.value;
    return errand?.kind === 'seek' ? errand.step : this.moment.value.steps;
  });

  /** Whether the run is moving, or waiting for the step of a seek to be known. */
  readonly playing: ReadonlySignal<boolean> = computed(() => {
    const errand = this.#errand.value;
    return errand?.kind === 'seek' ? !this.#knows(errand.step) : errand !== undefined;
  });

  /** Whether `tick` has work to do. */
  readonly busy: ReadonlySignal<boolean> = computed(
    () => this.#errand.value !== undefined || !this.#knows(this.position.value + LOOK_AHEAD),
  );

  constructor(instance: Instance, algorithm: AlgorithmChoice) {
    const start = () =>
      startRun(instance, { algorithm, engine: 'table' }).simulation as TableSimulation;
    this.instance = instance;
    this.#simulation = start();
    this.#history = new History(start());
    this.moment = signal(this.#now());
    this.outlook = signal(this.#ahead());
  }

  /** To be read, and not advanced. It may be ahead of `moment`. */
  get simulation(): Simulation {
    return this.#simulation;
  }

  /** Plays on, or from the start if the run is over. */
  play(): void {
    if (this.#simulation.ending) this.#rewind(0);
    this.#owed = 1;
    this.#errand.value = { kind: 'play' };
  }

  pause(): void {
    batch(() => {
      this.#errand.value = undefined;
      this.#publish();
    });
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else this.play();
  }

  seek(step: number): void {
    const { length, ending } = this.#history;
    this.#errand.value = {
      kind: 'seek',
      step: Math.max(0, ending ? Math.min(step, length) : step),
    };
  }

  stepBy(steps: number): void {
    this.seek((this.playing.value ? this.moment.value.steps : this.position.value) + steps);
  }

  toNextPhase(): void {
    const { phase } = this.#simulation;
    this.#errand.value = { kind: 'until', reached: () => this.#simulation.phase !== phase };
  }

  /** Runs until a tile is placed on a target node, or anywhere if there is no target. */
  toNextTile(): void {
    const { world, program } = this.#simulation;
    const undelivered = () => (program.goal.needsTarget ? world.demand : Number(world.carrying));
    let most = undelivered();
    const reached = () => {
      most = Math.max(most, undelivered());
      return undelivered() < most;
    };
    this.#errand.value = { kind: 'until', reached };
  }

  /** Does one frame's work. Playing takes `steps` steps, if it has the time. */
  tick(steps: number): void {
    const errand = this.#errand.value;
    this.#restingSince ??= performance.now();
    const due = this.#restingSince + restingMilliseconds(this.instance.tiles.length);
    batch(() => {
      if (errand?.kind === 'seek' && this.#knows(errand.step)) return this.#seek(errand.step);
      this.#scout(errand?.kind === 'seek' ? BUDGET.seeking : BUDGET.scouting);
      if (errand?.kind === 'play') this.#play(steps);
      if (errand?.kind === 'until') this.#runUntil(errand.reached);
      if (performance.now() >= due) this.#publish();
    });
  }

  #knows(step: number): boolean {
    const { length, complete } = this.outlook.value;
    return complete || step <= length;
  }

  #scout(milliseconds: number): void {
    this.#history.extend(this.position.value + LOOK_AHEAD, performance.now() + milliseconds);
  }

  #seek(step: number): void {
    const deadline = performance.now() + BUDGET.seeking;
    const goal = Math.min(step, this.#history.length);
    const isJustAhead = goal >= this.#simulation.steps && goal - this.#simulation.steps < STRIDE;
    if (!isJustAhead) this.#rewind(goal - TRAIL_STEPS);
    this.#approach(goal, deadline);
    if (this.#simulation.steps === goal) this.pause();
  }

  #play(steps: number): void {
    const earned = Math.min(this.#owed + steps, this.#history.length - this.#simulation.steps);
    this.#owed = earned % 1;
    this.#approach(this.#simulation.steps + Math.floor(earned), performance.now() + BUDGET.playing);
  }

  #runUntil(reached: () => boolean): void {
    const deadline = performance.now() + BUDGET.playing;
    const simulation = this.#simulation;
    while (simulation.steps < this.#history.length) {
      this.#trail.step(simulation);
      if (reached()) {
        this.pause();
        break;
      }
      if (simulation.steps % STRIDE === 0 && performance.now() > deadline) break;
    }
  }

  #approach(goal: number, deadline: number): void {
    while (this.#simulation.steps < goal && performance.now() < deadline) {
      this.#trail.approach(this.#simulation, goal, STRIDE);
    }
  }

  #rewind(step: number): void {
    if (this.#history.rewind(this.#simulation, step)) this.#trail.clear();
  }

  #publish(): void {
    const [simulation, history] = [this.#simulation, this.#history];
    this.#restingSince = undefined;
    // A machine halts some looks after its last step.
    if (history.ending && simulation.steps === history.length) simulation.advance();
    if (simulation.ending) this.#errand.value = undefined;
    const { length, complete } = this.outlook.value;
    if (length !== history.length || complete !== !!history.ending) {
      this.outlook.value = this.#ahead();
    }
    const { steps, ending } = this.moment.value;
    if (steps !== simulation.steps || ending !== simulation.ending) this.moment.value = this.#now();
  }

  #now(): Moment {
    const simulation = this.#simulation;
    const { steps, phase, ending, world } = simulation;
    return {
      steps,
      phase,
      ending,
      scene: sceneOf(simulation, this.#trail.moves(steps)),
      stack: simulation.stack(),
      view: decodeView(world.look()),
      demand: world.demand,
      counter: world.counter,
    };
  }

  #ahead(): Outlook {
    const history = this.#history;
    return { length: history.length, complete: !!history.ending, tallies: history.tallies() };
  }
}
