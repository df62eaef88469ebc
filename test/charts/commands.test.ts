import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { machines } from '../../machines/catalog.ts';
import { ALGORITHM_NAMES } from '../../src/algorithms/built-in.ts';
import { HOSTED_VIEWER } from '../../src/charts/inspector/hosted-viewer.ts';
import { invitation } from '../../src/cli/commands/inspect.ts';
import { machinesUnder } from '../../src/engine/program/machine-structure.ts';
import { example, jsonLines, scratchFolder, tilewright } from '../support/cli.ts';
import { loadExport } from './structure.ts';

function ownMachine(deed) {
  const path = join(scratchFolder(), 'mine.ts');
  writeFileSync(
    path,
    `import { automaton } from 'tilewright';
    export default automaton({}).createMachine({
      id: 'Mine',
      initial: 'ready',
      states: { ready: { on: { LOOK: { actions: '${deed}', target: 'end' } } }, end: { type: 'final' } },
    });`,
  );
  return path;
}

test('graph alone lists each machine once, under an algorithm that runs it', () => {
  const { stdout } = tilewright(['graph']);
  const namesIn = (text) => text.match(/(?<=^ *)[a-z]\S+/gm);
  expect(namesIn(stdout).sort()).toEqual(Object.keys(machines).sort());
  // The last group holds the machines that are in no algorithm.
  const groups = stdout.split('\n\n').map(namesIn);
  expect(groups.slice(0, -1).map(([head]) => head)).toEqual(ALGORITHM_NAMES);
  for (const [head, ...phases] of groups.slice(0, -1)) {
    const running = machinesUnder(machines[head]);
    expect(phases.filter((name) => !running.includes(machines[name]))).toEqual([]);
  }
});

test('graph says how to get one level, unless a depth is given', () => {
  expect(tilewright(['graph', 'simply-connected']).stderr).toMatch(/\d{3} states; add --depth 0/);
  expect(tilewright(['graph', 'simply-connected', '--depth', '0']).stderr).toBe('');
});

test('graph takes a bare name in any case, and names the others that have it', () => {
  const { stdout, stderr, status } = tilewright(['graph', 'traverse-COLUMN']);
  expect(Object.keys(loadExport(stdout).states)).toContain('columnIsFull');
  expect(stderr).toContain('this is hole-free/TraverseColumn; see also maze/TraverseColumn');
  expect(status).toBe(0);
});

test("graph, paths and audit take a user's machine", () => {
  const path = ownMachine('lift');
  expect(tilewright(['graph', path, '--format', 'dot']).stdout).toContain('"ready" -> "end"');
  expect(jsonLines(tilewright(['audit', path, '--json']).stdout)).toMatchObject([{ pairs: 2 }]);
  const { stdout, status } = tilewright(['paths', path]);
  expect(stdout).toContain('/ lift (lift) → end');
  expect(stdout).toContain('2 of 2 states, 1 of 1 transitions');
  expect(status).toBe(0);
});

test('paths fails on a fault, and shows it', () => {
  const { stdout, status } = tilewright(['paths', ownMachine('place')]);
  expect(stdout).toContain('fault: in ready, it places without a tile in hand');
  expect(status).toBe(1);
});

test('audit lists a machine with those that it calls', () => {
  const rows = tilewright(['audit', 'FillDemand']).stdout.trim().split('\n');
  expect(rows.map((row) => row.split(/ {2,}/).slice(0, 3))).toEqual([
    ['machine', 'states', 'pairs'],
    ['maze/FillDemand', '3', '13'],
    ['base/PlaceBeside', '4', '24'],
  ]);
});

test("inspect says that the default viewer is Stately's, before it gives its link", () => {
  const text = invitation(new URL(HOSTED_VIEWER), 'LINK').join('\n');
  expect(text).toMatch(/^The viewer is Stately's hosted page at https:.*LINK/s);
});

test.each([
  [
    ['graph', 'supply'],
    'Did you mean hole-free/FindSupply, hole-free/CompactSupply, crew/SeekSupply, crew/TakeSupply, crew/LeaveSupply, as-printed/CompactSupply?',
  ],
  [['paths', 'missing.ts'], 'missing.ts: no such file'],
  [['inspect', example('arrow'), '--viewer', 'javascript:1'], 'an http or https address'],
  [['inspect', example('arrow'), '--viewer', 'http://127.0.0.1/', '--speed', '0'], 'from 0.01 up'],
])('%j is bad input', (args, message) => {
  const { stderr, stdout, status } = tilewright(args);
  expect(stderr).toContain(message);
  expect([stdout, status]).toEqual(['', 2]);
});
