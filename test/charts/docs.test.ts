import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { machines } from '../../machines/catalog.ts';
import { chartPages, commandsPage, DOCS, indexPage } from '../../scripts/charts/pages.ts';
import { expectCurrent } from '../support/docs.ts';

test('the docs show the current chart of every machine, and no other', () => {
  const pages = chartPages();
  for (const page of [...pages, indexPage()]) expectCurrent(page);
  const files = readdirSync(new URL('generated/charts', DOCS)).map(
    (file) => `generated/charts/${file}`,
  );
  expect(files.sort()).toEqual(pages.map(([path]) => path).sort());
  const headings = pages.flatMap(([, text]) => text.match(/(?<=^## ).*/gm));
  expect(headings.sort()).toEqual(Object.keys(machines).sort());
});

test("the reference carries every command's current help", async () => {
  expectCurrent(await commandsPage());
});
