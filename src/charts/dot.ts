import {
  allStates,
  type Chart,
  captionOf,
  DONE,
  destinationsOf,
  firstStates,
  initialLabelOf,
  labelOf,
  needsBox,
  noteOf,
  remarkOf,
} from './chart.ts';

/** The id of a state's group in the SVG that Graphviz makes. `path` is a frame's `state`. */
export function stateElementId(path: string): string {
  return `state-${path.replace(/[^A-Za-z0-9.]/g, (other) => `_${other.charCodeAt(0)}_`)}`;
}

/** The class of the arrows of a state's transition, or without an index, of those that start it. */
export function arrowClass({ path }: Chart, index?: number): string {
  return `arrow-${index ?? 'start'}-${stateElementId(path)}`;
}

/**
 * A chart in Graphviz's language, from top to bottom. In its SVG, each state has the id that
 * `stateElementId` gives and the class `state`, and also `final` or `invokes` where that applies.
 */
export function toDot(chart: Chart): string {
  // Graphviz knows the widths of this font's letters. For a list of fonts it would guess too low.
  const font = 'fontname=Helvetica';
  const lines = [
    `graph [${font}, fontsize=13, compound=true, newrank=true, nodesep=0.3, ranksep=0.25]`,
    `node [${font}, fontsize=12, shape=box, style="rounded,filled", height=0.35]`,
    'node [color="#475569", fillcolor="#f1f5f9"]',
    `edge [${font}, fontsize=10, color="#64748b", fontcolor="#334155", arrowsize=0.7]`,
    ...(needsBox(chart) ? declare(chart) : contents(chart)),
    ...notes(chart),
    ...edges(chart),
  ];
  return `digraph ${quote(chart.name)} {\n${indent(lines).join('\n')}\n}\n`;
}

/** A state with states inside is a cluster, and its name stands for the dot at which it starts. */
function contents(chart: Chart): string[] {
  const start = `${quote(chart.id)} [shape=point, width=0.12, fillcolor="#475569", class=start]`;
  return [start, ...chart.states.flatMap(declare)];
}

function declare(state: Chart): string[] {
  const { name, path, id, type, invokes, description = name } = state;
  const kind = type === 'final' ? ' final' : invokes === undefined ? '' : ' invokes';
  const remark = remarkOf(state);
  const attributes = [
    `id=${quote(stateElementId(path))}`,
    `class="state${kind}"`,
    `label=${quote(...captionOf(state), ...(remark.length > 0 ? ['', ...remark] : []))}`,
    `tooltip=${quote(description)}`,
  ];
  if (state.states.length > 0) {
    const style = 'style=rounded, color="#94a3b8", labeljust=l';
    const body = [`graph [${attributes.join(', ')}, ${style}]`, ...contents(state)];
    return [`subgraph ${cluster(id)} {`, ...indent(body), '}'];
  }
  if (type === 'final') attributes.push('peripheries=2');
  if (invokes !== undefined) attributes.push('fillcolor="#dbeafe"');
  return [`${quote(id)} [${attributes.join(', ')}]`];
}

/** The notes on machines. Graphviz lets a cluster be opened again, to add to it. */
function notes(state: Chart, isBoxed = needsBox(state)): string[] {
  const { id, states } = state;
  // `\l` ends a line that is set flush left.
  const label = noteOf(state)
    .map((line) => `${asText(line)}\\l`)
    .join('');
  const style = 'shape=note, style=filled, fillcolor="#fef9c3", fontsize=10, margin="0.25,0.06"';
  const note = quote(`context ${id}`);
  const besideStart = `{ rank=same; ${note}; ${quote(id)} }`;
  const lines = [
    ...(label ? [`${note} [label="${label}", class=context, ${style}]`, besideStart] : []),
    ...states.flatMap((inner) => notes(inner, true)),
  ];
  const isInCluster = isBoxed && states.length > 0 && lines.length > 0;
  return isInCluster ? [`subgraph ${cluster(id)} {`, ...indent(lines), '}'] : lines;
}

interface Edge {
  readonly label?: readonly string[];
  /** The node at which it is drawn to start. */
  readonly tail?: string;
  readonly kind?: string;
}

function edges(chart: Chart): string[] {
  const states = allStates(chart);
  const clusters = new Set(states.filter((s) => s.states.length > 0).map(({ id }) => id));
  // Graphviz can end an edge at a cluster's border only if the other end lies outside it.
  const border = (end: 'ltail' | 'lhead', id: string, other: string) =>
    id !== '' && clusters.has(id) && !`${other}.`.startsWith(`${id}.`)
      ? [`${end}=${cluster(id)}`]
      : [];
  const edge = (from: string, to: string, { label = [], tail = from, kind }: Edge = {}) => {
    const attributes = [
      ...(kind ? [`class=${quote(kind)}`] : []),
      ...(label.length > 0 ? [`label=${quote(...label.map((line) => ` ${line} `))}`] : []),
      ...border('ltail', from, to),
      ...border('lhead', to, from),
    ];
    return `${quote(tail)} -> ${quote(to)} [${attributes.join(', ')}]`;
  };
  return states.flatMap((state) => {
    const { id, defaults, transitions } = state;
    const last = state.states.findLast((inner) => inner.type === 'final')?.id;
    return [
      ...firstStates(state).map((first) =>
        edge(id, first.id, { label: initialLabelOf(state), kind: arrowClass(state) }),
      ),
      ...defaults.map((target) => edge(id, target)),
      ...transitions.flatMap((transition, index) =>
        destinationsOf(state, transition).map((target) =>
          edge(id, target, {
            label: labelOf(state, transition),
            tail: transition.event === DONE ? last : id,
            kind: arrowClass(state, index),
          }),
        ),
      ),
    ];
  });
}

function cluster(id: string): string {
  return quote(`cluster ${id}`);
}

function quote(...lines: readonly string[]): string {
  return `"${lines.map(asText).join('\\n')}"`;
}

/** Graphviz reads backslash escapes and HTML entities even in a quoted string. */
function asText(line: string): string {
  return line
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\p{Cc}/gu, ' ');
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
