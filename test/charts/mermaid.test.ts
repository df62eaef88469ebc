import { parseHTML } from 'linkedom';
import { expect, test, vi } from 'vitest';
import { createMachine } from 'xstate';
import { machines } from '../../machines/catalog.ts';
import { allStates, chartOf } from '../../src/charts/chart.ts';
import { toDot } from '../../src/charts/dot.ts';
import { toMermaid } from '../../src/charts/mermaid.ts';
import { IS_LONG } from '../support/long.ts';
import { hostileMachine, NAMES } from './hostile-charts.ts';

// Mermaid's sanitiser needs a browser. Parsing does not depend on it.
vi.mock('dompurify', () => ({ default: { addHook() {}, sanitize: (text) => text } }));
const { default: mermaid } = await import('mermaid');

/** The states and arrows that Mermaid would draw. */
async function parse(chart) {
  const source = toMermaid(chart);
  await mermaid.parse(source);
  const { nodes, edges } = (await mermaid.mermaidAPI.getDiagramFromText(source)).db.getData();
  return { nodes: new Map(nodes.map((node) => [node.id, node])), edges };
}

/** Mermaid keeps an entity in a form of its own until it draws. */
const decode = (label) => label.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));

async function expectDrawnAsItIs(chart) {
  const { nodes, edges } = await parse(chart);
  const states = allStates(chart);
  const ids = new Map(states.map(({ id }, index) => [id, `s${index}`]));
  const arrows = new Set(edges.map(({ start, end }) => `${start} ${end}`));
  for (const state of states) {
    const id = ids.get(state.id);
    for (const inner of state.states) {
      const { label, parentId } = nodes.get(ids.get(inner.id));
      expect(parentId).toBe(nodes.has(id) ? id : undefined);
      expect(decode([label].flat()[0]).slice(0, inner.name.length)).toBe(inner.name);
    }
    const targets = [...state.defaults, ...state.transitions.flatMap((each) => each.targetIds)];
    for (const target of targets.filter((target) => target !== state.id)) {
      expect(arrows.has(`${id} ${ids.get(target)}`)).toBe(true);
    }
  }
}

test.each(Object.keys(machines))('Mermaid reads %s', (name) =>
  expectDrawnAsItIs(chartOf(machines[name], 1)),
);

test('Mermaid reads random charts with hostile names', async () => {
  for (let seed = 0; seed < (IS_LONG ? 60 : 20); seed++)
    await expectDrawnAsItIs(chartOf(hostileMachine(seed)));
});

test.each([...NAMES, 'fork', '', '__proto__'])(
  '%j stays text as a state and as a guard',
  async (name) => {
    const states = {
      first: { on: { LOOK: { guard: name, target: '#it' } } },
      [name]: { id: 'it' },
    };
    const { nodes, edges } = await parse(chartOf(createMachine({ initial: 'first', states })));
    expect([...nodes.values()].map(({ label }) => decode(label))).toContain(name || ' ');
    expect(decode(edges.at(-1).label)).toBe(`[${name}]`);
  },
);

test.each(NAMES)('%j stays text as a description', async (description) => {
  const states = { first: { description } };
  const chart = chartOf(createMachine({ description, initial: 'first', states }));
  const { nodes } = await parse(chart);
  const words = description.replace('\n', ' ').trim();
  expect(decode(nodes.get('s0context').label)).toBe(words);
  expect(nodes.get('s1').description.map(decode)).toEqual([words]);
});

test('an arrow out of a box does not pull its target in', async () => {
  const states = {
    w: { initial: 'x', states: { x: { on: { LOOK: '#M.v.y' } } } },
    v: { initial: 'q', states: { q: {}, y: { on: { LOOK: '#M.b' } } } },
    b: {},
  };
  await expectDrawnAsItIs(chartOf(createMachine({ id: 'M', initial: 'w', states })));
});

test('Graphviz draws each state of a random chart once', async () => {
  const viz = await (await import('@viz-js/viz')).instance();
  for (let seed = 0; seed < 30; seed++) {
    const chart = chartOf(hostileMachine(seed));
    const { document } = parseHTML(viz.renderString(toDot(chart), { format: 'svg' }));
    expect(document.querySelectorAll('.state'), `seed ${seed}`).toHaveLength(
      allStates(chart).length - 1,
    );
  }
});
