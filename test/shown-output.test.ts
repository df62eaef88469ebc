import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { BIN, NODE_FLAG, ROOT, scratchFolder } from './support/cli.ts';

const PAGES = [
  'README.md',
  ...['tutorial', 'paper', 'claims', 'verification', 'teams'].map((page) => `docs/${page}.md`),
];

/** A block of commands, and the block under it that holds their output. */
const EXAMPLE = /^(```sh\n((?:[^`\n].*\n)+)```\n\n```(?:text|mermaid)\n)([\s\S]*?)^```$/gm;

/** A command that draws the picture under it. */
const DRAWING = /^```sh\n(.* --output \S+\.svg\n)```\n\n!\[/gm;

const read = (name) => readFileSync(`${ROOT}/${name}`, 'utf8');
const programIn = (name) =>
  [...read(name).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code).join('\n');
const withoutTimes = (output) => output.replace(/\(\d+\.\d+ s\)/g, '');

/** What a terminal would show. */
function outputOf(commands, cwd) {
  const script = commands.replaceAll('npx tilewright', `"$NODE" ${NODE_FLAG} "$BIN"`);
  const env = { ...process.env, NODE: process.execPath, BIN, NO_COLOR: '1' };
  // Some of the commands fail on purpose, which their output shows.
  const output = execSync(`exec 2>&1\n${script}true`, { cwd, env, encoding: 'utf8' });
  return `${output.replaceAll(tmpdir(), '/tmp').replace(/ +$/gm, '').trimEnd()}\n`;
}

// `npx vitest run test/shown-output.test.ts --update` writes the current outputs and pictures.
test.each(PAGES)('%s shows what its commands print', async (name) => {
  const folder = scratchFolder();
  cpSync(`${ROOT}/examples`, `${folder}/examples`, { recursive: true });
  writeFileSync(`${folder}/column.ts`, programIn('docs/tutorial.md'));
  expect(read(name)).toMatch(new RegExp(EXAMPLE));
  const current = read(name).replace(EXAMPLE, (whole, head, commands, shown) => {
    const output = outputOf(commands, folder);
    return withoutTimes(output) === withoutTimes(shown) ? whole : `${head}${output}\`\`\``;
  });
  await expect(current).toMatchFileSnapshot(`${ROOT}/${name}`);
  for (const [, command] of current.matchAll(DRAWING)) expect(outputOf(command, folder)).toBe('\n');
  for (const picture of readdirSync(folder).filter((file) => file.endsWith('.svg'))) {
    const drawn = readFileSync(`${folder}/${picture}`, 'utf8');
    await expect(drawn).toMatchFileSnapshot(`${ROOT}/docs/images/${picture}`);
  }
});

test("the tutorial's blocks make up an example, whose types are checked", () => {
  const linesOf = (code) => code.split(/\n+/);
  expect(linesOf(programIn('docs/tutorial.md'))).toEqual(
    linesOf(read('examples/machines/column.ts')),
  );
});

test('every command of the page on the paper is shown with its output', () => {
  const page = read('docs/paper.md');
  expect(page.match(EXAMPLE)).toHaveLength(page.match(/^npx /gm).length);
});
