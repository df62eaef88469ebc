import { describe, expect, test } from 'vitest';
import { generate } from '../../src/instances/generators/generate.ts';
import { formatLink, packDrawing, parseLink } from '../../src/workbench/sharing/link.ts';
import { StoredDrawings } from '../../src/workbench/sharing/stored-drawings.ts';
import { memoryStore } from './memory-store.ts';

// Version 1, as released. People hold such links and drawings: never change these.
const PACKED =
  'q1bKS8xNVbJSci86vO3w_FQlHaWSzJzUYiWr6GgDHYNYHSBpFBsLFE0sSk8tgQgbAYV1DXWMQeKJ6al5IGGQ4loA';
const PACKED_DRAFT = 'q1YqycxJLVayio421NE1jI3VUSpJLEpPLQGKxNYCAA';
const DRAWING = JSON.parse(
  '{"name":"Größe","tiles":[[0,0],[0,2]],"target":[[0,2],[-1,3]],"agent":[0,0]}',
);
const DRAFT = { tiles: [[1, -1]], target: [] };

describe('a link', () => {
  test('of version 1 still opens', () => {
    expect(parseLink(`#v=1&algorithm=counter&step=3&drawing=${PACKED}`)).toEqual({
      drawing: DRAWING,
      algorithm: 'counter',
      step: 3,
      editing: false,
    });
    expect(parseLink(`v=1&mode=edit&drawing=${PACKED_DRAFT}`)).toEqual({
      drawing: DRAFT,
      step: 0,
      editing: true,
    });
  });

  test('may leave out what a file may: the target, and the agent of a team', () => {
    const { tiles } = DRAWING;
    const { drawing } = parseLink(`v=2&drawing=${packDrawing({ tiles, agents: tiles })}`);
    expect(drawing).toEqual({ tiles, target: [], agent: tiles[0], agents: tiles });
  });

  test('brings back a large instance', () => {
    const drawing = generate({ family: 'blob', tiles: 5000, seed: 1 });
    const link = { drawing, algorithm: 'pebbles', step: 123_456_789_012, editing: false };
    expect(parseLink(formatLink(link))).toEqual(link);
  });

  test.each([
    ['#chapter-2', /not a link of the workbench/],
    [`v=4&drawing=${PACKED}`, /version 4/],
    [`v=1&algorithm=./mine.ts&drawing=${PACKED}`, /unknown algorithm/],
    [`v=1&step=-4&drawing=${PACKED}`, /not a step/],
    [`v=1&drawing=${PACKED.slice(0, -9)}`, /damaged or cut short/],
    ['v=1', /damaged/],
    [`v=1&drawing=${packDrawing({ tiles: [[0, 1]], target: [] })}`, /damaged/],
    [`v=1&drawing=${packDrawing({ ...DRAFT, name: 'x'.repeat(6e6) })}`, /damaged/],
  ])('that is faulty is refused (%#)', (fragment, message) => {
    expect(() => parseLink(fragment)).toThrow(message);
  });
});

describe('the stored drawings', () => {
  const storedWith = (entries) => new StoredDrawings(memoryStore(entries));

  test('of version 1 still opens, past a damaged line', () => {
    const stored = storedWith([['tilewright.drawings.v1', `${PACKED_DRAFT}\n???\n${PACKED}`]]);
    expect(stored.drawings()).toEqual([DRAFT, DRAWING]);
  });

  test('replaces the drawing that was edited, and keeps the latest others', () => {
    const stored = storedWith();
    const named = (name) => ({ ...DRAFT, name });
    for (const name of 'abcdefghi') stored.keep(DRAWING, named(name));
    stored.keep(named('e'), named('E'));
    expect(stored.drawings().map(({ name }) => name)).toEqual([...'Eihgfdcb']);
  });
});
