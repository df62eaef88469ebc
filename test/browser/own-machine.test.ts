import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { formatLink } from '../../src/workbench/sharing/link.ts';
import { example, ROOT, scratchFolder, tilewright } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { button, goTo, press, stepOf, test, textOf, visit } from './page.ts';

const COLUMN = { tiles: [0, 2, 4, 6].map((y) => [0, y]), target: [], agent: [0, 0] };

const WALKER = `import { automaton, S } from 'tilewright';
import { mayGoOn } from './rule.ts';
export const goal = ({ agent }) => agent[1] === 6;
export default automaton({
  guards: { mayGoOn },
  actions: { south: () => ({ move: S }) },
}).createMachine({
  id: 'Walker',
  initial: 'walking',
  states: {
    walking: { on: { LOOK: [{ guard: 'mayGoOn', actions: 'south' }, { target: 'resting' }] } },
    resting: { type: 'final' },
  },
});`;

const rule = (body) => `export function mayGoOn({ view }) {\n  ${body};\n}`;
const GOOD_RULE = rule('return view.around[3].tile');

/** Serves a module from a folder with no packages near it. It saves by renaming, as many editors do. */
async function project(files) {
  const folder = scratchFolder();
  const save = (name, text) => {
    writeFileSync(join(folder, 'saving'), text);
    renameSync(join(folder, 'saving'), join(folder, name));
  };
  const all = {
    'column.json': JSON.stringify(COLUMN),
    'mine.ts': WALKER,
    'rule.ts': GOOD_RULE,
    ...files,
  };
  for (const [name, text] of Object.entries(all)) save(name, text);
  const url = await startUi(join(folder, 'column.json'), '--algorithm', join(folder, 'mine.ts'));
  return { page: await visit(url), url, folder, save };
}

const failureOf = (page) => page.getByRole('status', { name: 'Failure' });
const problemsOf = (page) => page.getByRole('alert', { name: 'Problems in your machine' });
const algorithmOf = (page) =>
  expect.poll(() => page.getByRole('combobox', { name: 'Algorithm' }).inputValue());
const litOf = (page) => expect.poll(() => page.locator('.state.lit > text').last().textContent());

test('a machine loads with its goal and chart, follows each save, and opens at its failure', async () => {
  const { page, save } = await project();
  await litOf(page).toContain('walking');
  await goTo(page, 3);
  await page.getByText('Solved, halted').waitFor();

  await goTo(page, 1);
  save('mine.ts', WALKER.replaceAll('walking', 'strolling'));
  await litOf(page).toContain('strolling');
  await stepOf(page).toBe(1);

  save('rule.ts', rule('return view.here.tile'));
  await textOf(failureOf(page)).toMatch(/Halted short of the goal.*goal not met after step 4/s);
  await stepOf(page).toBe(4);

  save(
    'rule.ts',
    rule("if (view.around[3].tile) return true;\n  throw new Error('<b>dead end</b>')"),
  );
  await textOf(failureOf(page)).toMatch(/<b>dead end<\/b>.*rule\.ts:3/s);
  await stepOf(page).toBe(3);

  save('rule.ts', GOOD_RULE);
  await failureOf(page).waitFor({ state: 'detached' });
  await goTo(page, 2);
  await expect.poll(() => page.url()).toContain('algorithm=own&step=2');
  await page.reload();
  await stepOf(page).toBe(2);
  await litOf(page).toContain('strolling');
});

test('errors of building, loading and checking show their line, and the next save recovers', async () => {
  const { page, folder, save } = await project({ 'rule.ts': rule('return (') });
  await textOf(problemsOf(page)).toMatch(/Unexpected ";".*rule\.ts:2/s);
  save('rule.ts', GOOD_RULE);
  await litOf(page).toContain('walking');

  for (const [from, to, shown] of [
    ['{ automaton, S }', '{ automaton, South as S }', /No matching export.*"South".*mine\.ts:1/s],
    ['export const goal', 'null.boom;\nexport const goal', /boom.*mine\.ts:3/s],
    ["{ type: 'final' }", "{ after: { 5: 'walking' } }", /has no clock.*mine\.ts:12/s],
    ['({ agent }) => agent[1] === 6', "'ring'", /a goal is one of.*mine\.ts:3/s],
    ['export default', 'const hidden =', /exports no machine/],
  ]) {
    save('mine.ts', WALKER.replace(from, to));
    await textOf(problemsOf(page)).toMatch(shown);
  }
  await press(page, 'Dismiss');
  await problemsOf(page).waitFor({ state: 'detached' });
  rmSync(join(folder, 'mine.ts'));
  await textOf(problemsOf(page)).toMatch(/Could not resolve/);
  save('mine.ts', WALKER);
  await problemsOf(page).waitFor({ state: 'detached' });
});

test('a machine may import subpaths of xstate and tilewright', async () => {
  const { page } = await project({
    'rule.ts': `import { not } from 'xstate/guards';
      import { clauses } from 'tilewright/testing';
      import { render } from 'tilewright/render';
      const areThere = [not(() => false), clauses.onlyWalks, render].every(Boolean);
      ${rule('return areThere && view.around[3].tile')}`,
  });
  await litOf(page).toContain('walking');
  await goTo(page, 3);
  await page.getByText('Solved, halted').waitFor();
});

test("verify's command opens its loop, which is marked, and a chosen state can be run to", async () => {
  const file = join(scratchFolder(), 'failure.json');
  const forager = join(ROOT, 'examples/machines/forager.ts');
  const { stdout } = tilewright(['verify', '--exhaustive', '3', '-a', forager, '-o', file]);
  const page = await visit(await startUi(.../npx tilewright ui (.*)/.exec(stdout)[1].split(' ')));
  await stepOf(page).toBe(Number(/seen after step (\d+)/.exec(stdout)[1]));
  await textOf(failureOf(page)).toContain(/looping: (.*)/.exec(stdout)[1]);
  const mark = await page.locator('.timeline .loop').getAttribute('aria-label');
  await press(page, 'To the loop');
  await stepOf(page).toBe(Number(/from step (\d+) to step \d+ repeats/.exec(mark)[1]));

  await button(page, 'Run to placing').press('Enter');
  await page.getByText(/^After step [\d,]+, the run does not enter placing$/).waitFor();
  await goTo(page, 0);
  await page.locator('#state-foraging').click();
  await page.getByText(/(Entered|Passed through) foraging/).waitFor();
  await stepOf(page).toBe(1);
  await press(page, 'Next entry');
  await stepOf(page).toBeGreaterThan(1);
});

test('a built-in name and a limit work, and a refusal is explained', async () => {
  const page = await visit(await startUi(example('wheel'), '-a', 'pebbles', '--max-steps', '40'));
  await algorithmOf(page).toBe('pebbles');
  await textOf(failureOf(page)).toContain('stopped at the limit of 40 steps');
  await stepOf(page).toBe(40);
  await page.goto(await startUi(example('wheel'), '-a', 'simply-connected'));
  await page.getByText(/simply-connected does not admit this instance: the target has/).waitFor();
});

test('a link keeps its meaning beside a module, and cannot name one', async () => {
  const { page, url } = await project();
  const requests = [];
  await litOf(page).toContain('walking');
  const link = formatLink({ drawing: COLUMN });
  await page.goto(`${url}#${link}`);
  await algorithmOf(page).toBe('form-line');

  const plain = await startUi();
  await page.goto('about:blank');
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(`${plain}#${link}&algorithm=./mine.ts`);
  await page.getByText('unknown algorithm "./mine.ts"').waitFor();
  await page.goto(`${plain}#${link}&algorithm=own`);
  await page.getByText(/This link was made with a machine/).waitFor();
  expect(requests.filter((each) => /machine|mine/.test(new URL(each).pathname))).toEqual([]);
});

test('a run to a state that is far off can be stopped', async () => {
  const file = join(scratchFolder(), 'long.json');
  writeFileSync(
    file,
    tilewright(['generate', '--family', 'line', '--tiles', '5000', '--seed', '1']).stdout,
  );
  const page = await visit(await startUi(file, '--algorithm', 'simply-connected-halting'));
  await page.locator('.algorithm-card .final').click();
  await stepOf(page).toBeGreaterThan(0);
  await press(page, 'Stop');
  await button(page, 'Play').waitFor();
  await textOf(page.locator('.state-search p')).toMatch(/^\w+, in \w+$/);
});

test('CommonJS and the paths of a tsconfig load as in the command, and a misspelt export gets a note', async () => {
  const walker = WALKER.replace('./rule.ts', '@rule');
  const { page, save } = await project({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@rule": ["./rule.ts"] } } }',
    'walker.ts': walker,
    'mine.ts':
      "const { default: walker, goal } = require('./walker.ts'); exports.default = walker; exports.goals = goal;",
  });
  const note = page.getByText('exports "goals", which is not read');
  await note.waitFor();
  save(
    'mine.ts',
    "const all = require('./walker.ts'); module.exports = all.default; module.exports.goal = all.goal;",
  );
  await note.waitFor({ state: 'detached' });
  await page.locator('#state-walking').waitFor();
});
