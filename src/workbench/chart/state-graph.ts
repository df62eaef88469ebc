import type { Graph } from '@viz-js/viz';
import {
  allStates,
  type Chart,
  destinationsOf,
  firstStates,
  needsBox,
} from '../../charts/chart.ts';
import { arrowClass, stateElementId } from '../../charts/dot.ts';

type Subgraph = NonNullable<Graph['subgraphs']>[number];
type Edge = NonNullable<Graph['edges']>[number];

/** Graphviz knows the widths of a font only if it is named alone. */
const LETTERING = { fontname: 'Helvetica', fontsize: 12 };

/** Gaps in inches. A graph of few states has room for longer arrows. */
const TIGHT = { nodesep: 0.11, ranksep: 0.15 };
const LOOSE = { nodesep: 0.16, ranksep: 0.28 };
const FEW_STATES = 6;

/** A chart for Graphviz with the states' names and nothing else. */
export function stateGraphOf(chart: Chart): Graph {
  const spacing = allStates(chart).length - 1 > FEW_STATES ? TIGHT : LOOSE;
  return {
    graphAttributes: { ...LETTERING, ...spacing, pad: 0.05, compound: true, newrank: true },
    nodeAttributes: {
      ...LETTERING,
      shape: 'box',
      style: 'rounded,filled',
      width: 0,
      height: 0.23,
      margin: '0.07,0.01',
    },
    edgeAttributes: { arrowsize: 0.45 },
    subgraphs: [needsBox(chart) ? subgraphOf(chart) : contentsOf(chart)],
    edges: allStates(chart).flatMap((state) => edgesFrom(state, chart)),
  };
}

const hasStates = ({ states }: Chart) => states.length > 0;
const nodeName = (id: string) => `state ${id}`;
const clusterName = (id: string) => `cluster ${id}`;

function subgraphOf(state: Chart): Subgraph {
  const attributes = {
    id: stateElementId(state.path),
    class: state.type === 'final' ? 'state final' : 'state',
    // Graphviz reads backslash escapes and HTML entities in a label.
    label: state.name.replaceAll('\\', '\\\\').replaceAll('&', '&amp;'),
  };
  if (!hasStates(state)) return { nodes: [{ name: nodeName(state.id), attributes }] };
  return {
    name: clusterName(state.id),
    graphAttributes: { ...attributes, style: 'rounded', labeljust: 'l' },
    subgraphs: [contentsOf(state)],
  };
}

/** A state with states inside has the dot at which it starts for its node. */
function contentsOf(state: Chart): Subgraph {
  const attributes = { shape: 'point', width: 0.09, height: 0.09, class: 'start' };
  const dot = { name: nodeName(state.id), attributes };
  const first = state.states.find((each) => each.name === state.initial && !hasStates(each));
  // Beside the first state, the dot needs no row of its own.
  const row = {
    graphAttributes: { rank: 'same' },
    nodes: first ? [dot, { name: nodeName(first.id) }] : [dot],
  };
  return { subgraphs: [...state.states.map(subgraphOf), row] };
}

/** Transitions between the same two states share one arrow, which has the class of each. */
function edgesFrom(state: Chart, chart: Chart): Edge[] {
  const classes = new Map<string, string[]>(state.defaults.map((id) => [id, []]));
  const add = (id: string, name: string) => classes.set(id, [...(classes.get(id) ?? []), name]);
  for (const { id } of firstStates(state)) add(id, arrowClass(state));
  for (const [index, transition] of state.transitions.entries())
    for (const id of destinationsOf(state, transition)) add(id, arrowClass(state, index));

  // Graphviz can end an edge at a cluster's border only if the other end lies outside it.
  const endsAtBorder = (id: string, other: string) =>
    id !== '' &&
    !`${other}.`.startsWith(`${id}.`) &&
    allStates(chart).some((each) => each.id === id && hasStates(each));
  return [...classes].map(([id, names]) => ({
    tail: nodeName(state.id),
    head: nodeName(id),
    attributes: {
      class: names.join(' '),
      ...(endsAtBorder(state.id, id) && { ltail: clusterName(state.id) }),
      ...(endsAtBorder(id, state.id) && { lhead: clusterName(id) }),
    },
  }));
}
