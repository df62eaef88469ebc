import type { SingleBar } from 'cli-progress';

const QUIET_MILLISECONDS = 400;

/** A progress bar on standard error. It appears only on a terminal, and only if the work takes long. */
export class Progress {
  readonly #format: string;
  readonly #began = performance.now();
  #bar: Promise<SingleBar> | undefined;

  /** Without `share`, the work has no measure, and only the note is shown. */
  constructor({ timeLeft, share = true }: { timeLeft: boolean; share?: boolean }) {
    this.#format = `${share ? '{bar} {percentage}%  ' : ''}{note}${timeLeft ? ', {eta_formatted} left' : ''}`;
  }

  update(done: number, total: number, note: string): void {
    if (!process.stderr.isTTY || performance.now() - this.#began < QUIET_MILLISECONDS) return;
    this.#bar ??= this.#show(done, total, note);
    void this.#bar.then((bar) => bar.update(done, { note }));
  }

  async stop(): Promise<void> {
    (await this.#bar)?.stop();
  }

  async #show(done: number, total: number, note: string): Promise<SingleBar> {
    const { SingleBar, Presets, Format } = (await import('cli-progress')).default;
    // With `linewrap`, the bar cuts its line and leaves the terminal's modes as they are.
    const options = { format: this.#format, barsize: 24, clearOnComplete: true, linewrap: true };
    const formatTime: typeof Format.TimeFormat = (seconds, ...rest) =>
      Number.isFinite(seconds) ? Format.TimeFormat(seconds, ...rest) : 'some time';
    const bar = new SingleBar({ ...options, formatTime, etaBuffer: 500 }, Presets.shades_classic);
    bar.start(total, done, { note });
    return bar;
  }
}
