import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatInstance, generate, run } from 'tilewright';
import { expect, test } from 'vitest';
import { pairRuns } from '../../src/cli/files/pair-runs.ts';
import { readRecordings } from '../../src/cli/files/recordings.ts';
import { jsonLines, scratchFolder, tilewright } from '../support/cli.ts';

// Each letter is a name, and ? stands for none. The result lists each instance's runs by position.
test.each([
  ['in any order', 'abc', 'cab', '1 2 0', 0],
  ['namesakes in turn', 'aba', 'baa', '1 0 2', 0],
  ['several runs of one instance', 'ab', 'aba', '0,2 1', 0],
  ['by order without names', '??', 'ba', '0 1', 0],
  ['by order what names leave over', 'abc', '?a?', '1 0 2', 0],
  ['by order if no name is shared', 'ab', 'xy', '0 1', 0],
  ['no run with another name', 'ab', 'xa', '1 ', 1],
  ['nothing by a guess', 'ab', '?', ' ', 1],
])('replay pairs %s', (_, instances, names, expected, strayCount) => {
  const nameOf = (letter) => (letter === '?' ? undefined : letter);
  const entries = [...instances].map((letter, index) => ({
    name: nameOf(letter) ?? `file, line ${index + 1}`,
    instance: { name: nameOf(letter) },
  }));
  const lines = [...names].map((letter) => JSON.stringify({ name: nameOf(letter), actions: '' }));
  const runs = readRecordings(lines.join('\n'));
  const { runsOf, strays, ignoresNames } = pairRuns(entries, runs);
  const positions = [...runsOf.values()].map((own) => own.map((each) => runs.indexOf(each)));
  expect(positions.join(' ')).toBe(expected);
  expect([strays.length, ignoresNames]).toEqual([strayCount, names === 'xy']);
});

test('replay judges the runs that it can pair, and names the rest', () => {
  const [a, b, c, d] = [1, 2, 3, 4].map((seed) => generate({ family: 'blob', tiles: 6, seed }));
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'all.jsonl'), [a, b, c].map((each) => formatInstance(each)).join(''));
  const input = [d, b, a].map((each) => JSON.stringify(run(each, { actions: true }))).join('\n');
  const { stdout, stderr, status } = tilewright(['replay', 'all.jsonl', '-', '--json'], {
    cwd,
    input,
  });
  expect(jsonLines(stdout)).toMatchObject([a, b].map(({ name }) => ({ name, solved: true })));
  expect(stderr).toContain(`no run named "${c.name}"`);
  expect(stderr).toContain(`no instance named "${d.name}"`);
  expect(status).toBe(2);
});
