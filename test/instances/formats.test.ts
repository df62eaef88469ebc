import fc from 'fast-check';
import { formatInstance, parseInstance, parseInstances } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { readEntries } from '../../src/instances/formats/read.ts';
import { generated, seeded, sorted } from '../support/shapes.ts';

const shapeOf = ({ tiles, target, agent }) => ({
  tiles: sorted(tiles),
  target: sorted(target),
  agent,
});

const bend = {
  tiles: [
    [0, 0],
    [1, 1],
    [1, 3],
  ],
  target: [
    [1, 1],
    [1, 3],
    [0, 4],
  ],
  agent: [0, 0],
};
const json = JSON.stringify(bend);
const picture = '&\n  O\n\n  O\n-\n';
const hybridsim = JSON.stringify({
  robots: { r: { node: { x: 0, y: 0 }, orientation: 4 } },
  targetNodes: [
    { x: 1, y: 1 },
    { x: 1, y: 2 },
    { x: 0, y: 2 },
  ],
  tiles: { a: { node: { x: 0, y: 0 } }, b: { node: { x: 1, y: 1 } }, c: { node: { x: 1, y: 2 } } },
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const pretty = (text) => JSON.stringify(JSON.parse(text), null, 2);

describe.each([
  ['JSON', pretty(json)],
  ['a picture', picture],
  ["HybridSim's JSON", pretty(hybridsim)],
])('%s', (_, text) => {
  test.each([
    ['as it is', (clean) => clean],
    ['with a byte-order mark', (clean) => Buffer.from(`\uFEFF${clean}`)],
    ['in UTF-16', (clean) => utf16(`\uFEFF${clean}`)],
    ['in big-endian UTF-16', (clean) => utf16(`\uFEFF${clean}`).swap16()],
    ['in UTF-16 without a mark', utf16],
    ['with CRLF', (clean) => clean.replaceAll('\n', '\r\n')],
    ['with CR', (clean) => clean.replaceAll('\n', '\r')],
    ['in upper case', (clean) => clean.toUpperCase()],
    ['in lower case', (clean) => clean.toLowerCase()],
    ['with blank lines and trailing spaces', (clean) => `\n${clean.replaceAll('\n', ' \t\n\n')}`],
    ['below comments', (clean) => `// from the lecture\n# week 3\n${clean}`],
    ['in a Markdown fence', (clean) => `\`\`\`text\n${clean}\n\`\`\`\n`],
    ["with a terminal's colours", (clean) => `\x1b[34m${clean}\x1b[39m`],
  ])('is read %s', (_, change) => {
    expect(shapeOf(parseInstance(change(text)))).toEqual(shapeOf(bend));
  });
});

test.each([
  ['a title', `[draft] Bend, version 2\n===============\n${picture}`],
  ['a comment', `# o + -\n${picture}`],
  ['dots for empty nodes', '& . .\n. O .\n. . .\n. O .\n- . .'],
  ['no empty rows', '&\n  O\n  O\n-'],
  ['another pitch and an indent', '   &\n      O\n      O\n   -'],
])('a picture may have %s', (_, text) => {
  expect(shapeOf(parseInstance(text))).toEqual(shapeOf(bend));
});

test.each(['json', 'text', 'hybridsim'])(
  '%s keeps every node, and the name if it can',
  (format) => {
    const name = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('O', '"a"', '# b', ' c\n@'),
    );
    const property = fc.property(generated(), name, (instance, name) => {
      const copy = parseInstance(formatInstance({ ...instance, name }, format));
      expect(shapeOf(copy)).toEqual(shapeOf(instance));
      expect(copy.name).toBe(format === 'hybridsim' ? undefined : name);
    });
    fc.assert(property, seeded(150));
  },
);

const changed = (fields, from = json) => JSON.stringify({ ...JSON.parse(from), ...fields });

test.each([
  ['', 'the file is empty'],
  [json.slice(0, 21), 'invalid JSON at line 1, column 22: it ends too early'],
  ['{\n"tiles": [[0, 0]]\n"target": []}', 'invalid JSON at line 3, column 1: comma expected'],
  [changed({ Tiles: [] }), 'the key "tiles" is given twice'],
  [json.replace('{', '{"agent":[1,1],'), 'the key "agent" is given twice'],
  [changed({ version: 2 }), 'version must be 1'],
  [
    changed({
      tiles: [
        [0, 0],
        [1, '1'],
      ],
    }),
    'tiles[1] must be a node [x, y], not [1,"1"]',
  ],
  [changed({ agent: [0, 0, 0] }), 'agent must be a node [x, y]'],
  [changed({ agent: [0.5, 1.5] }), '(0.5, 1.5) is not a lattice node'],
  [changed({ agent: [0, 1] }), '(0, 1) is not a lattice node: x + y must be even'],
  [changed({ agent: [2e7, 0] }), 'beyond the coordinate limit'],
  [changed({ agent: [0, 4] }), 'the agent at (0, 4) is not on a tile'],
  [changed({ tiles: [] }), 'tiles: empty'],
  [
    changed({
      tiles: [
        [0, 0],
        [1, 1],
        [1, 1],
      ],
    }),
    'tiles: (1, 1) is listed twice',
  ],
  [
    changed({
      tiles: [
        [0, 0],
        [1, 1],
        [5, 5],
      ],
    }),
    'tiles: not connected: (5, 5) is cut off',
  ],
  [
    changed({
      target: [
        [1, 1],
        [1, 3],
        [5, 5],
      ],
    }),
    'target: not connected: (5, 5) is cut off',
  ],
  [changed({ target: [[1, 1]] }), 'differ in size: 3 against 1'],
  [
    changed({
      target: [
        [8, 0],
        [8, 2],
        [8, 4],
      ],
    }),
    'do not overlap',
  ],
  [changed({ robots: {} }, hybridsim), 'has no robot'],
  [hybridsim.replace('"r":', '"s":{"node":{"x":0,"y":0}},"r":'), 'two agents stand on (0, 0)'],
  ['O\nO', 'the picture has no agent'],
  ['@\n  @', 'line 2, column 3: a second agent, after line 1, column 1'],
  ['@\n  x', 'line 2, column 3: unknown symbol "x"'],
  ['@\n\t  O', 'line 2, column 1: a tab has no fixed width'],
  ['@O\nOO', 'line 1, column 2: off the lattice'],
  ['@       O\n  O', 'line 1, column 9: tiles: not connected'],
  ['origin: 0, 1\n@', 'line 1: origin must be a node'],
  ['Dear diary', 'neither JSON nor a picture'],
  [Buffer.from('name: caf\xe9\n@', 'latin1'), 'line 1 is not valid UTF-8'],
])('%j is refused: %s', (text, message) => {
  expect(() => parseInstance(text)).toThrow(message);
});

test('more than a million tiles are refused', () => {
  const tiles = Array.from({ length: 1_000_001 }, (_, i) => [0, 2 * i]);
  expect(() => parseInstance(changed({ tiles }))).toThrow(
    '1000001 nodes exceed the limit of 1000000',
  );
});

test('a file may hold several instances, as lines or as a list', () => {
  expect(parseInstances(`${json}\n\n${hybridsim}\n`)).toHaveLength(2);
  expect(parseInstances(`[\n${json},\n${json}\n]`)).toHaveLength(2);
  expect(() => parseInstance(`${json}\n${json}`)).toThrow(
    'expected one instance, but the file holds 2',
  );
});

test('a bad line does not hide the others', () => {
  const entries = [...readEntries(`${json.slice(0, 20)}\n${json}\n\nnull\n${json}`)];
  expect(entries.map(({ place, error }) => [place, error !== undefined])).toEqual([
    ['line 1', true],
    ['line 2', false],
    ['line 4', true],
    ['line 5', false],
  ]);
});
