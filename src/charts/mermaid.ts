import { allStates, type Chart, captionOf, destinationsOf, firstStates, labelOf } from './chart.ts';

/** A chart as a Mermaid state diagram. States get numbered ids, since Mermaid reserves some names. */
export function toMermaid(chart: Chart): string {
  const ids = new Map(allStates(chart).map(({ path }, index) => [path, `s${index}`]));

  // Mermaid lays a loop's label over its neighbours', so a plain state lists its loops inside.
  const declaration = (state: Chart): string[] => {
    const id = ids.get(state.path);
    const head = (caption: string[]) => `state "${text(caption)}" as ${id}`;
    if (state.states.length > 0) {
      return [`${head([captionOf(state).join(', ')])} {`, ...contents(state), '}'];
    }
    const loops = labelsByTarget(state).get(state.path);
    return [head(captionOf(state)), ...(loops ? [`${id}: ↺ ${text(loops)}`] : [])];
  };

  const arrows = (state: Chart): string[] => {
    if (state.type === 'final') return [`${ids.get(state.path)} --> [*]`];
    return [...labelsByTarget(state)]
      .filter(([target]) => target !== state.path || state.states.length > 0)
      .map(([target, label]) => {
        const arrow = `${ids.get(state.path)} --> ${ids.get(target)}`;
        return label.length > 0 ? `${arrow}: ${text(label)}` : arrow;
      });
  };

  const contents = (parent: Chart): string[] =>
    [
      ...parent.states.flatMap(declaration),
      ...firstStates(parent).map(({ path }) => `[*] --> ${ids.get(path)}`),
      ...parent.states.flatMap(arrows),
    ].map((line) => `  ${line}`);

  // A machine with transitions of its own needs a box for them to start from.
  const outermost = chart.transitions.length > 0 ? { ...chart, states: [chart] } : chart;
  return `${['stateDiagram-v2', ...contents(outermost)].join('\n')}\n`;
}

/** Transitions with the same ends share an arrow. */
function labelsByTarget(state: Chart): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const transition of state.transitions) {
    for (const target of destinationsOf(state, transition)) {
      labels.set(target, [...(labels.get(target) ?? []), ...labelOf(state, transition)]);
    }
  }
  return labels;
}

function text(lines: readonly string[]): string {
  const asEntity = (character: string) => `#${character.codePointAt(0)};`;
  return lines.map((line) => line.replace(/[^\w .,/()[\]]/gu, asEntity)).join('<br>');
}
