import { ALGORITHMS } from '../../algorithms/built-in.ts';
import type { Subphases } from '../../engine/program/phase-counter.ts';
import { InputError } from '../../errors.ts';
import { isLaterFormat, PHASE_PREFIX } from '../sweep/csv.ts';
import { csvLines } from '../sweep/csv-lines.ts';
import { type CalleeColumn, calleeColumns } from './callee-columns.ts';
import { countReader } from './counts.ts';
import { fold } from './fold.ts';
import { phasesAmong } from './phase-columns.ts';

/** A row, as far as a report needs it. */
export interface Sample {
  /** Where it stands in its sweep, unless those columns were removed. */
  readonly position?: { readonly sweep: string; readonly run: number; readonly runs: number };
  /** The same for two rows of one algorithm on one instance. Absent if the row does not tell. */
  readonly identity?: string;
  readonly outcome: string;
  readonly solved?: SolvedRun;
  /** The columns of its file that are named like phases, but are none. */
  readonly columnsLeftOut?: readonly string[];
}

export interface SolvedRun {
  readonly algorithm: string;
  /** Absent for an instance from a file. */
  readonly family?: string;
  readonly n: number;
  /** It is 0 for a bare shape. */
  readonly m: number;
  /** Set if the row has no m. */
  readonly isBare?: boolean;
  readonly exit?: string;
  readonly percent?: number;
  readonly steps: number;
  /** Absent unless the row is from a sweep of teams. */
  readonly team?: TeamRun;
  readonly phases: ReadonlyMap<string, number>;
  /** Absent unless the row has the steps of callees. */
  readonly subphases?: Subphases;
}

export interface TeamRun {
  readonly agents: number;
  readonly rounds: number;
  /** The same for the runs of different teams on one instance. */
  readonly instance: string;
}

const REQUIRED = ['algorithm', 'n', 'm', 'outcome', 'steps'];
const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 50;

/** Reads a sweep's CSV, also as a spreadsheet saves it: sorted, filtered, titled or in another locale. */
export function readSamples(text: string): Sample[] {
  const { header, fromLine, delimiter } = findHeader(text);
  const columns = header.map(fold);
  const doubled = columns.find((name, index) => name && columns.indexOf(name) !== index);
  if (doubled) throw new InputError(`line ${fromLine - 1} has two columns named ${doubled}`);
  const lines = csvLines(text, delimiter, { fromLine, trim: true }).filter(
    ({ cells }) => !isHeader(cells) || cells.map(fold).join() !== columns.join(),
  );
  const last = lines.at(-1);
  // A sweep that is killed, or still running, may end in a part of a row.
  if (last && last.cells.length < header.length && !text.endsWith('\n')) lines.pop();

  const counted = ['n', 'm', 'steps', 'seed', 'run'].map((name) => columns.indexOf(name));
  const toCount = countReader(lines.flatMap(({ cells }) => counted.map((at) => cells[at] ?? '')));
  const { phases, columnsLeftOut } = sortColumns(
    header,
    lines.map(({ cells }) => cells),
    toCount,
  );
  const callees = calleeColumns(header, phases);
  return lines.map(({ cells, line }) => {
    const fault = (what: string) => new InputError(`line ${line}: ${what}`);
    if (isHeader(cells))
      throw fault('a second header with other columns; give the files separately');
    if (cells.slice(header.length).some(Boolean)) throw fault('it has more cells than the header');
    const cell = (name: string) => cells[columns.indexOf(fold(name))] ?? '';
    const count = (name: string) => {
      const value = toCount(cell(name));
      if (typeof value === 'number') return value;
      throw fault(`${name} is "${cell(name)}", ${value.fault}`);
    };
    if (isLaterFormat(cell('sweep'))) throw fault('this needs a later version of tilewright');
    if (!cell('outcome')) throw fault('the outcome is empty; remove rows that are not runs');
    const sample = { ...sampleOf(cell, count, phases), columnsLeftOut };
    const filled = [...callees].filter(([, calls]) => calls.every(({ name }) => cell(name)));
    if (!sample.solved || filled.length === 0) return sample;
    return {
      ...sample,
      solved: { ...sample.solved, subphases: subphasesOf(filled, count, fault) },
    };
  });
}

/** Divides the columns that are named like phases into those that are, and the rest. */
function sortColumns(
  header: readonly string[],
  rows: readonly string[][],
  toCount: ReturnType<typeof countReader>,
) {
  const indexOf = (name: string) => header.map(fold).indexOf(name);
  const [outcome, steps, error] = [indexOf('outcome'), indexOf('steps'), indexOf('error')];
  const solved = rows.filter((cells) => fold(cells[outcome] ?? '') === 'solved');
  const countsAt = (index: number) =>
    solved
      .map((cells) => toCount(cells[index] || '0'))
      .map((count) => (typeof count === 'number' ? count : Number.NaN));
  const candidates = header.flatMap((name, index) =>
    fold(name).startsWith(PHASE_PREFIX)
      ? { name, isInPlace: steps < index && index < error, counts: countsAt(index) }
      : [],
  );
  const phases = phasesAmong(candidates, countsAt(steps)).map(({ name }) => name);
  const columnsLeftOut = candidates
    .map(({ name }) => name)
    .filter((name) => !phases.includes(name));
  return { phases, columnsLeftOut };
}

function subphasesOf(
  columns: readonly [phase: string, calls: CalleeColumn[]][],
  count: (name: string) => number,
  fault: (what: string) => InputError,
): Subphases {
  const entries = columns.map(([phase, calls]) => {
    if (calls.reduce((sum, { name }) => sum + count(name), 0) > count(phase)) {
      throw fault(`${phase} is less than ${calls.map(({ name }) => name).join(' + ')}`);
    }
    const steps = calls.map(({ name, callee }) => [asLabel(callee), count(name)]);
    return [asLabel(phase.slice(PHASE_PREFIX.length)), Object.fromEntries(steps)];
  });
  return Object.fromEntries(entries);
}

function sampleOf(
  cell: (name: string) => string,
  count: (name: string) => number,
  phases: readonly string[],
): Sample {
  const optional = (name: string) => (cell(name) ? count(name) : undefined);
  const [sweep, run, runs] = [cell('sweep'), optional('run'), optional('runs')];
  const position = sweep && run && runs ? { sweep, run, runs } : undefined;
  const outcome = fold(cell('outcome'));
  const algorithm = asLabel(cell('algorithm'));
  const isBare = !cell('m') && !cell('m_percent') && !isOnTargets(algorithm);
  const instance = cell('file')
    ? [cell('file'), cell('place'), optional('seed')]
    : cell('seed') && [
        cell('family'),
        optional('seed'),
        isBare ? cell('name') : optional('m_percent'),
      ];
  // In a sweep without teams, a column named `agents` or `rounds` may be a user's own.
  const hasTeam = ['agents', 'rounds'].every((name) => /^\d/.test(cell(name)));
  const agents = hasTeam ? count('agents') : 1;
  const order = fold(cell('order')) === 'fixed' ? 'fixed' : 'random';
  const result = [outcome, optional('n'), optional('m'), optional('steps')];
  const identity = instance
    ? JSON.stringify([algorithm, instance, order, result, hasTeam ? agents : cell('agents')])
    : undefined;
  if (outcome !== 'solved') return { position, identity, outcome };
  const solved = {
    algorithm,
    family: asLabel(cell('family')) || undefined,
    n: count('n'),
    m: isBare ? 0 : count('m'),
    ...(isBare && { isBare }),
    ...(cell('exit') && { exit: asLabel(cell('exit')) }),
    percent: optional('m_percent'),
    steps: count('steps'),
    ...(hasTeam && {
      team: {
        agents,
        rounds: count('rounds'),
        instance: JSON.stringify([instance, order, count('n'), optional('m')]),
      },
    }),
    phases: new Map(
      phases.map((name) => [asLabel(name.slice(PHASE_PREFIX.length)), optional(name) ?? 0]),
    ),
  };
  return { position, identity, outcome, solved };
}

function isOnTargets(algorithm: string): boolean {
  return ALGORITHMS.some(({ name, goal }) => name === algorithm && goal.needsTarget);
}

function findHeader(text: string) {
  for (const [index, line] of text.split('\n', MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const header = headerIn(line, delimiter);
      if (header) return { header, delimiter, fromLine: index + 2 };
    }
  }
  throw new InputError(
    `this is not the CSV of a sweep: it has no header with the columns ${REQUIRED.join(', ')}`,
  );
}

function headerIn(line: string, delimiter: string): string[] | undefined {
  try {
    return csvLines(line, delimiter, { trim: true }).find(({ cells }) => isHeader(cells))?.cells;
  } catch {
    return undefined;
  }
}

function isHeader(cells: readonly string[]): boolean {
  return REQUIRED.every((name) => cells.some((cell) => fold(cell) === name));
}

/** Without the apostrophe that kept it text, and without what XML cannot hold. */
function asLabel(text: string): string {
  return text.replace(/^'/, '').replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, ' ');
}
