// A user's program for what the release 1dfb76a added, against which it compiles and runs. It must
// do so against every later one, so mend the package and never this file. `.ci/try-package` tries it.
import { getShortestPaths } from '@xstate/graph';
import {
  type Act,
  type AlgorithmName,
  act,
  automaton,
  type Configuration,
  type DescribableDomain,
  type Direction,
  direction,
  formatInstance,
  type GoalChoice,
  type GoalName,
  type GoalPredicate,
  generate,
  type InstanceLike,
  machines,
  mirrorInstance,
  N,
  type ParseOptions,
  parseInstance,
  parseInstances,
  replay,
  rotateInstance,
  run,
  runPhase,
  withGoal,
} from 'tilewright';
import {
  type Audit,
  audit,
  type ChartFormat,
  type ChartOptions,
  formatChart,
} from 'tilewright/charts';
import { type PictureFormat, type RenderOptions, render } from 'tilewright/render';
import {
  type Action,
  type Contract,
  checkPaths,
  clauses,
  contractOf,
  inputsOf,
  judgePath,
  lookTraversal,
  type PathCheck,
  type PathJudgement,
  type VerifyOptions,
  type VerifyReport,
  verify,
} from 'tilewright/testing';

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`${what} no longer works`);
}

// Notes, bare shapes and symmetries.
const notes: string[] = [];
const listening: ParseOptions = { onNote: (note) => notes.push(note) };
const reading: Parameters<typeof parseInstance> = ['O ring\n&\n  +\n+\n', listening];
const ring = parseInstance(...reading);
check('notes', parseInstances(...reading).length === 1 && notes.length === 2);
const bare: InstanceLike = { tiles: ring.tiles, agent: ring.agent };
check('a bare shape', !formatInstance(bare).includes('target'));
const maze = generate({ family: 'maze', tiles: 40, seed: 1 });
const turned = [maze, maze].map(rotateInstance).map(mirrorInstance);
check('symmetries', turned[0].tiles.join() !== turned[1].tiles.join());

// The new algorithms.
const blob = generate({ family: 'blob', tiles: 8, seed: 1 });
const names: AlgorithmName[] = [
  'unaided',
  'shuttle',
  'form-line',
  'form-block',
  'form-triangle',
  'form-tree',
];
for (const algorithm of names) {
  const result = run(blob, { algorithm, actions: true, configuration: true });
  check(
    algorithm,
    result.halted && result.configuration.tiles.length === 8 && replay(blob, result).solved,
  );
}
const goal: GoalName = 'line';
const { actions } = run(bare, { algorithm: 'form-line', actions: true });
check('a named goal', replay(bare, { actions, goal }).solved);
check(
  'runPhase',
  runPhase(machines['depot/BuildLine'], bare, inputsOf(machines['depot/BuildLine'])[0]).halted,
);

// A machine with a goal of its own.
const heading: DescribableDomain<Direction> = direction;
const Climb = automaton({
  memory: { heading: heading.describe('where the agent goes') },
  guards: { tileAhead: ({ view, context }) => view.around[context.heading].tile },
  actions: { step: ({ context }) => ({ move: context.heading }) },
}).createMachine({
  id: 'Climb',
  initial: 'climbing',
  states: {
    climbing: { on: { LOOK: [{ guard: 'tileAhead', actions: 'step' }, { target: 'top' }] } },
    top: { type: 'final' },
  },
});
const isOnTop: GoalPredicate = ({ tiles, agent: [x, y] }) =>
  !tiles.some((tile) => tile[0] === x && tile[1] === y - 2);
const own: GoalChoice = { isMet: isOnTop, needsTarget: false };
const climber = withGoal(Climb, own);
const climbed = run(bare, { algorithm: climber, actions: true });
check('withGoal', climbed.outcome === 'solved' && climbed.goal === 'own');
check('replay by a machine', replay(bare, climbed, climber).solved);
const replaying: Parameters<typeof replay> = [bare, climbed, climber];
check('its parameters', replay(...replaying).solved);
const lift: Action = 'lift';
const lifting: Act = act(lift);
check('act', lifting.action === lift);

// tilewright/testing
const plan: VerifyOptions = { algorithm: 'shuttle', exhaustive: 3, workers: 1 };
const report: VerifyReport = await verify(plan);
check('verify', report.instances > 0 && report.failures === 0);
check(
  'verify of a machine',
  (await verify({ algorithm: Climb, exhaustive: 2 })).failure?.outcome === 'halted-unsolved',
);
const contract: Contract = { promises: clauses.onlyWalks };
const paths: PathCheck = checkPaths(Climb, { contract });
check('checkPaths', paths.passed);
const phase = machines['hole-free/FindSupply'];
check('contractOf', contractOf(phase) !== undefined);
const judged: PathJudgement[] = getShortestPaths(phase, lookTraversal(phase, { outside: N })).map(
  (path) => judgePath(path),
);
check(
  'judgePath',
  judged.some(({ possible }) => possible),
);

// tilewright/charts
const audits: Audit[] = [Climb].map(audit);
check('audit', audits[0].states === 2);
const shallow: ChartOptions = { depth: 0 };
for (const format of ['xstate', 'json', 'dot', 'mermaid'] satisfies ChartFormat[]) {
  check(format, (await formatChart(Climb, format, shallow)).includes('climbing'));
}

// tilewright/render
const panels: RenderOptions = {
  algorithm: 'shuttle',
  step: [0, 'end'],
  caption: true,
  trail: 5,
  grid: false,
};
check('SVG', (await render(blob, 'svg', panels)).includes('(b) step'));
for (const format of ['tikz', 'pdf'] satisfies PictureFormat[]) {
  check(format, (await render(blob, format, { width: 300 })).length > 500);
}

// A goal serves as a callback of `filter`, which passes an index too.
export const onTop = (configurations: Parameters<GoalPredicate>[0][]) =>
  configurations.filter(isOnTop);

// Types that a program may have derived, and callbacks with further parameters of their own.
const isEmptyHanded = (now: Required<Omit<Configuration, 'name'>>) => !now.carrying;
const pieces: string[] = [];
const tagged: Parameters<typeof run>[0] = Object.assign({ agents: 'one' } as object, bare);
run(tagged, { algorithm: withGoal(Climb, isEmptyHanded), onActions: pieces.push.bind(pieces) });
check('a callback and an instance with more to them', pieces.join('') === climbed.actions);
check('the agent of an instance', tagged.agent.length === 2);
