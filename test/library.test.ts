import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getShortestPaths } from '@xstate/graph';
import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import forager from '../examples/machines/forager.ts';
import * as charts from '../src/entries/charts.ts';
import * as pictures from '../src/entries/render.ts';
import * as testing from '../src/entries/testing.ts';
import * as main from '../src/index.ts';
import { ROOT, scratchFolder, tilewright } from './support/cli.ts';

const { act, generate, InputError, machines, run } = main;
const { audit, formatChart } = charts;
const { render } = pictures;
const { actionFor, checkPaths, clauses, judgePath, lookTraversal, verify } = testing;

const line = generate({ family: 'line', tiles: 6, seed: 1 });
const findSupply = machines['hole-free/FindSupply'];

test.each([
  [
    'tilewright',
    main,
    `InputError MachineError N NE NW S SE SW act allInstances allShapes answers automaton countHoles direction flag follow
    formatInstance generate isConnected isDemand isSupply isTarget isTargetTile isTiled machines mirrorInstance neighbour neighbours oneOf opposite
    parseInstance parseInstances replay rotateInstance run runPhase scaleInstance tileArcs touches toward turn withGoal`,
  ],
  ['tilewright/charts', charts, 'audit formatChart'],
  ['tilewright/render', pictures, 'render'],
  [
    'tilewright/testing',
    testing,
    'actionFor checkPaths clauses contractOf coveringPaths describePath describeViews inputsOf judgePath lookTraversal verify',
  ],
])('%s exports these names', (_, entry, list) => {
  expect(Object.keys(entry).sort()).toEqual(list.split(/\s+/));
});

test('the main entry bundles for a browser, without Node or the other entries', async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry: `${ROOT}/src/index.ts`, formats: ['es'] } },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds);
  const packages = modules.flatMap((id) => /.*node_modules\/([^/]+)/.exec(id)?.[1] ?? []);
  expect(new Set(packages)).toEqual(
    new Set(['jsonc-parser', 'leven', 'pure-rand', 'xstate', 'zod']),
  );
  const isForeign = (id) => /browser-external|src\/(charts|render|experiments|cli)\//.test(id);
  expect(modules.filter(isForeign)).toEqual([]);
});

test('a module given to --algorithm can import every entry', () => {
  const file = join(scratchFolder(), 'own.ts');
  writeFileSync(
    file,
    `import { machines } from 'tilewright';
    import { audit } from 'tilewright/charts';
    import { render } from 'tilewright/render';
    import { checkPaths } from 'tilewright/testing';
    const phase = machines['hole-free/FindSupply'];
    if (!checkPaths(phase).passed || audit(phase).states !== 2 || !render) throw new Error();
    export default machines.shuttle;`,
  );
  const { status, stderr } = tilewright(['run', `${ROOT}/examples/arrow.txt`, '--algorithm', file]);
  expect([status, stderr]).toEqual([0, '']);
});

describe('the library gives what the command does', () => {
  const path = `${ROOT}/examples/machines/forager.ts`;

  test.each([
    [{ exhaustive: 3 }, ['--exhaustive', '3']],
    [{ random: 20, maxTiles: 12, seed: 4 }, ['--random', '20', '--max-tiles', '12', '--seed', '4']],
  ])('verify %j, for a machine and for its path', async (options, flags) => {
    const output = join(scratchFolder(), 'failure.json');
    const { stdout } = tilewright([
      'verify',
      ...flags,
      '--algorithm',
      path,
      '--json',
      '-o',
      output,
    ]);
    const report = await verify({ algorithm: forager, ...options });
    expect(report.failures).toBeGreaterThan(0);
    expect(JSON.parse(stdout)).toMatchObject(JSON.parse(JSON.stringify(report)));
    expect(await verify({ algorithm: path, ...options })).toEqual(report);
  });

  test('graph', async () => {
    const { stdout } = tilewright(['graph', 'shuttle', '--format', 'dot', '--depth', '1']);
    expect(await formatChart(machines.shuttle, 'dot', { depth: 1 })).toBe(stdout);
  });

  test.each([
    ['svg', 'svg'],
    ['tikz', 'tex'],
    ['png', 'png'],
    ['gif', 'gif'],
  ])('render as %s', async (format, extension) => {
    const output = join(scratchFolder(), `picture.${extension}`);
    const file = `${ROOT}/examples/arrow.txt`;
    tilewright(['render', file, '--step', '3', '--width', '80', '-o', output]);
    const picture = await render(
      { name: 'arrow', ...main.parseInstance(readFileSync(file)) },
      format,
      {
        step: 3,
        width: 80,
      },
    );
    expect(Buffer.from(picture).equals(readFileSync(output))).toBe(true);
  });
});

test.each(['table', 'xstate'])(
  'a run on %s gives its last configuration if asked',
  async (engine) => {
    expect(run(line, { engine })).not.toHaveProperty('configuration');
    const { configuration, actions } = run(line, { engine, configuration: true, actions: true });
    expect(configuration.tiles.toSorted()).toEqual(line.target.toSorted());
    const maxSteps = actions.indexOf('L') + 1;
    const lifted = run(line, { engine, configuration: true, maxSteps }).configuration;
    expect([lifted.carrying, lifted.tiles.length]).toEqual([true, 5]);
    expect(await render(lifted, 'svg')).not.toBe(await render(configuration, 'svg'));
  },
);

test("checkPaths holds a machine to the user's own contract", () => {
  const { entry, assumes } = testing.contractOf(findSupply);
  const promises = { 'never moves north': ({ action }) => action !== 0 };
  expect(checkPaths(findSupply)).toMatchObject({ passed: true, problems: [] });
  expect(checkPaths(findSupply, { contract: { entry, assumes, promises } })).toMatchObject({
    passed: false,
    problems: ['FindSupply: in followingBoundary, it breaks its promise that it never moves north'],
  });
});

describe('@xstate/graph on a plain XState machine', () => {
  const carrying = ({ event }) => event.view.carrying;
  const plain = createMachine({
    id: 'Plain',
    initial: 'lifting',
    states: {
      lifting: { on: { '*': { actions: act('lift'), target: 'holding' } } },
      holding: { on: { LOOK: [{ guard: carrying, target: 'full' }, { target: 'empty' }] } },
      full: { on: { LOOK: { actions: act('lift'), target: 'end' } } },
      empty: { type: 'final' },
      end: { type: 'final' },
    },
  });
  const paths = getShortestPaths(plain, lookTraversal(plain));
  const pathTo = (value) => paths.find(({ state }) => state.value === value);

  test('has one look for each class of views, and tells its action', () => {
    const [start, { state, event }] = pathTo('holding').steps;
    expect(actionFor(start.state, event)).toBe('lift');
    const looks = lookTraversal(plain).events(state);
    expect(looks.map(({ view }) => view.carrying)).toEqual([false, true]);
  });

  test('tells a sound path from an impossible one and a faulty one', () => {
    expect(['full', 'empty', 'end'].map((value) => judgePath(pathTo(value)))).toEqual([
      { possible: true },
      { possible: false },
      { possible: true, fault: 'in full, it lifts with a tile in hand' },
    ]);
  });

  test('keeps snapshots apart that differ only in their history', () => {
    const remembering = createMachine({
      initial: 'work',
      states: {
        work: {
          initial: 'a',
          states: {
            a: { on: { LOOK: [{ guard: carrying, target: 'b' }, '#rest'] } },
            b: { on: { LOOK: '#rest' } },
            last: { type: 'history' },
          },
        },
        rest: { id: 'rest', on: { LOOK: 'work.last' } },
      },
    });
    const found = getShortestPaths(remembering, lookTraversal(remembering));
    expect(found.filter(({ state }) => state.matches('rest'))).toHaveLength(2);
  });
});

const timed = createMachine({ initial: 'a', states: { a: { after: { 5: 'b' } }, b: {} } });

const growing = createMachine({
  context: { trace: '' },
  on: { LOOK: { actions: assign({ trace: ({ context }) => `${context.trace}x` }) } },
});

test.each([
  [() => verify(), 'verify: the options must be an object, not undefined'],
  [() => verify({}), 'give either exhaustive or random'],
  [() => verify({ exhaustive: 10 }), 'exhaustive must be a whole number from 1 to 9, not 10'],
  [() => verify({ exhaustiv: 3 }), '"exhaustiv" is not one of algorithm, exhaustive'],
  [() => verify({ exhaustive: 3, seed: 1 }), 'seed cannot be used with exhaustive'],
  [() => verify({ random: 3, families: ['lines'] }), 'families must be a list of names'],
  [
    () => verify({ random: 3, algorithm: {} }),
    "algorithm must be a name, an XState machine or a machine's module",
  ],
  [() => verify({ random: 3, algorithm: forager, workers: 2 }), 'cannot be sent to workers'],
  [() => checkPaths('FindSupply'), 'the machine must be an XState machine, not "FindSupply"'],
  [() => checkPaths(forager, { contract: { promise: {} } }), '"promise" is not one of entry'],
  [
    () => checkPaths(forager, { contract: { entry: { clauses } } }),
    '"clauses" in entry must be a function',
  ],
  [
    () => checkPaths(findSupply, { contract: { exits: { done: {} } } }),
    '"done" is not a final state; it has onSupply',
  ],
  [() => lookTraversal(findSupply), 'FindSupply needs "outside" in its input'],
  [() => testing.describePath({}), 'the path must be a path from @xstate/graph'],
  [() => lookTraversal(growing), 'is not a finite automaton'],
  ...[
    checkPaths,
    audit,
    formatChart,
    lookTraversal,
    (algorithm) => verify({ algorithm, exhaustive: 2 }),
  ].map((use) => [() => use(timed), 'after']),
  [() => judgePath([]), 'the path must be a path from @xstate/graph, not a list'],
  [() => actionFor(forager, { type: 'LOOK' }), "the snapshot must be a machine's snapshot"],
  [() => audit(undefined), 'audit: the machine must be an XState machine, not undefined'],
  [() => formatChart(forager, 'png'), 'unknown format "png"'],
  [() => formatChart(forager, 'dot', { depth: -1 }), 'depth must be a whole number from 0 up'],
  [() => render(line, 'bmp'), /the format must be one of svg, .*, not "bmp"/],
  [() => render(line, 'svg', { step: -1 }), /step must be a whole number or "end".*, not -1/],
  [() => render(line, 'svg', { trail: 3 }), 'trail needs a step'],
  [() => render(line, 'png', { frames: 3 }), 'frames is for a GIF'],
  [() => render({ ...line, tiles: 3 }, 'svg'), 'tiles'],
])('bad arguments are refused: %$', async (call, message) => {
  const attempt = (async () => call())();
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});
