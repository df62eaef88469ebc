import { join } from 'node:path';
import { expect } from 'vitest';
import { formatLink } from '../../src/workbench/sharing/link.ts';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { press, save, stepOf, test, textOf, visit } from './page.ts';

const column = (...ys) => ys.map((y) => [0, y]);
const linkTo = (drawing) => `#${formatLink({ drawing, algorithm: 'own' })}`;

test("verify's saved failure opens at the step that breaks the claim, and admits refuses", async () => {
  const [cwd, mine] = [scratchFolder(), join(ROOT, 'examples/claims/no-detour.ts')];
  const { stdout } = tilewright(
    ['verify', '--workers', '1', '--exhaustive', '3', '--algorithm', mine],
    {
      cwd,
    },
  );
  const [, claim, step] = /invariant "(.*?)" is false after step (\d+)/s.exec(
    stdout.replace(/\s+/g, ' '),
  );
  const url = await startUi(join(cwd, 'failure-1.json'), '--algorithm', mine);
  const page = await visit(url);
  await textOf(page.getByRole('status', { name: 'Failure' })).toContain(
    `A claim is false: ${claim}`,
  );
  await stepOf(page).toBe(Number(step));

  // Tiles and target meet in two pieces.
  const ends = column(0, 4);
  const split = { tiles: [...ends, [1, 1], [1, 3]], target: [...ends, [-1, 1], [-1, 3]] };
  await page.goto(url + linkTo({ ...split, agent: [0, 0] }));
  await page
    .getByText(/Your machine does not admit.*"admits" of its module returns false/)
    .waitFor();
  await page.keyboard.press('e');
  await textOf(page.getByLabel('Algorithms')).toMatch(/^SimplyConnected\s+the "admits" of its/);
});

test("an agent's north is shown, turned in the editor, and kept by a reload and a file", async () => {
  const url = await startUi('--algorithm', join(ROOT, 'test/fixtures/machines/sowers.ts'));
  const pair = { tiles: column(0, 2, 4, 6), agents: column(0, 2), orientations: [3, 0] };
  const page = await visit(url + linkTo(pair));
  await textOf(page.getByLabel('Legend')).toContain('Its north');
  await page.keyboard.press('e');
  await page.getByLabel('The north of').selectOption('1');
  await page.getByLabel('lies toward').selectOption({ label: 'SE' });
  await page.reload();
  await press(page, 'Run');
  await page.getByLabel('Agent shown').selectOption('1');
  await textOf(page.getByLabel('Unseen')).toMatch(/^pebbles\s+5 of 5\s+its north\s+SE$/);
  await page.getByRole('img', { name: /SW: supply with the leader/ }).waitFor();
  const { robots } = JSON.parse((await save(page, 'HybridSim')).content);
  expect(Object.values(robots).map(({ orientation }) => orientation)).toEqual([3, 2]);
  expect(await page.getByRole('alert').count()).toBe(0);
});
