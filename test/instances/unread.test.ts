import { expect, test } from 'vitest';
import { formatInstance, parseInstance, run } from '../../src/index.ts';
import { tilewright } from '../support/cli.ts';

const PICTURE = '&\n\nO\n\n-\n';
const LINE = parseInstance(PICTURE);

function read(content) {
  const notes = [];
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  return { instance: parseInstance(text, { onNote: (note) => notes.push(note) }), notes };
}

test.each([
  [{ obstacles: [[1, 3]] }, /^the key "obstacles" is not read$/],
  [{ author: 'Ada', size: 2 }, /^the keys "author", "size" are not read$/],
  [{ seed: 0 }, /^the key "seed" is not read, .* write "agents"/],
  [{ seed: 'abc', schedule: [0] }, /^the keys "schedule", "seed" are not read/],
  [{ pebbles: [[0, 0]], counter: 0 }, /^the key "pebbles" is not read/],
])('%j in JSON gets a note', (fields, note) => {
  expect(read({ ...LINE, ...fields })).toEqual({
    instance: LINE,
    notes: [expect.stringMatching(note)],
  });
});

test("so does another key in HybridSim's JSON", () => {
  const file = { ...JSON.parse(formatInstance(LINE, 'hybridsim')), obstacles: [] };
  expect(read(file).notes).toEqual(['the key "obstacles" is not read']);
});

test('what the note on a seed advises is read, and a final configuration gets no note', () => {
  const { agent, ...rest } = LINE;
  expect(read({ ...rest, agents: [agent], seed: 7 })).toEqual({
    instance: { ...LINE, seed: 7 },
    notes: [],
  });
  expect(
    read(run(LINE, { algorithm: 'shuttle', configuration: true }).configuration).notes,
  ).toEqual([]);
});

test('convert says so when the seed of a single agent is left out', () => {
  const input = JSON.stringify({ ...LINE, agents: [LINE.agent], seed: 7 });
  expect(tilewright(['convert', '-'], { input }).stderr).toMatch(/the seed is left out/);
});

test.each([
  [`schedule: 0 1 1 0\n${PICTURE}`, 'line 1 is not read: a picture keeps no schedule'],
  [`${PICTURE}Seed = 7 # mine`, 'line 6 is not read: a picture keeps no seed'],
  [`\`\`\`\n${PICTURE}\`\`\`\nTurns: 0 0`, 'line 8 is not read: a picture keeps no turns'],
])('%j gets a note, and no name', (text, note) => {
  expect(read(text)).toEqual({ instance: LINE, notes: [expect.stringContaining(note)] });
});

test('a title may still begin with such a word', () => {
  expect(read(`Seed: a small start\n${PICTURE}`).instance.name).toBe('Seed: a small start');
});

test('a legend explains ? where a picture has one', () => {
  expect(formatInstance(LINE, 'text')).not.toContain('?');
  expect(formatInstance({ ...LINE, agent: [0, 4] }, 'text')).toContain('# ? an agent');
  const args = 'run - -a shuttle --max-steps'.split(' ');
  const { actions } = run(LINE, { algorithm: 'shuttle', actions: true });
  const { stdout } = tilewright([...args, String(actions.indexOf('L') + 1)], { input: PICTURE });
  expect(stdout).toContain('? an agent on a node without a tile');
});
