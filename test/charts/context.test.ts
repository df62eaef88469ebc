import { parseHTML } from 'linkedom';
import { automaton, direction, flag, oneOf } from 'tilewright';
import { expect, test } from 'vitest';
import { createActor, createMachine } from 'xstate';
import { formatChart } from '../../src/charts/formats.ts';
import { loadExport } from './structure.ts';

const ODD = '"<b>\\l';
const Inner = automaton({
  memory: { turns: oneOf(0, 1, 2, 3), mode: oneOf('a', ODD) },
}).createMachine({
  id: 'Inner',
  initial: 'a',
  states: { a: { on: { LOOK: { target: 'b' } } }, b: { type: 'final' } },
});
const outer = automaton({
  memory: { side: direction, seen: flag },
  calls: { Inner },
}).createMachine({
  id: 'Outer',
  initial: 'calling',
  states: {
    calling: { invoke: { src: 'Inner', onDone: { target: 'end' } } },
    end: { type: 'final' },
  },
});

test.each([
  ['xstate', loadExport],
  ['json', (text) => createMachine(JSON.parse(text))],
])('%s starts with the first context, and lists the domains', async (format, load) => {
  const snapshot = createActor(load(await formatChart(outer, format))).getSnapshot();
  expect(snapshot.context).toEqual({ side: 0, seen: false });
  expect(snapshot.getMeta()).toMatchObject({
    Outer: { domains: { side: [0, 1, 2, 3, 4, 5], seen: [false, true] } },
    'Outer.calling': { domains: { turns: [0, 1, 2, 3], mode: ['a', ODD] } },
  });
});

test('the code for Stately repeats domains, outputs and reenter in keys that its extractor reads', async () => {
  const exported = async (machine) => loadExport(await formatChart(machine, 'xstate')).config;
  const { meta, states } = await exported(outer);
  expect([meta.description, states.calling.meta.description]).toEqual([
    'side: N, NE, SE, S, SW, NW; seen: false, true',
    `turns: 0 to 3; mode: a, ${ODD}`,
  ]);
  const again = { target: 'a', reenter: true };
  const plain = createMachine({
    initial: 'a',
    states: {
      a: { on: { LOOK: again } },
      b: { type: 'final', output: { found: true } },
      c: { type: 'final', output: 1, meta: { description: 'mine' } },
    },
  });
  const { a, b, c } = (await exported(plain)).states;
  expect([a.on.LOOK, b.meta, c.meta]).toEqual([
    { ...again, internal: false },
    { description: 'output: {"found":true}' },
    { description: 'mine' },
  ]);
});

test('a picture has a note for each machine, whose values stay text', async () => {
  const { document } = parseHTML(await formatChart(outer, 'svg'));
  const notes = [...document.querySelectorAll('.context')].map((note) =>
    [...note.querySelectorAll('text')].map((text) => text.textContent),
  );
  expect(notes.sort()).toEqual([
    ['context', 'side: N, NE, SE, S, SW, NW', 'seen: false, true'],
    ['context', 'turns: 0 to 3', `mode: a, ${ODD}`],
  ]);
});

test('Mermaid has the same notes, and first values where no domain is declared', async () => {
  expect(await formatChart(outer, 'mermaid')).toMatch(/seen#58; false, true.*turns#58; 0 to 3/s);
  const plain = createMachine({ context: { k: 2 }, initial: 'a', states: { a: {} } });
  expect(await formatChart(plain, 'mermaid')).toContain('k#58; at first 2');
});
