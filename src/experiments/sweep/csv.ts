import { stringify } from 'csv-stringify/sync';
import { callName } from '../../algorithms/callee-steps.ts';
import { VERSION } from '../../modules/version.ts';
import { describeShard, type Shard } from '../shard.ts';
import type { Recipe, Stored } from './subjects.ts';
import type { Measurement, SweepTask } from './task.ts';

/** The first columns. One for each phase and each call follows, then perhaps those of teams, `order` and `exit`, then `error`, and in a shard `shard`. */
export const COLUMNS = [
  'sweep',
  'run',
  'runs',
  'version',
  'algorithm',
  'family',
  'n',
  'm',
  'm_percent',
  'seed',
  'file',
  'place',
  'name',
  'max_steps',
  'outcome',
  'halted',
  'steps',
] as const;

export const TEAM_COLUMNS = ['agents', 'max_rounds', 'rounds'] as const;

export const PHASE_PREFIX = 'steps_';
/** Not a phase's prefix, since the phases' columns add up to the steps without these. */
export const CALLEE_PREFIX = 'within_';

/** The version of this format, which leads every row. */
const FORMAT = 'v1';

/** What all the rows of one file have in common. */
export interface Layout {
  readonly id: string;
  /** The number of runs in the whole sweep. */
  readonly runs: number;
  readonly phases: readonly string[];
  /** The calls whose steps are also listed apart. */
  readonly calls?: readonly (readonly [phase: string, callee: string])[];
  /** Set if a machine has several final states. */
  readonly hasExit?: boolean;
  /** Set if a run may be a team's. Any other sweep goes without their columns. */
  readonly hasTeams?: boolean;
  /** Set if some run has a fixed order of turns. */
  readonly hasOrder?: boolean;
  readonly shard?: Shard;
}

type Cell = string | number | boolean | undefined;
type Column = (typeof COLUMNS)[number];

export type SweepRow = Readonly<Record<string, string>>;

/** A file as a sweep wrote it, without a last line that was cut short. */
export interface SweepTable {
  readonly columns: readonly string[];
  readonly rows: readonly SweepRow[];
}

export function sweepId(fingerprint: string): string {
  return `${FORMAT}-${fingerprint}`;
}

export function isLaterFormat(id: string): boolean {
  return /^v\d+-/.test(id) && !id.startsWith(`${FORMAT}-`);
}

export function formatHeader({
  phases,
  calls = [],
  hasTeams,
  hasOrder,
  hasExit,
  shard,
}: Layout): string {
  const steps = phases.map((phase) => asText(PHASE_PREFIX + phase));
  const within = calls.map((call) => asText(CALLEE_PREFIX + callName(...call)));
  const last = [
    ...(hasOrder ? ['order'] : []),
    ...(hasExit ? ['exit'] : []),
    'error',
    ...(shard ? ['shard'] : []),
  ];
  return formatLine([...COLUMNS, ...steps, ...within, ...(hasTeams ? TEAM_COLUMNS : []), ...last]);
}

export function formatRow(layout: Layout, task: SweepTask, measurement: Measurement): string {
  const subject: Partial<Recipe & Stored> = task.subject;
  const { phases, subphases, outcome, halted, steps } = measurement;
  const cells: Record<Column, Cell> = {
    sweep: layout.id,
    run: task.run,
    runs: layout.runs,
    version: `v${VERSION}`,
    algorithm: asText(measurement.algorithm),
    family: asText(subject.family),
    n: measurement.n ?? subject.n,
    m: measurement.m ?? subject.m,
    // A user's family may ignore the supply that it is asked for.
    m_percent: (measurement.m ?? subject.m) === subject.m ? subject.percent : undefined,
    seed: subject.seed,
    file: asText(subject.file),
    place: subject.place,
    name: asText(subject.name ?? measurement.name),
    max_steps: task.maxSteps,
    outcome,
    halted,
    steps,
    ...(task.isBare && { m: undefined, m_percent: undefined }),
  };
  return formatLine([
    ...COLUMNS.map((column) => cells[column]),
    ...layout.phases.map((phase) => phases && (phases[phase] ?? 0)),
    ...(layout.calls ?? []).map(([phase, callee]) => phases && (subphases?.[phase]?.[callee] ?? 0)),
    // Each turn of a single agent is a round.
    ...(layout.hasTeams
      ? [measurement.agents ?? task.agents, task.maxRounds, measurement.rounds ?? steps]
      : []),
    ...(layout.hasOrder ? [measurement.order] : []),
    ...(layout.hasExit ? [asText(measurement.exit)] : []),
    asText(measurement.error),
    ...(layout.shard ? [describeShard(layout.shard)] : []),
  ]);
}

export function formatLine(cells: readonly Cell[]): string {
  // Some spreadsheets also split at semicolons.
  return stringify([cells], { quoted_match: ';', cast: { boolean: String } });
}

/** A spreadsheet leaves these alone. It may take other text for a formula, number, date or truth value. */
const STAYS_TEXT =
  /^(?!(true|false)\s*$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*[\s./-]*\d[\d\s,./-]*$)(\p{L}|\.{0,2}\/)/iu;

/** Users' text on one line, behind an apostrophe if a spreadsheet would make something else of it. */
function asText(text: string | undefined): string | undefined {
  const line = text?.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control));
  return !line || STAYS_TEXT.test(line) ? line : `'${line}`;
}
