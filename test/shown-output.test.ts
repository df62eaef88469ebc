import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { BIN, ROOT, scratchFolder } from './support/cli.ts';

const PAGES = ['docs/paper.md', 'docs/claims.md', 'docs/verification.md', 'docs/teams.md'];

/** A block of commands, and the block under it that holds their output. */
const EXAMPLE = /^(```sh\n((?:[^`\n].*\n)+)```\n\n```(?:text|mermaid)\n)([\s\S]*?)^```$/gm;

const read = (name) => readFileSync(`${ROOT}/${name}`, 'utf8');
const withoutTimes = (output) => output.replace(/\(\d+\.\d+ s\)/g, '');

/** What a terminal would show. */
function outputOf(commands, cwd) {
  const script = commands.replaceAll('npx tilewright', '"$NODE" "$BIN"');
  const env = { ...process.env, NODE: process.execPath, BIN, NO_COLOR: '1' };
  // Some of the commands fail on purpose, which their output shows.
  const output = execSync(`exec 2>&1\n${script}true`, { cwd, env, encoding: 'utf8' });
  return `${output.replaceAll(tmpdir(), '/tmp').replace(/ +$/gm, '').trimEnd()}\n`;
}

// `npx vitest run test/shown-output.test.ts --update` writes the current outputs into the pages.
test.each(PAGES)('%s shows what its commands print', async (name) => {
  const folder = scratchFolder();
  cpSync(`${ROOT}/examples`, `${folder}/examples`, { recursive: true });
  expect(read(name)).toMatch(new RegExp(EXAMPLE));
  const current = read(name).replace(EXAMPLE, (whole, head, commands, shown) => {
    const output = outputOf(commands, folder);
    return withoutTimes(output) === withoutTimes(shown) ? whole : `${head}${output}\`\`\``;
  });
  await expect(current).toMatchFileSnapshot(`${ROOT}/${name}`);
});

test('every command of the page on the paper is shown with its output', () => {
  const page = read('docs/paper.md');
  expect(page.match(EXAMPLE)).toHaveLength(page.match(/^npx /gm).length);
});
