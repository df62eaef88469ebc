import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Ending } from '../../engine/simulation/ending.ts';
import type { InspectedRun } from './inspected-run.ts';

export interface Pace {
  readonly stepsPerSecond: number;
  readonly paused: boolean;
}

/** Whoever is sent the run's events. */
export interface Viewer {
  /** Settles once the message is on its way, so that a slow viewer slows the run. */
  send(message: string): Promise<void>;
}

/** Advances a run at a pace, and only while somebody watches. Emits `change` with its status. */
export class Player extends EventEmitter<{ change: [] }> {
  readonly #run: InspectedRun;
  readonly #interval: number;
  /** With the sending of each one's latest message. */
  readonly #viewers = new Map<Viewer, Promise<void>>();
  #paused: boolean;
  #stepsOwed = 0;

  constructor(run: InspectedRun, { stepsPerSecond, paused }: Pace) {
    super();
    this.setMaxListeners(0);
    this.#run = run;
    this.#interval = 1000 / stepsPerSecond;
    this.#paused = paused;
  }

  get status() {
    const { simulation } = this.#run;
    const [steps, phase] = [simulation.steps, simulation.phaseOf()];
    const live = this.#viewers.size === 0 ? 'waiting' : this.#paused ? 'paused' : 'playing';
    return { steps, phase, state: this.#run.outcome ?? live, paused: this.#paused } as const;
  }

  /** Returns the function to call when the viewer has gone. */
  join(viewer: Viewer): () => void {
    const unwatch = this.#run.watch((event) => {
      if (this.#viewers.has(viewer)) this.#viewers.set(viewer, viewer.send(JSON.stringify(event)));
    });
    this.#viewers.set(viewer, Promise.resolve());
    this.emit('change');
    return () => {
      unwatch();
      this.#viewers.delete(viewer);
      this.emit('change');
    };
  }

  /** Obeys `pause`, `play` or `step`, and ignores anything else. */
  command(word: string): void {
    if (!['pause', 'play', 'step'].includes(word)) return;
    this.#paused = word !== 'play';
    this.#stepsOwed = word === 'step' && this.#viewers.size > 0 ? this.#stepsOwed + 1 : 0;
    this.emit('change');
  }

  async playToEnd(): Promise<Ending> {
    const { simulation } = this.#run;
    let due = 0;
    while (!simulation.ending) {
      const wait = this.#stepsOwed > 0 ? 0 : due - performance.now();
      if (this.#viewers.size === 0 || (this.#paused && this.#stepsOwed === 0)) {
        await once(this, 'change');
      } else if (wait > 0) {
        await this.#change(wait);
      } else {
        due = performance.now() + this.#interval;
        this.#stepsOwed = Math.max(this.#stepsOwed - 1, 0);
        await this.#run.step();
        this.emit('change');
        await Promise.all(this.#viewers.values());
      }
    }
    return simulation.ending;
  }

  async #change(timeout: number): Promise<void> {
    const race = new AbortController();
    const { signal } = race;
    await Promise.race([once(this, 'change', { signal }), sleep(timeout, undefined, { signal })]);
    race.abort();
  }
}
