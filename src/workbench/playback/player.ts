import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import type { Ending } from '../../engine/simulation/ending.ts';
import type { Instance } from '../../instances/instance.ts';
import { type RunSettings, withSettings } from '../../instances/run-settings.ts';
import { ChartedTrail } from '../chart/last-step.ts';
import { DEAD_END, findDeadEnd } from './dead-end.ts';
import { History, STRIDE, type StepsByPhase } from './history.ts';
import { findLoop, type LoopSpan } from './loop.ts';
import { type Moment, momentOf } from './moment.ts';
import { ShownRun } from './shown-run.ts';
import { type StateName, StateWatch } from './state-watch.ts';
import { type Jump, lastStopBefore, roundEnd, STOPS } from './stops.ts';

export type { Moment };

/** What is known of the run as a whole. */
export interface KnownRun {
  readonly length: number;
  readonly complete: boolean;
  readonly tallies: readonly StepsByPhase[];
  readonly failure?: ShownFailure;
}

export interface ShownFailure extends Omit<Ending, 'loop'> {
  readonly loop?: LoopSpan;
  /** What the machine or its goal threw. */
  readonly fault?: Error;
  readonly isDeadEnd: boolean;
}

export interface PlayerOptions extends Pick<RunSettings, 'maxSteps' | 'maxRounds'> {
  /** Whether the run goes on after a schedule that leads to a dead end. */
  readonly passesDeadEnd?: boolean;
}

/** A run to a state, and how it went. */
export interface Search extends StateName {
  readonly status: 'running' | 'entered' | 'never';
  /** Where it began. In a team, only an agent that was chosen then counts. */
  readonly from: Moment;
  readonly agent: number | undefined;
}

type Command =
  | { readonly kind: 'play' }
  | { readonly kind: 'seek'; readonly step: number }
  | { readonly kind: 'back'; readonly steps: Iterator<undefined, number> }
  | { readonly kind: 'until'; readonly reached: () => boolean; readonly search?: Search };

/** In steps a second. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6, Infinity];

export const TRAIL_STEPS = 12;

/** An idle page does not work on a run of years. */
const LOOK_AHEAD = 250_000_000;
/** The milliseconds of a frame that each kind of work may take. */
const BUDGET = { runningAhead: 10, playing: 10, seeking: 50 };

/** Showing a moment takes time in proportion to the tiles, so a large run rests in between. */
const restingMilliseconds = (tiles: number) => (tiles - 1000) / 100;

/** Moves through one run, a frame's worth of work at a time. A team's run goes by turns. */
export class Player {
  readonly instance: Instance;
  readonly moment: Signal<Moment>;
  readonly knownRun: Signal<KnownRun>;
  /** The agent of a team that is shown. Without one, it is whichever had the last turn. */
  readonly chosen: Signal<number | undefined>;
  readonly #command = signal<Command | undefined>(undefined);
  readonly #lastSearch = signal<Search | undefined>(undefined);
  readonly #shown: ShownRun;
  readonly #leading: ShownRun;
  readonly #startProbe: () => ShownRun;
  readonly #history: History;
  readonly #trail = new ChartedTrail(TRAIL_STEPS);
  /** The part of a step that playing has earned but not yet taken. */
  #owed = 0;
  /** When the first frame began after the one that showed the last moment. */
  #restingSince: number | undefined;

  /** Until the viewer moves it, a run goes to its failure as soon as that is known. */
  #awaitsFailure = true;
  #failure: ShownFailure | undefined;

  /** The run to a state that is under way, or that has led to the moment shown. */
  readonly search: ReadonlySignal<Search | undefined> = computed(() => {
    const command = this.#command.value;
    if (!command) return this.#lastSearch.value;
    return command.kind === 'until' ? command.search : undefined;
  });

  /** The step that is shown, or that a seek is on its way to. */
  readonly position: ReadonlySignal<number> = computed(() => {
    const command = this.#command.value;
    return command?.kind === 'seek' ? command.step : this.moment.value.steps;
  });

  /** Whether the run is moving, or waiting for the step of a seek to be known. */
  readonly playing: ReadonlySignal<boolean> = computed(() => {
    const command = this.#command.value;
    return command?.kind === 'seek' ? !this.#knows(command.step) : command !== undefined;
  });

  /** Whether `tick` has work to do. */
  readonly busy: ReadonlySignal<boolean> = computed(
    () => this.#command.value !== undefined || !this.#knows(this.position.value + LOOK_AHEAD),
  );

  constructor(instance: Instance, algorithm: AlgorithmChoice, options: PlayerOptions = {}) {
    const { passesDeadEnd, ...limits } = options;
    const start = () => new ShownRun(withSettings(instance, limits), algorithm);
    this.#startProbe = () => Object.assign(start(), { endsAtLoops: false });
    this.instance = instance;
    this.#shown = this.#startProbe();
    this.#leading = start();
    const deadEnd = passesDeadEnd ? undefined : findDeadEnd(this.#shown.program, instance);
    if (deadEnd !== undefined)
      for (const run of [this.#shown, this.#leading]) run.endAtDeadEnd(deadEnd);
    this.#history = new History(this.#leading);
    this.chosen = signal(instance.schedule ? undefined : 0);
    this.moment = signal(this.#now());
    this.knownRun = signal(this.#ahead());
  }

  /** To be read, and not advanced. It may be ahead of `moment`. */
  get run(): ShownRun {
    return this.#shown;
  }

  /** Plays on, or from the start if the run is over. */
  play(): void {
    if (this.#shown.ending) this.#rewind(0);
    this.#owed = 1;
    this.#begin({ kind: 'play' });
  }

  pause(): void {
    batch(() => {
      this.#command.value = undefined;
      this.#publish();
    });
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else this.play();
  }

  seek(step: number): void {
    const { length, ending } = this.#history;
    this.#begin({ kind: 'seek', step: Math.max(0, ending ? Math.min(step, length) : step) });
  }

  /** Goes to a step, and on from there to the failure if the run turns out to have one. */
  seekUnlessFailing(step: number): void {
    this.seek(step);
    this.#awaitsFailure = true;
  }

  /** Goes to the end of a run that fails. If an agent is at fault, that one is shown. */
  toFailure(): void {
    const { outcome } = this.#failure ?? {};
    if (outcome === 'illegal-move' || outcome === 'rejected') this.choose(undefined);
    this.seek(this.#history.length);
  }

  stepBy(steps: number): void {
    this.seek(this.#departure + steps);
  }

  /** Goes to the next end of a team's round, or to the last one. */
  stepRound(way: 1 | -1): void {
    if (this.moment.value.team) this.seek(roundEnd(this.instance, this.#departure, way));
  }

  choose(agent: number | undefined): void {
    batch(() => {
      this.chosen.value = agent;
      this.moment.value = this.#now();
    });
  }

  /** Runs to the next phase or delivery. */
  jump(to: Jump): void {
    this.#begin({ kind: 'until', reached: STOPS[to](this.#shown, this.chosen.value) });
  }

  /** Goes back to the last step at which such a jump stops. */
  jumpBack(to: Jump): void {
    const [probe, agent] = [this.#startProbe(), this.chosen.value];
    const nextStop = () => STOPS[to](probe, agent);
    const steps = lastStopBefore(this.#departure, this.#history, probe, nextStop);
    this.#begin({ kind: 'back', steps });
    this.#searchBack(steps);
  }

  /** Runs to the end of the next step in which a state is entered, even if it is left again. */
  toState(state: StateName): void {
    const [from, agent] = [this.moment.value, this.chosen.value];
    const watch = new StateWatch(this.#shown, state, agent);
    const search: Search = { ...state, status: 'running', from, agent };
    this.#begin({ kind: 'until', reached: () => watch.wasEntered(), search });
  }

  /** Does one frame's work. Playing takes `steps` steps, if it has the time. */
  tick(steps: number): void {
    const command = this.#command.value;
    this.#restingSince ??= performance.now();
    const due = this.#restingSince + restingMilliseconds(this.instance.tiles.length);
    batch(() => {
      if (command?.kind === 'seek' && this.#knows(command.step)) return this.#seek(command.step);
      if (command?.kind === 'back') return this.#searchBack(command.steps);
      this.#runAhead(command?.kind === 'seek' ? BUDGET.seeking : BUDGET.runningAhead);
      if (command?.kind === 'play') this.#play(steps);
      if (command?.kind === 'until') this.#runUntil(command.reached, command.search);
      if (performance.now() >= due) this.#publish();
    });
  }

  /** The step from which a relative move counts. Keys may come faster than seeks arrive. */
  get #departure(): number {
    return this.playing.value ? this.moment.value.steps : this.position.value;
  }

  #begin(command: Command): void {
    this.#awaitsFailure = false;
    this.#command.value = command;
    this.#lastSearch.value = undefined;
  }

  #knows(step: number): boolean {
    const { length, complete } = this.knownRun.value;
    return complete || step <= length;
  }

  #runAhead(milliseconds: number): void {
    this.#history.extend(this.position.value + LOOK_AHEAD, performance.now() + milliseconds);
  }

  #seek(step: number): void {
    const deadline = performance.now() + BUDGET.seeking;
    const goal = Math.min(step, this.#history.length);
    const isJustAhead = goal >= this.#shown.steps && goal - this.#shown.steps < STRIDE;
    if (!isJustAhead) this.#rewind(goal - TRAIL_STEPS);
    this.#approach(goal, deadline);
    if (this.#shown.steps === goal || this.#shown.ending) this.pause();
  }

  #searchBack(steps: Iterator<undefined, number>): void {
    const deadline = performance.now() + BUDGET.seeking;
    let found = steps.next();
    while (!found.done && performance.now() < deadline) found = steps.next();
    if (found.done) this.seek(found.value);
  }

  #play(steps: number): void {
    const earned = Math.min(this.#owed + steps, this.#history.length - this.#shown.steps);
    this.#owed = earned % 1;
    this.#approach(this.#shown.steps + Math.floor(earned), performance.now() + BUDGET.playing);
  }

  #runUntil(reached: () => boolean, search?: Search): void {
    const isReached = this.#stepUntil(reached, performance.now() + BUDGET.playing);
    if (isReached === undefined) return;
    this.#lastSearch.value = search && { ...search, status: isReached ? 'entered' : 'never' };
    this.pause();
  }

  /** Says whether it was reached before the end, or nothing if that is still open. */
  #stepUntil(reached: () => boolean, deadline: number): boolean | undefined {
    const run = this.#shown;
    while (!run.ending && run.steps < this.#history.length) {
      this.#trail.step(run);
      if (reached()) return true;
      if (run.steps % STRIDE === 0 && performance.now() > deadline) break;
    }
    if (run.ending) return false;
    if (!this.#isAtLastStep) return undefined;
    // Looks follow the last step, unless that step has closed a loop.
    const { outcome, loop } = this.#ahead().failure ?? {};
    return (outcome !== 'looping' || (loop !== undefined && loop.from === loop.to)) && reached();
  }

  get #isAtLastStep(): boolean {
    return this.#history.ending !== undefined && this.#shown.steps === this.#history.length;
  }

  #approach(goal: number, deadline: number): void {
    const run = this.#shown;
    while (!run.ending && run.steps < goal && performance.now() < deadline) {
      this.#trail.approach(run, goal, STRIDE);
    }
  }

  #rewind(step: number): void {
    if (this.#history.rewind(this.#shown, step)) this.#trail.clear();
  }

  #publish(): void {
    const [run, history] = [this.#shown, this.#history];
    this.#restingSince = undefined;
    if (this.#isAtLastStep && run.ending !== history.ending) {
      if (history.ending?.halted && !run.ending) this.#trail.watch(run);
      history.finish(run);
    }
    if (run.ending) this.#command.value = undefined;
    const { length, complete } = this.knownRun.value;
    if (length !== history.length || complete !== !!history.ending) {
      this.knownRun.value = this.#ahead();
    }
    const { steps, ending } = this.moment.value;
    if (steps !== run.steps || ending !== run.ending) this.moment.value = this.#now();
    if (this.#awaitsFailure && this.knownRun.value.failure && !run.ending) this.toFailure();
  }

  #now(): Moment {
    return momentOf(this.#shown, this.#trail, this.chosen.peek());
  }

  #ahead(): KnownRun {
    const { length, ending } = this.#history;
    if (ending && ending.outcome !== 'solved') {
      this.#failure ??= {
        ...ending,
        loop: findLoop(this.#history, this.#startProbe),
        fault: this.#leading.fault,
        isDeadEnd: ending === DEAD_END,
      };
    }
    return { length, complete: !!ending, tallies: this.#history.tallies(), failure: this.#failure };
  }
}
