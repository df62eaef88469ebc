import { splitByCallee } from '../../algorithms/callee-steps.ts';
import type { Ending } from '../../engine/simulation/ending.ts';
import type { Node } from '../../lattice/node.ts';
import { Series } from './series.ts';
import type { ShownRun } from './shown-run.ts';

/** How a run's steps were spent, up to some step. */
export interface StepsByPhase {
  readonly steps: number;
  readonly phases: Readonly<Record<string, number>>;
}

type Checkpoint = ReturnType<ShownRun['save']>;

/** A checkpoint whose tiles are kept as columns: an x, a first y and a last y, in turn. */
interface Packed {
  readonly checkpoint: Checkpoint;
  readonly columns: Int32Array;
}

/** Steps between two looks at the clock. Few, since a step is slow while the tables are learnt. */
export const STRIDE = 128;

const LEAST_CHECKPOINT_STRIDE = 512;
const CHECKPOINT_BYTES = 48_000_000;
/** Generous for all but a checkpoint's tiles, which also keeps their number in the thousands. */
const BYTES_BESIDE_TILES = 4000;
const BYTES_PER_AGENT = 300;
const MAX_TALLIES = 2048;
/** A checkpoint costs about as much time as this many steps for each tile. */
const STEPS_PER_TILE = 8;

/** Runs ahead of the viewer, and keeps enough of the run, in bounded memory, to return anywhere. */
export class History {
  readonly #ahead: ShownRun;
  readonly #checkpoints: Series<Packed>;
  readonly #tallies: Series<StepsByPhase>;
  #phases: StepsByPhase['phases'] = {};

  constructor(ahead: ShownRun, budget = CHECKPOINT_BYTES) {
    const bytesOf = ({ columns, checkpoint }: Packed) =>
      columns.byteLength +
      BYTES_BESIDE_TILES +
      BYTES_PER_AGENT * (checkpoint.configuration.agents?.length ?? 0);
    const stride = Math.max(LEAST_CHECKPOINT_STRIDE, STEPS_PER_TILE * ahead.world.size);
    this.#ahead = ahead;
    this.#checkpoints = new Series(pack(ahead.save()), stride, budget, bytesOf);
    this.#tallies = new Series(this.#tally(), 1, MAX_TALLIES);
  }

  /** The steps that are known so far. */
  get length(): number {
    return this.#ahead.steps;
  }

  /** Set once the whole run is known. */
  get ending(): Ending | undefined {
    return this.#ahead.ending;
  }

  /** Evenly spaced from step 0, and then one at the last known step. */
  tallies(): StepsByPhase[] {
    return [...this.#tallies.samples, this.#tally()];
  }

  /** Runs on until step `goal` is known, or the clock passes the deadline. */
  extend(goal: number, deadline: number): void {
    const ahead = this.#ahead;
    while (!ahead.ending && ahead.steps < goal && performance.now() < deadline) {
      ahead.advance(
        Math.min(STRIDE, this.#checkpoints.due - ahead.steps, this.#tallies.due - ahead.steps),
      );
      if (ahead.steps === this.#checkpoints.due) this.#checkpoints.add(pack(ahead.save()));
      if (ahead.steps === this.#tallies.due) this.#tallies.add(this.#tally());
    }
  }

  /** Brings a run to the last checkpoint up to a step, unless it is nearer as it is. */
  rewind(run: ShownRun, step: number): boolean {
    const nearest = this.#checkpoints.before(step);
    if (run.steps <= step && run.steps >= nearest.checkpoint.position) return false;
    run.simulation.restore(unpack(nearest));
    return true;
  }

  /** Brings a run to the very end, which may lie some looks after the last step. */
  finish(run: ShownRun): void {
    run.simulation.restore(this.#ahead.save());
  }

  #tally(): StepsByPhase {
    // Phases stay in the order in which they were met, so that their list does not jump.
    const now = splitByCallee(this.#ahead.simulation.phases(), this.#ahead.simulation.subphases());
    this.#phases = { ...this.#phases, ...now };
    return { steps: this.#ahead.steps, phases: this.#phases };
  }
}

function pack(checkpoint: Checkpoint): Packed {
  const columns: number[] = [];
  for (const [x, y] of checkpoint.configuration.tiles) {
    const continuesLast = columns.at(-3) === x && columns.at(-1) === y - 2;
    if (continuesLast) columns[columns.length - 1] = y;
    else columns.push(x, y, y);
  }
  return { checkpoint: withTiles(checkpoint, []), columns: Int32Array.from(columns) };
}

function unpack({ checkpoint, columns }: Packed): Checkpoint {
  const tiles: Node[] = [];
  for (let at = 0; at < columns.length; at += 3) {
    const [x = 0, north = 0, south = 0] = columns.subarray(at, at + 3);
    for (let y = north; y <= south; y += 2) tiles.push([x, y]);
  }
  return withTiles(checkpoint, tiles);
}

function withTiles(checkpoint: Checkpoint, tiles: readonly Node[]): Checkpoint {
  return { ...checkpoint, configuration: { ...checkpoint.configuration, tiles } };
}
