import { generate } from 'tilewright';
import { render } from 'tilewright/render';
import { expect, test } from 'vitest';

const line = generate({ family: 'line', tiles: 4, seed: 1 });

test.each([
  ['迷宫 迷 ok', true, [expect.stringContaining("the PDF's font lacks 迷 宫,")]],
  ['迷宫', false, []],
  ['Größe Ω Жук', true, []],
])('a PDF notes what its font lacks of %j (caption: %s)', async (name, caption, expected) => {
  const notes = [];
  await render({ ...line, name }, 'pdf', { caption, onNote: (note) => notes.push(note) });
  expect(notes).toEqual(expected);
});
