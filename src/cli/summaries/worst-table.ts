import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { longestOf, type WorstRun } from '../../experiments/worst.ts';
import { formatInstance } from '../../instances/formats/write.ts';
import { openCommand } from '../terminal/shell.ts';
import { formatCount } from '../terminal/terminal.ts';

const MOST_ROWS = 8;

/** A table of the runs with the most steps. `file` is where the instance is saved, if there is only one. */
export function describeWorst(
  worst: readonly WorstRun[],
  algorithm: string,
  file?: string,
): string[] {
  if (worst.length === 0) return [];
  const shown = worst.length > MOST_ROWS ? worstOfRanges(worst) : worst;
  const rows = shown.map((run) => {
    const path = file ?? temporaryFileOf(run);
    const command = path ? openCommand(algorithm, path) : '(--json has its instance)';
    return rowOf(formatCount(run.n), formatCount(run.steps), command);
  });
  const rest = shown.length < worst.length ? [`--json lists all ${worst.length} sizes.`] : [];
  return ['', rowOf('tiles', 'most steps', 'to watch that run'), ...rows, ...rest];
}

const rowOf = (tiles: string, steps: string, command: string) =>
  `${tiles.padStart(7)}${steps.padStart(13)}  ${command}`;

/** Divides the sizes into equal ranges, and keeps the worst of each. */
function worstOfRanges(worst: readonly WorstRun[]): WorstRun[] {
  const startOf = (row: number) => Math.round((row * worst.length) / MOST_ROWS);
  return Array.from({ length: MOST_ROWS }, (_, row) =>
    worst.slice(startOf(row), startOf(row + 1)),
  ).flatMap((range) => longestOf(range) ?? []);
}

/** A pass should leave no file in the user's folder. Named after its content, this one is written only once. */
function temporaryFileOf({ instance }: WorstRun): string | undefined {
  const text = formatInstance(instance);
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 10);
  const path = join(tmpdir(), `tilewright-${digest}.json`);
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return path;
  } catch {
    return existsSync(path) ? path : undefined;
  }
}
