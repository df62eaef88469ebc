import { type Point, pointsOf } from './points.ts';
import type { SolvedRun, TeamRun } from './read.ts';

/** The runs of one family and size, as the team grows. */
export interface TeamSeries {
  readonly label: string;
  /** Against k. */
  readonly rounds: readonly Point[];
  /** The least k. */
  readonly baseline: number;
  /** Against k: the baseline's rounds on an instance, divided by this team's on the same one. */
  readonly speedUps: readonly Point[];
}

const sizeOf = ({ agents }: TeamRun) => agents;

/** Undefined unless the runs have teams of several sizes. */
export function teamSeriesOf(label: string, solved: readonly SolvedRun[]): TeamSeries | undefined {
  const runs = solved.flatMap(({ team }) => (team && team.rounds > 0 ? team : []));
  const rounds = pointsOf(runs, sizeOf, (run) => run.rounds);
  const [smallest, next] = rounds;
  if (!smallest || !next) return undefined;
  const baseline = smallest.x;
  const baselineRounds = new Map(
    runs.filter(({ agents }) => agents === baseline).map((run) => [run.instance, run.rounds]),
  );
  const speedUps = pointsOf(
    runs.filter(({ instance }) => baselineRounds.has(instance)),
    sizeOf,
    (run) => (baselineRounds.get(run.instance) ?? 0) / run.rounds,
  );
  return { label, rounds, baseline, speedUps };
}
