import type { AnyStateMachine } from 'xstate';
import {
  ALGORITHM_NAMES,
  ALGORITHMS,
  type Algorithm,
  algorithmNamed,
} from '../../algorithms/built-in.ts';
import { shownCallsOf } from '../../algorithms/callee-steps.ts';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { needsTarget, objection } from '../../algorithms/choose.ts';
import { possibleAnswers } from '../../engine/program/answers.ts';
import { phasesOf } from '../../engine/program/phase-counter.ts';
import { programOf } from '../../engine/program/program.ts';
import { factsOf } from '../../instances/facts.ts';
import { STANDARD_FAMILIES } from '../../instances/generators/families.ts';
import type { Order } from '../../instances/instance.ts';
import { loadAlgorithm } from '../../modules/load-algorithm.ts';
import { loadFamilies } from '../../modules/load-family.ts';
import { isModulePath } from '../../modules/module-path.ts';
import { fingerprint } from '../fingerprint.ts';
import { inParallel } from '../pool.ts';
import { type Shard, shareOf, WHOLE } from '../shard.ts';
import { formatRow, type Layout, sweepId } from './csv.ts';
import { checkRunCount, holdsTeam, type Subject } from './subjects.ts';
import { type SweepTask, sweepTask } from './task.ts';

/** What to run. The rows depend on this alone. */
export interface SweepPlan {
  /** Each is `auto`, an algorithm's name, or the path of a module that exports a machine. */
  readonly algorithms: readonly string[];
  readonly subjects: readonly Subject[];
  readonly maxSteps?: number;
  /** The values of k. By default each instance keeps the agents that it has. */
  readonly teamSizes?: readonly number[];
  readonly maxRounds?: number;
  readonly order?: Order;
}

/** A sweep, or one shard of it. */
export interface Sweep extends Layout {
  readonly tasks: readonly SweepTask[];
}

export async function planSweep(plan: SweepPlan, shard?: Shard): Promise<Sweep> {
  const { algorithms, subjects, maxSteps, teamSizes, maxRounds, order } = plan;
  const sizes = teamSizes ?? [undefined];
  checkRunCount(algorithms.length * subjects.length * sizes.length);
  const choices: AlgorithmChoice[] = [];
  for (const algorithm of algorithms) choices.push(await loadAlgorithm(algorithm));
  const areBare = choices.map((choice) => !needsTarget(choice));
  const families = new Set(subjects.flatMap((each) => ('family' in each ? each.family : [])));
  const ownFamilies = [...families].filter(isModulePath);
  await loadFamilies(ownFamilies);
  const modules = [...algorithms.filter(isModulePath), ...ownFamilies];
  const tasks = algorithms
    .flatMap((algorithm, index) =>
      subjects.flatMap((subject) =>
        sizes.map((agents) => ({ algorithm, subject, agents, isBare: areBare[index] })),
      ),
    )
    .map((task, position) => ({ ...task, maxSteps, maxRounds, order, modules, run: position + 1 }));
  const hasTeams = teamSizes !== undefined || subjects.some(holdsTeam) || choices.some(isForTeams);
  const machines = choices.flatMap((each) => machinesOf(each, subjects, hasTeams));
  // A setting that plays no part leaves no trace in the fingerprint, so stored sweeps keep theirs.
  const settings = hasTeams ? { maxSteps, teamSizes, maxRounds, order } : maxSteps;
  const calls = new Map(machines.flatMap(shownCallsOf).map((call) => [JSON.stringify(call), call]));
  return {
    id: sweepId(await fingerprint([...algorithms, ...ownFamilies], [settings, ...subjects])),
    runs: tasks.length,
    // The header is written before any run, so the phases are read off the machines.
    phases: [...new Set(machines.flatMap(phasesOf))],
    calls: [...calls.values()],
    hasTeams,
    hasOrder:
      hasTeams &&
      (order === 'fixed' ||
        subjects.some((each) => 'instance' in each && each.instance.order === 'fixed')),
    hasExit: machines.some((machine) => possibleAnswers(machine).length > 0),
    shard,
    tasks: shareOf(tasks, shard ?? WHOLE),
  };
}

/** Does the tasks after the first `done`, and yields their rows in order. */
export async function* runSweep(sweep: Sweep, done: number, workers?: number) {
  const tasks = sweep.tasks.slice(done);
  let position = 0;
  for await (const measurement of inParallel(sweepTask, tasks, workers)) {
    const task = tasks[position++] as SweepTask;
    yield { ...measurement, task, line: formatRow(sweep, task, measurement) };
  }
}

/** A guess at how long a task takes beside the others, for the time left. */
export function effortOf({ subject }: SweepTask): number {
  if ('error' in subject) return 0;
  return 'instance' in subject ? subject.instance.tiles.length ** 2 : subject.n * (subject.m + 1);
}

function isForTeams(choice: AlgorithmChoice): boolean {
  if (choice === 'auto') return false;
  return Boolean((typeof choice === 'string' ? algorithmNamed(choice) : programOf(choice)).team);
}

function machinesOf(
  choice: AlgorithmChoice,
  subjects: readonly Subject[],
  hasTeams: boolean,
): AnyStateMachine[] {
  if (choice === 'auto') {
    const forTeams = ALGORITHMS.filter(({ team }) => hasTeams && team);
    return [...withinReachOfAuto(subjects), ...forTeams].map(({ machine }) => machine);
  }
  return [typeof choice === 'string' ? algorithmNamed(choice).machine : choice];
}

/**
 * The paper's algorithms always have their columns, and later ones only if `auto` may get to them.
 * So a stored sweep keeps its header, and can be resumed, when an algorithm is added.
 */
function withinReachOfAuto(subjects: readonly Subject[]): Algorithm[] {
  const papers = ALGORITHMS.slice(0, ALGORITHM_NAMES.indexOf('pebbles') + 1);
  const mayGetFurther = (subject: Subject) => {
    if ('family' in subject) return !STANDARD_FAMILIES.some((name) => name === subject.family);
    if ('error' in subject) return false;
    const facts = factsOf(subject.instance);
    return papers.every((each) => objection(each, facts));
  };
  return subjects.some(mayGetFurther) ? [...papers, algorithmNamed('unaided')] : papers;
}
