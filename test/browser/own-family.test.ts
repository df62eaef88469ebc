import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/cli.ts';
import { startUi } from '../workbench/serve.ts';
import { press, test, textOf, visit } from './page.ts';

const COLUMN = `import { InputError } from 'tilewright';
export default ({ tiles }) => {
  if (tiles > 100) throw new InputError('too long');
  return { tiles: Array.from({ length: tiles }, (_, row) => [0, 2 * row]), agent: [0, 0] };
};`;

test("a user's family is offered at once, and its fault is named", async () => {
  const path = join(scratchFolder(), 'column.ts');
  writeFileSync(path, COLUMN);
  const page = await visit(await startUi('--family', path, '--algorithm', 'form-triangle'));
  await press(page, 'Generate');
  await textOf(page.getByRole('alert')).toContain('asked for n = 120 and seed 1, threw: too long');
  await page.getByLabel('Tiles', { exact: true }).fill('12');
  await press(page, 'Generate');
  await textOf(page.locator('body')).toContain('column-n12-s1');
});
