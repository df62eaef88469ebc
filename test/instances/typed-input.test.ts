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
  ["a spreadsheet's hint at its separator", 'sep=;\n;O;\n@;;+\n;-;'],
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
  [`{${bare},"seed":3}`, [/"seed" is not read/]],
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

const fenced = (text, opening = '```', closing = '```') => `${opening}\n${text}${closing}\n`;
const quoted = (text, mark = '> ') => text.replace(/^(?=.*\n)/gm, mark);
const json = formatInstance(nodes);
const spreadJson = `${JSON.stringify(nodes, null, 2)}\n`;

test.each([
  ['a space before the language', fenced(picture, '``` text')],
  ['a long fence with attributes', fenced(picture, '````{.text title="a"}', '````')],
  ['tildes', fenced(picture, '~~~ plain-text', '~~~')],
  ['a fence that is never closed', `\`\`\`\n${picture}`],
  ['prose and a signature after the fence', `${fenced(picture)}Can you run it?\n:)\n-- \nO. K.`],
  ['a quotation', quoted(picture)],
  ['a quotation without spaces', quoted(picture, '>')],
  ['a reply to a reply', `On Monday you wrote:\n${quoted(picture, '> > ')}\nIt loops.`],
  ['a quoted fence', quoted(`${fenced(picture)}Thanks!\n`)],
  ['quoted cells with tabs', quoted('\tO\n@\t\t+\n\t-\n')],
  ['cells in quotes', '"","O",""\n"@","","+"\n"","",""\n"","-",""'],
  ['only the filled cells in quotes', ';"O";\n"\'@";;"+"\n;"-";'],
  ['JSON in a fence amid prose', `Here it is:\n${fenced(spreadJson, '```json')}Thanks!`],
  ['quoted JSON', `You wrote:\n${quoted(json)}`],
])('a message is read with %s', (_, text) => {
  expect(read(text)).toEqual({ name: undefined, nodes, notes: [] });
});

test.each([
  ['Hook', `Hook\n${fenced(picture)}Thanks!`],
  ['Hook', `${fenced(picture)}name: Hook`],
  ['Hook', '"Hook","",""\n"","O",""\n"@","","+"\n"","-",""'],
  ['"Hook"', `"Hook"\n${picture}`],
  ['> Hook', `> Hook\n${picture}`],
])('the name %j is kept in %j', (name, text) => {
  expect(read(text)).toEqual({ name, nodes, notes: [] });
});

test('text below a picture without a fence gets a note', () => {
  expect(read(`${picture}\nCan you run it?\nThanks!`)).toEqual({
    nodes,
    notes: ['the text below the picture, from line 5, is not read'],
  });
});

test.each([
  ["line 4: text between the picture's rows", '  O\n@   +\n\nand then\n  -'],
  ['line 4, column 5: unknown symbol', '  O\n@   +\n\n  - the demand'],
  ['line 1, column 1: unknown symbol "`"', '```O\n@   +\n  -\n```'],
  ['a second agent', `${quoted(picture)}I meant:\n${picture}`],
  ['line 4, column 5: unknown symbol "x"', `Look:\n${fenced('  O\n@   x\n')}Thanks!`],
])('no row of a message is lost: %s', (message, text) => {
  expect(() => read(text)).toThrow(message);
});

const nested = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;

test.each([
  ['the JSON value must be an object', nested],
  ['nested more than 1000 deep at line 1, column 1001', '['.repeat(20_000)],
  ['nested more than 1000 deep', '[}'.repeat(20_000).replace('}', '[')],
  ['nested more than 1000 deep', '{"a":'.repeat(20_000)],
  ['nested more than 1000 deep', `{'tiles': ${'('.repeat(20_000)}`],
  ['nested more than 1000 deep', `{"a":${nested},"tiles":[],"tiles":[]}`],
  ['tiles[0] must be a node [x, y], not [[[[', `{"tiles":${nested}}`],
  ['tiles must be an object', `{"robots":{},"tiles":${nested}}`],
])('deeply nested JSON is bad input: %s', (message, text) => {
  expect([...readEntries(text)][0].error).toContain(message);
});

test.each([
  ['line 1001', `${'+ '.repeat(1000)}\n`.repeat(1500)],
  ['line 2', `&\n${'- '.repeat(1_000_001)}\n`],
])('a picture is refused at %s, where it passes the limit, and read no further', (line, text) => {
  expect(() => read(`${text}origin: nowhere`)).toThrow(`${line}: past the limit of 1000000 tiles`);
});

test('a long quoted picture with Windows line ends is read whole', () => {
  const rows = ['&', ...Array(19_999).fill('O'), '-'].join('\n\n');
  const text = quoted(rows).replaceAll('\n', '\r\n');
  expect(text.length).toBeGreaterThan(150_000);
  expect(read(text)).toEqual(read(rows));
});
