// A user's program for what the release 9aba225 added, against which it compiles and runs. It must
// do so against every later one, so mend the package and never this file. `tsc` compiles it with the
// sources, and `.ci/try-package` runs it on the installed package.
import { getShortestPaths } from '@xstate/graph';
import {
  type Act,
  type AlgorithmName,
  type AllInstancesOptions,
  act,
  allInstances,
  allShapes,
  answers,
  automaton,
  type Configuration,
  countHoles,
  type Direction,
  type FamilyFunction,
  type FamilyName,
  type FamilyRequest,
  type Format,
  flag,
  formatInstance,
  type GenerateOptions,
  type GoalChoice,
  type GoalContext,
  type GoalName,
  generate,
  type Hand,
  type Instance,
  type InstanceLike,
  isConnected,
  type MachineName,
  machines,
  N,
  type Node,
  neighbour,
  neighbours,
  parseInstance,
  type Recording,
  type RunOptions,
  type RunResult,
  replay,
  run,
  runPhase,
  S,
  type SeededRandom,
  type Situation,
  type TeamConfiguration,
  type TeamEffect,
  type TeamLike,
  type TeamSpot,
  type TeamView,
  withGoal,
} from 'tilewright';
import { type Audit, audit, type ChartFormat, formatChart } from 'tilewright/charts';
import { type PictureFormat, render } from 'tilewright/render';
import {
  type Action,
  actionFor,
  type Contract,
  checkPaths,
  type Decision,
  describePath,
  describeViews,
  judgePath,
  lookTraversal,
  type PathReport,
  type VerifyOptions,
  type VerifyReport,
  verify,
} from 'tilewright/testing';
import type { OutputFrom } from 'xstate';

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`${what} no longer works`);
}

// A record over each exported union. It stops compiling if the union gains or loses a member.
type Every<TUnion extends PropertyKey> = Record<TUnion, true>;
const keysOf = <TKey extends string>(record: Every<TKey>) => Object.keys(record) as TKey[];

const algorithms: Every<AlgorithmName> = {
  'simply-connected': true,
  'simply-connected-halting': true,
  'bottleneck-free': true,
  counter: true,
  pebbles: true,
  unaided: true,
  shuttle: true,
  'form-line': true,
  'form-block': true,
  'form-triangle': true,
  'form-tree': true,
  crew: true,
};
const phases: Every<Exclude<MachineName, AlgorithmName>> = {
  'hole-free/FindBoundary': true,
  'hole-free/FindSupply': true,
  'hole-free/CompactSupply': true,
  'hole-free/ShiftRow': true,
  'hole-free/OpenCycle': true,
  'hole-free/OpenCoil': true,
  'hole-free/FindBlockedRow': true,
  'hole-free/SlideBend': true,
  'hole-free/TestBend': true,
  'hole-free/WalkFromMark': true,
  'hole-free/LeaveStalk': true,
  'hole-free/StartOver': true,
  'hole-free/ReturnToTarget': true,
  'hole-free/DeliverTile': true,
  'hole-free/TraverseColumn': true,
  'hole-free/TraverseBoundary': true,
  'depot/BuildDepot': true,
  'depot/BuildLine': true,
  'depot/MoveLineNorthWest': true,
  'depot/MoveLineSouth': true,
  'depot/LiftDepotTile': true,
  'depot/ReturnToDepot': true,
  'bottleneck-free/FillMainBoundary': true,
  'bottleneck-free/FillBoundary': true,
  'maze/TraverseColumn': true,
  'maze/ReturnSouth': true,
  'maze/TraverseBoundary': true,
  'maze/FillDemand': true,
  'counter/ExploreMaze': true,
  'counter/DetectUniquePoint': true,
  'counter/KeepHeight': true,
  'pebbles/ExploreMaze': true,
  'pebbles/DetectUniquePoint': true,
  'pebbles/KeepHeight': true,
  'pebbles/DropMark': true,
  'pebbles/PullMark': true,
  'pebbles/SeekPebble': true,
  'emulated/ExploreMaze': true,
  'emulated/DetectUniquePoint': true,
  'emulated/CircleBoundary': true,
  'emulated/DetectCarryingTile': true,
  'emulated/KeepHeight': true,
  'emulated/DropMark': true,
  'emulated/PullMark': true,
  'base/PlaceBeside': true,
  'base/LiftBeside': true,
  'unaided/EnterRoot': true,
  'unaided/Tour': true,
  'unaided/TestGap': true,
  'unaided/ProbePocket': true,
  'unaided/CrossBridge': true,
  'unaided/WayBack': true,
  'unaided/CheckBridge': true,
  'shuttle/Fetch': true,
  'shuttle/Carry': true,
  'shuttle/TestLap': true,
  'formation/BuildBlock': true,
  'formation/PlaceTip': true,
  'formation/TakeFromBlock': true,
  'formation/ExtendTriangle': true,
  'formation/FindRoot': true,
  'formation/FindOverhang': true,
  'formation/FetchTile': true,
  'formation/BringTile': true,
  'crew/TakeRole': true,
  'crew/Leader': true,
  'crew/Porter': true,
  'crew/ReachBorder': true,
  'crew/SeekSupply': true,
  'crew/TakeSupply': true,
  'crew/TestLink': true,
  'crew/WalkLap': true,
  'crew/FindFreeTile': true,
  'crew/TakeSeat': true,
  'crew/LeaveSupply': true,
  'crew/FillDemand': true,
  'crew/SearchColumn': true,
  'crew/CrossTiles': true,
};
const allMachines: Every<MachineName> = { ...algorithms, ...phases };
const families: Every<FamilyName> = {
  blob: true,
  strand: true,
  spiral: true,
  comb: true,
  porous: true,
  surrounded: true,
  honeycomb: true,
  holes: true,
  'bottleneck-free': true,
  'split-overlap': true,
  line: true,
  'kinked-line': true,
  staircase: true,
  'serrated-hole': true,
  maze: true,
  islands: true,
  coil: true,
  stalk: true,
};
const goals: Every<GoalName> = {
  target: true,
  line: true,
  block: true,
  triangle: true,
  tree: true,
};
const formats: Every<Format> = { json: true, text: true, hybridsim: true };
const chartFormats: Every<ChartFormat> = {
  xstate: true,
  json: true,
  dot: true,
  mermaid: true,
  svg: true,
};
const directions: Every<Direction> = { 0: true, 1: true, 2: true, 3: true, 4: true, 5: true };
const actions: Every<Action> = {
  ...directions,
  lift: true,
  place: true,
  dropPebble: true,
  takePebble: true,
  increment: true,
  decrement: true,
  wait: true,
  handOverN: true,
  handOverNE: true,
  handOverSE: true,
  handOverS: true,
  handOverSW: true,
  handOverNW: true,
};
const outcomes: Every<RunResult['outcome']> = {
  solved: true,
  'step-limit': true,
  looping: true,
  'illegal-move': true,
  'halted-unsolved': true,
  rejected: true,
};
export const ofActs: Every<Act['action']> = actions;
export const ofDecisions: Every<NonNullable<Decision<unknown>['action']>> = actions;
export const ofSteps: Every<NonNullable<PathReport['paths'][number][number]['action']>> = actions;
export const goalChoices: Every<Extract<GoalChoice, string>> = goals;
export const pictureFormats: Every<PictureFormat> = {
  svg: true,
  png: true,
  tikz: true,
  pdf: true,
  gif: true,
};
export const hands: Every<Hand> = { left: true, right: true };
export const engines: Every<NonNullable<RunOptions['engine']>> = { table: true, xstate: true };
export const aidsOfResults: Every<NonNullable<RunResult['aid']>> = { counter: true, pebbles: true };
export const aidsOfAudits: Every<Audit['aid']> = { none: true, counter: true, pebbles: true };
type ExitOf<TName extends MachineName> = OutputFrom<(typeof machines)[TName]>['exit'];
export const exits: Every<ExitOf<'hole-free/FindSupply'>> = { onSupply: true };

// Names that come out of the package fit those records, and names from the records go back in.
export const familyOf = (options: GenerateOptions) => families[options.family];
export const familiesOf = (options: VerifyOptions) =>
  options.families?.map((name) => families[name]);
for (const name of keysOf(allMachines)) check(name, machines[name].id.length > 0);
for (const family of keysOf(families)) {
  check(family, generate({ family, tiles: 200, seed: 1 }).tiles.length === 200);
}
const line = generate({ family: 'line', tiles: 8, seed: 1 });
const wide = generate({ family: 'bottleneck-free', tiles: 40, seed: 1 });
for (const algorithm of keysOf(algorithms)) {
  const { outcome } = run(algorithm === 'bottleneck-free' ? wide : line, { algorithm });
  check(algorithm, outcomes[outcome] && outcome === 'solved');
}
for (const format of keysOf(formats)) {
  check(format, parseInstance(formatInstance(line, format)).tiles.length === 8);
}

// Shapes.
const origin: Node = [0, 0];
const ring = neighbours(origin);
check('shapes', isConnected(ring) && countHoles(ring) === 1 && allShapes(3).length === 11);
const bare: AllInstancesOptions = { bare: true, splitOverlaps: false };
check('allInstances', [...allInstances(2, bare)].length === 6);

// A family of one's own.
const column = (top: number, length: number) =>
  Array.from({ length }, (_, row) => neighbour(origin, S, top + row));
const shiftOf = (random: SeededRandom) => random.between(1, 2);
const columns: FamilyFunction = ({ tiles, random }: FamilyRequest): InstanceLike => {
  const length = Math.max(tiles, 3);
  return { tiles: column(0, length), target: column(shiftOf(random), length), agent: origin };
};
const drawn: Instance = generate({ family: columns, tiles: 6, seed: 1 });
check(
  'an own family',
  (await verify({ random: 3, maxTiles: 5, families: [columns, 'line'] })).failures === 0,
);

// A machine that answers a question.
const IsOnTop = automaton({
  guards: { tileToNorth: ({ view }: Situation<object>) => view.around[N].tile },
}).createMachine({
  id: 'IsOnTop',
  initial: 'asking',
  states: {
    asking: { on: { LOOK: [{ guard: 'tileToNorth', target: 'no' }, { target: 'yes' }] } },
    yes: { type: 'final' },
    no: { type: 'final' },
  },
});
const isOnTop = ({ tiles, agent }: Configuration) =>
  !tiles.some((tile) => tile.join() === neighbour(agent, N).join());
const answered = run(drawn, { algorithm: withGoal(IsOnTop, answers(isOnTop)) });
check('answers', answered.outcome === 'solved' && answered.exit === 'yes');
const staysPut = (now: Configuration, { start, exit }: GoalContext) =>
  exit === 'yes' && now.agent.join() === start.agent.join();
check(
  'the context of a goal',
  run(drawn, { algorithm: withGoal(IsOnTop, staysPut) }).outcome === 'solved',
);
for (const format of keysOf(chartFormats)) {
  check(format, (await formatChart(IsOnTop, format)).includes('asking'));
}

// The built-in team.
const team: TeamLike = { tiles: drawn.tiles, target: drawn.target, agents: column(0, 2), seed: 3 };
const teamwork = run(team, {
  algorithm: 'crew',
  actions: true,
  configuration: true,
  maxRounds: 1e5,
});
check('a team', teamwork.outcome === 'solved' && teamwork.agents === 2 && teamwork.seed === 3);
check('its actors', teamwork.actors?.length === teamwork.steps && (teamwork.rounds ?? 0) > 0);
const end: TeamConfiguration = teamwork.configuration;
check('its loads', end.agents?.length === 2 && end.loads?.includes(true) === false);
const recording: Recording = teamwork;
check('its replay', replay(team, recording).solved);
const reread: Instance = parseInstance(formatInstance({ ...team, schedule: [1, 0] }));
const seed: number | undefined = reread.seed;
check('its file', seed === 3 && reread.agents?.length === 2 && reread.schedule?.join() === '1,0');
check('seated agents', run(line, { algorithm: 'crew', agents: 2, seed: 2 }).agents === 2);
check(
  'its picture',
  (await render(drawn, 'svg', { algorithm: 'crew', agents: 2, seed: 1, step: 'end' })).includes(
    '<svg',
  ),
);

// A team machine of one's own: the leader takes the tile that its neighbour to the south offers.
type Memory = { offers: boolean };
const isOffering = (spot: TeamSpot<boolean>) => spot.agent && spot.carrying && spot.signal === true;
const takeFromSouth = (): TeamEffect<Memory> => ({ handOver: S });
const Relay = automaton({
  team: true,
  signal: 'offers',
  memory: { offers: flag },
  guards: {
    isOffered: ({ view }) => view.leads && !view.carrying && isOffering(view.around[S]),
    isDone: ({ view, context }) => (view.leads ? view.carrying : context.offers && !view.carrying),
  },
  actions: { takeFromSouth, offer: ({ view }) => ({ offers: view.carrying }) },
}).createMachine({
  id: 'Relay',
  initial: 'relaying',
  states: {
    relaying: {
      on: {
        LOOK: [
          { guard: 'isOffered', actions: 'takeFromSouth', target: 'done' },
          { guard: 'isDone', target: 'done' },
          { actions: ['offer', 'wait'] },
        ],
      },
    },
    done: { type: 'final' },
  },
});
const loaded: TeamConfiguration = {
  ...drawn,
  target: [],
  agents: column(0, 2),
  loads: [false, true],
};
const relayed = runPhase(Relay, loaded, {}, { seed: 1, schedule: [1, 0], actions: true });
check(
  'a hand-over',
  relayed.actions === 'd' && relayed.configuration.loads?.join() === 'true,false',
);
check('act', act('wait').action === 'wait' && audit(Relay).states === 2);
const contract: Contract<Memory, TeamView<boolean>> = {
  promises: {
    'only the leader takes a tile': ({ view, action }) => view.leads || action !== 'handOverS',
  },
};
const { passed, reports } = checkPaths(Relay, { contract });
check(
  'checkPaths of a team',
  passed && reports[0].paths.flat().every(({ views }) => describeViews(views) !== ''),
);
const paths = getShortestPaths(Relay, lookTraversal(Relay));
check(
  'its paths',
  paths.length > 1 &&
    paths.every((path) => describePath(path) && !judgePath(path, { contract }).fault),
);
check(
  'actionFor',
  paths.some(
    ({ steps: [first, second] }) =>
      first && second && actionFor(first.state, second.event) === 'wait',
  ),
);

const plan: VerifyOptions = { algorithm: 'crew', agents: 2, everySchedule: true, maxStates: 1e6 };
const explored: VerifyReport = await verify({
  ...plan,
  random: 1,
  maxTiles: 4,
  families: ['line'],
});
check(
  'every schedule',
  explored.instances === 1 && explored.failures === 0 && explored.undecided === 0,
);
