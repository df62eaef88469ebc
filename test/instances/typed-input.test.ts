import { formatInstance, parseInstance } from 'tilewright';
import { render } from 'tilewright/render';
import { expect, test, vi } from 'vitest';
import { readEntries } from '../../src/instances/formats/read.ts';

function read(text) {
  const notes = [];
  const { name, ...nodes } = parseInstance(text, { onNote: (note) => notes.push(note) });
  return { name, nodes, notes };
}

const picture = '  O\n@   +\n  -\n';
const { nodes } = read(picture);

test.each([
  ['a comment on its first row', '  O  # the top\n@   +\n  -'],
  ['comments of either kind, with no gap', '  O// the top\n@   +# middle\n  -'],
  ['an en dash and hard spaces', '\u00a0 O\r\n@\u00a0\u2009\u202f+\r\n\u00a0 –'],
  ['a minus, wide signs and an invisible space', '  \u200bＯ\n＠   ＋\n  −'],
  ['three dots made into one character', '..O\n@…+\n..—'],
  ['a tab before every row', '\t  O\n\t@   +\n\n\t  -'],
  ["a spreadsheet's tabs", '\tO\t\n@\t\t+\n\t\t\n\t-\t'],
  ["a spreadsheet's commas", ',O,\n@,,+\n,-,'],
  ['an indented fence', '  ```\n    O\n  @   +\n    -\n  ```'],
])('a picture is read with %s', (_, text) => {
  expect(read(text)).toEqual({ name: undefined, nodes, notes: [] });
});

test.each([
  'Hook - draft',
  'Salt & pepper',
  'O-ring # 2',
  "O'Neill's well-known shape",
  'n = 3, ok',
])('the title %j needs no remark', (name) =>
  expect(read(`${name}\n-----\n${picture}`)).toEqual({ name, nodes, notes: [] }),
);

test.each(['O ring', 'O<-top', 'row 1:  +   O', '10  O', '0  # top', '#   O   +', '// - -'])(
  'the line %j is no row, and the reader says so',
  (line) => {
    expect(read(`${line}\n${picture}`)).toMatchObject({
      nodes,
      notes: [expect.stringMatching(/^line 1/)],
    });
  },
);

test.each(['  O   the top', '+   +  <- supply', 'O\tthe top', 'O   x  # a slip'])(
  'the row %j does not pass for a title',
  (line) => expect(() => read(`${line}\n${picture}`)).toThrow('line 1 starts as a row'),
);

test('the library warns if nobody listens', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  parseInstance(`O ring\n${picture}`);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('line 1 is read as a title')]]);
  warn.mockRestore();
});

test.each([
  '{“name”: “it’s (a) None”, “tiles”: [[0,0],[1,–1]],\u00a0„agent“: [0,0]}',
  `{'name': 'it\\'s (a) None', 'tiles': [(0, 0), (1, -1)], 'target': None, 'agent': (0, 0)}`,
  `{'name': "it's (a) None", 'tiles': {(0, 0), (1, -1)}, 'agent': (0, 0)}`,
  '{"name": "it\'s (a) None", ‘tiles’: [[0,0],[1,−1]], "agent”: [0,0]}',
])('%s is read as JSON', (text) => {
  expect(read(text)).toEqual({
    name: expect.stringMatching(/^it.s \(a\) None$/),
    nodes: read('{"tiles":[[0,0],[1,-1]],"agent":[0,0]}').nodes,
    notes: [],
  });
});

const bare = '"tiles":[[0,0]],"agent":[0,0]';
const peer = (robot = '', tile = '', rest = '') =>
  `{"robots":{"r":{"node":{"x":0,"y":0}${robot}}},"tiles":{"t":{"node":{"x":0,"y":0}${tile}}}${rest}}`;

test.each([
  ['{tiles: []}', 'column 2: invalid symbol "tiles": write keys and names in double quotes'],
  [`{'tiles': [], 'tiles': []}`, 'the key "tiles" is given twice'],
  [`{${bare},"traget":[]}`, 'no "target", but an unknown key "traget"'],
  [`{${bare},"goal":[[0,0]]}`, 'no "target", but an unknown key "goal"'],
  [peer('', '', ',"target":[{"x":0,"y":0}]'), 'no "targetNodes", but an unknown key "target"'],
])('%s is refused: %s', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  [`{${bare},"seed":3}`, []],
  [`{${bare},"target":[],"goal":[[0,0]]}`, [/"goal" is not read/]],
  [`{${bare},"extra":{"target":[[0,0]]}}`, [/"extra" is not read/]],
  [`${formatInstance(nodes, 'text').split('\n')[0]}\n&`, [/this is a bare shape/]],
  [peer(',"carriesTile":false,"numPebbles":0'), []],
  [peer(',"carriesTile":true,"numPebbles":2'), [/carried tile is not read/, /pebbles are not/]],
  [peer('', ',"numPebbles":1'), [/pebbles are not read/]],
])('%j is a bare shape, with the notes %s', (text, notes) => {
  expect(read(text)).toMatchObject({
    nodes: { target: [] },
    notes: notes.map((note) => expect.stringMatching(note)),
  });
});

test.each(['O\n  +\n-', '{"tiles":[[0,0],[1,1]]}'])(
  '%j lacks an agent, but can be repaired',
  (text) => {
    const [{ error, draft }] = readEntries(text);
    expect([error, draft.tiles.length]).toEqual([expect.stringContaining('agent'), 2]);
  },
);

test('a name with accents reaches TikZ as typed', async () => {
  const instance = parseInstance(Buffer.from(`name: Fünf Straßen, café\n${picture}`));
  expect(await render(instance, 'tikz', { caption: true, width: 800 })).toContain(
    '{Fünf Straßen, café}',
  );
});
