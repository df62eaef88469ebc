import { parseHTML } from 'linkedom';
import { act, S } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { machines } from '../../machines/catalog.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import { stateElementId } from '../../src/charts/dot.ts';
import { formatChart } from '../../src/charts/formats.ts';
import { loadExport, structureOf } from './structure.ts';

describe.each(Object.entries(machines))('%s', (_, machine) => {
  test('is loaded afresh with its states and transitions, and those of its callees', async () => {
    const expected = structureOf(machine.root, true);
    expect(structureOf(loadExport(await formatChart(machine, 'xstate')).root)).toEqual(expected);
    const config = JSON.parse(await formatChart(machine, 'json'));
    expect(structureOf(createMachine(config).root)).toEqual(expected);
  });

  test('is loaded afresh with its invocations at depth 0', async () => {
    const loaded = loadExport(await formatChart(machine, 'xstate', 0));
    expect(structureOf(loaded.root)).toEqual(structureOf(machine.root));
  });

  test('is drawn with an element for each state and an arrow for each transition', async () => {
    const { document } = parseHTML(await formatChart(machine, 'svg', 0));
    const ids = [...document.querySelectorAll('.state')].map(({ id }) => id);
    expect(ids.sort()).toEqual(Object.keys(machine.states).map(stateElementId).sort());
    const transitions = allStates(chartOf(machine)).flatMap((state) => state.transitions);
    expect(document.querySelectorAll('.edge')).toHaveLength(transitions.length + 1);
  });
});

const ODD = `it's "<b>" &lt; \\N; {x}`;

const elaborate = createMachine({
  id: 'My.machine',
  initial: 'outer',
  on: { RESET: '.outer' },
  states: {
    outer: {
      initial: 'inner',
      description: `${ODD}\nsecond line`,
      states: {
        inner: {
          entry: 'greet',
          on: { LOOK: [{ guard: ODD, target: '#far' }, { target: 'end' }] },
        },
        before: { type: 'history', history: 'deep' },
        end: { type: 'final' },
      },
      onDone: 'both',
    },
    both: {
      type: 'parallel',
      states: { left: {}, right: { always: { guard: 'g', target: '#far' } } },
    },
    'far <away>': { id: 'far', on: { LOOK: { target: 'outer.before', actions: ['a', 'b'] } } },
  },
});

describe('a machine with all kinds of states and odd names', () => {
  test('is loaded afresh unchanged', async () => {
    const loaded = loadExport(await formatChart(elaborate, 'xstate'));
    expect(structureOf(loaded.root)).toEqual(structureOf(elaborate.root));
    expect(loaded.states.outer.description).toBe(elaborate.states.outer.description);
  });

  test('keeps its names as text in a picture', async () => {
    const { document } = parseHTML(await formatChart(elaborate, 'svg'));
    const texts = [...document.querySelectorAll('text')].map((text) => text.textContent.trim());
    expect(texts).toEqual(expect.arrayContaining([`[${ODD}]`, 'far <away>', 'entry / greet']));
    expect(await formatChart(elaborate, 'mermaid')).not.toMatch(/<b>|<away>|\{x\}/);
  });
});

test('Mermaid shows the guards in order, with their actions', async () => {
  expect(await formatChart(machines['maze/TraverseColumn'], 'mermaid')).toContain(`
  state "ascending" as s1
  s1: ↺ 2. [columnGoesOn]<br>/ stepNorth
  state "found" as s2
  state "atCandidate" as s3
  state "atColumnEnd" as s4
  [*] --> s1
  s1 --> s2: 1. [seesWhatItSeeks]
  s1 --> s3: 3. [atPit]
  s1 --> s4: 4. [else]
  s2 --> [*]
  s3 --> [*]
  s4 --> [*]
`);
});

test("a plain machine's chart names its deeds, and draws in a callee that has no name", () => {
  const looking = (actions) => ({ on: { LOOK: { actions } } });
  const src = createMachine({ id: 'Inner', initial: 'a', states: { a: looking(act(S)) } });
  const states = { first: looking(act('lift')), second: { invoke: { src } } };
  expect(chartOf(createMachine({ initial: 'first', states }), 1).states).toMatchObject([
    { transitions: [{ actions: ['lift'] }] },
    { invokes: 'Inner', states: [{ transitions: [{ actions: ['move S'] }] }] },
  ]);
});
