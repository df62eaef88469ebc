import { ALGORITHMS, type Algorithm } from '../../algorithms/built-in.ts';
import { splitByCallee } from '../../algorithms/callee-steps.ts';
import { InputError } from '../../errors.ts';
import { fitJointLaw, fitPowerLaw, type JointLaw, type PowerLaw, sum } from './fit.ts';
import { groups, type Point, pointsOf } from './points.ts';
import type { Sample, SolvedRun } from './read.ts';
import { type TeamSeries, teamSeriesOf } from './teams.ts';

export type Bound = Algorithm['bound'];

export interface Summary {
  /** What was left out, or is missing. */
  readonly notes: readonly string[];
  readonly algorithms: readonly AlgorithmSummary[];
}

export interface AlgorithmSummary {
  readonly algorithm: string;
  /** A machine of one's own has none. */
  readonly bound?: Bound;
  readonly families: readonly FamilySummary[];
  readonly series: readonly Series[];
  /** Absent unless the size of the team varies. */
  readonly teams?: readonly TeamSeries[];
}

export interface FamilySummary {
  readonly family: string;
  readonly runs: number;
  readonly fit?: JointLaw;
  /** Steps divided by the bound, for each n. */
  readonly constants?: readonly Point[];
  /** Each phase's share of all the family's steps. */
  readonly phases: Readonly<Record<string, number>>;
  /** The same with callees taken out of their phases, if any took steps and every row tells. */
  readonly phasesAndCallees?: Readonly<Record<string, number>>;
}

/** The runs of a family in which one variable grows. */
export interface Series {
  readonly family: string;
  readonly against: 'n' | 'm';
  /** What the other variable does meanwhile, such as `m = 10`. Files and bare shapes have none. */
  readonly condition?: string;
  readonly isBare?: boolean;
  readonly points: readonly Point[];
  readonly fit?: PowerLaw;
  /** The exponent that the bound allows under the condition. */
  readonly boundExponent?: number;
}

const FILES = 'files';

const builtIn = (algorithm: string) => ALGORITHMS.find(({ name }) => name === algorithm);

export function summarise(samples: readonly Sample[], { byAnswer = false } = {}): Summary {
  const distinct = [...new Map(samples.map((each) => [each.identity ?? each, each])).values()];
  const solved = withoutMOfBareShapes(distinct.flatMap((sample) => sample.solved ?? []));
  // Zero has no logarithm. An algorithm that never has supply forms bare shapes, and m is no axis.
  const hasSupply = new Set(solved.filter(({ m }) => m > 0).map(({ algorithm }) => algorithm));
  const mattersTo = (name: string) => builtIn(name)?.goal.needsTarget ?? hasSupply.has(name);
  const runs = solved.filter(
    ({ algorithm, n, m, steps }) => n > 0 && steps > 0 && (m > 0 || !mattersTo(algorithm)),
  );
  const idle = solved.filter(({ isBare, steps }) => isBare && steps === 0).length;
  const unsolved = distinct.filter((sample) => !sample.solved);
  const leftOut: [string, number][] = [
    ['repeating another row', samples.length - distinct.length],
    ...groups(unsolved, ({ outcome }) => outcome).map(([outcome, rows]): [string, number] => [
      outcome,
      rows.length,
    ]),
    ['with no step', idle],
    ['with no tile to move', solved.length - runs.length - idle],
  ];
  const reasons = leftOut.flatMap(([why, count]) => (count > 0 ? `${count} ${why}` : []));
  const columns = new Set(samples.flatMap(({ columnsLeftOut = [] }) => columnsLeftOut));
  const notes = [
    ...(reasons.length > 0 ? [`Rows left out: ${reasons.join(', ')}.`] : []),
    ...(unsolved.some(({ outcome }) => outcome === 'step-limit')
      ? ['The step limit removed the longest runs, so the fits may be too low.']
      : []),
    ...[...columns].map(
      (name) => `The column ${JSON.stringify(name)} is left out: it does not hold a phase's steps.`,
    ),
    ...gaps(samples),
  ];
  if (runs.length === 0) throw new InputError(['No solved run to report on.', ...notes].join(' '));
  if (byAnswer && runs.every(({ exit }) => exit === undefined)) {
    throw new InputError(
      'no solved run has an answer: a sweep records "exit" for a machine with several final states',
    );
  }
  const rank = (name: string) => ALGORITHMS.findIndex((each) => each.name === name) >>> 0;
  const algorithms = groups(runs, ({ algorithm }) => algorithm)
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([algorithm, own]) => summariseAlgorithm(algorithm, own, byAnswer));
  return { notes, algorithms };
}

/** The shares that a report draws and lists. */
export function sharesOf({ phases, phasesAndCallees = phases }: FamilySummary) {
  return phasesAndCallees;
}

/** The phases that take steps, from the largest share down. */
export function phasesByShare(families: readonly FamilySummary[]): string[] {
  const names = new Set(families.map(sharesOf).flatMap(Object.keys));
  const weight = (name: string) => sum(families.map((family) => sharesOf(family)[name] ?? 0));
  return [...names].sort((a, b) => weight(b) - weight(a));
}

/** A row of a bare shape may hold an m, which played no part in the run. */
function withoutMOfBareShapes(runs: readonly SolvedRun[]): SolvedRun[] {
  const bare = new Set(runs.filter(({ isBare }) => isBare).map(({ algorithm }) => algorithm));
  return runs.map((run) =>
    bare.has(run.algorithm) || builtIn(run.algorithm)?.goal.needsTarget === false
      ? { ...run, m: 0, percent: undefined, isBare: true }
      : run,
  );
}

function gaps(samples: readonly Sample[]): string[] {
  const positions = samples.flatMap(({ position }) => position ?? []);
  return groups(positions, ({ sweep }) => sweep).flatMap(([sweep, rows]) => {
    const present = new Set(rows.map(({ run }) => run)).size;
    const runs = rows[0]?.runs ?? 0;
    return present < runs ? `Only ${present} of the ${runs} runs of sweep ${sweep} are here.` : [];
  });
}

function summariseAlgorithm(
  algorithm: string,
  runs: readonly SolvedRun[],
  byAnswer: boolean,
): AlgorithmSummary {
  const bound = builtIn(algorithm)?.bound;
  // Teams of different sizes take different steps, so each size is fitted apart.
  const families = groups(runs, ({ family = FILES, exit, team }) =>
    [
      family,
      ...(team && team.agents > 1 ? [`k = ${team.agents}`] : []),
      ...(byAnswer && exit !== undefined ? [`answer ${exit}`] : []),
    ].join(', '),
  );
  const teams = groups(runs, describeSize).flatMap(
    ([label, own]) => teamSeriesOf(label, own) ?? [],
  );
  return {
    algorithm,
    bound,
    families: families.map(([family, own]) => summariseFamily(family, own, bound)),
    series: (runs.every(({ m }) => m > 0) ? (['n', 'm'] as const) : (['n'] as const)).flatMap(
      (against) => families.flatMap(([family, own]) => seriesOf(family, own, against, bound)),
    ),
    ...(teams.length > 0 && { teams }),
  };
}

function describeSize(run: SolvedRun): string {
  const { family = FILES } = run;
  return [family, run.family && `n = ${run.n}`, conditionOf(run, 'n')].filter(Boolean).join(', ');
}

function summariseFamily(family: string, runs: readonly SolvedRun[], bound?: Bound): FamilySummary {
  const steps = runs.map((run) => run.steps);
  const shares = (counts: readonly ReadonlyMap<string, number>[]) => {
    const names = new Set(counts.flatMap((each) => [...each.keys()]));
    const totals = [...names].map(
      (name) => [name, sum(counts.map((each) => each.get(name) ?? 0))] as const,
    );
    return Object.fromEntries(
      totals.flatMap(([name, total]) => (total > 0 ? [[name, total / sum(steps)]] : [])),
    );
  };
  const phases = shares(runs.map((run) => run.phases));
  const split = shares(runs.map(withCalleesApart));
  const showsCallees =
    runs.every((run) => run.subphases) && Object.keys(split).some((name) => !(name in phases));
  return {
    family,
    runs: runs.length,
    fit: runs.some(({ m }) => m === 0)
      ? undefined
      : fitJointLaw(
          runs.map(({ m }) => m),
          runs.map(({ n }) => n),
          steps,
        ),
    constants:
      bound &&
      pointsOf(
        runs,
        ({ n }) => n,
        ({ steps, m, n }) => steps / (m ** bound.m * n ** bound.n),
      ),
    phases,
    ...(showsCallees && { phasesAndCallees: split }),
  };
}

function withCalleesApart({ phases, subphases = {} }: SolvedRun): Map<string, number> {
  return new Map(Object.entries(splitByCallee(Object.fromEntries(phases), subphases)));
}

function seriesOf(
  family: string,
  runs: readonly SolvedRun[],
  against: Series['against'],
  bound?: Bound,
): Series[] {
  return groups(runs, (run) => conditionOf(run, against)).map(([condition, own]) => {
    const isBare = own[0]?.isBare;
    const mGrowsToo = against === 'n' && own[0]?.percent !== undefined;
    return {
      family,
      against,
      condition: condition || undefined,
      ...(isBare && { isBare }),
      points: pointsOf(
        own,
        (run) => run[against],
        ({ steps }) => steps,
      ),
      fit: fitPowerLaw(
        own.map((run) => run[against]),
        own.map(({ steps }) => steps),
      ),
      boundExponent:
        bound && (condition || isBare) ? bound[against] + (mGrowsToo ? bound.m : 0) : undefined,
    };
  });
}

function conditionOf(
  { family, n, m, percent, isBare }: SolvedRun,
  against: Series['against'],
): string {
  if (family === undefined || isBare) return '';
  if (against === 'm') return `n = ${n}`;
  return percent === undefined ? `m = ${m}` : `m = ${percent}% of n`;
}
