import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, ROOT, scratchFolder } from './support/cli.ts';

const PAGE = `${ROOT}/docs/paper.md`;

/** A command, and the block under it that holds its output. */
const EXAMPLE = /^(```sh\n(.*)\n```\n\n```\w+\n)[\s\S]*?^```$/gm;

/** What a terminal would show, with every time set to the same value. */
function outputOf(command, cwd) {
  const line = command.replaceAll('npx tilewright', '"$NODE" "$BIN"');
  const env = { ...process.env, NODE: process.execPath, BIN, NO_COLOR: '1' };
  // Some of the commands fail on purpose, which their output shows.
  const output = execSync(`exec 2>&1; ${line}; true`, { cwd, env, encoding: 'utf8' });
  return `${output.replace(/\(\d+\.\d+ s\)/g, '(0.01 s)').trimEnd()}\n`;
}

// `npx vitest run test/paper.test.ts --update` writes the current outputs into the page.
test('the page on the paper shows what its commands print', { timeout: 120_000 }, async () => {
  const folder = scratchFolder();
  cpSync(`${ROOT}/examples`, `${folder}/examples`, { recursive: true });
  const page = readFileSync(PAGE, 'utf8');
  expect(page.match(EXAMPLE)).toHaveLength(page.match(/^npx /gm).length);
  const current = page.replace(
    EXAMPLE,
    (_, head, command) => `${head}${outputOf(command, folder)}\`\`\``,
  );
  await expect(current).toMatchFileSnapshot(PAGE);
});
