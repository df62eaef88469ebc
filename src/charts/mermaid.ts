import { allStates, type Chart, captionOf, firstStates, labelOf } from './chart.ts';

/** A chart as a Mermaid state diagram. States get numbered ids, since Mermaid reserves some names. */
export function toMermaid(chart: Chart): string {
  const ids = new Map(allStates(chart).map(({ path }, index) => [path, `s${index}`]));

  const declaration = (state: Chart): string[] => {
    const head = `state "${text(captionOf(state))}" as ${ids.get(state.path)}`;
    return state.states.length > 0 ? [`${head} {`, ...contents(state), '}'] : [head];
  };

  // Mermaid draws only one of a state's loops, so transitions with the same ends share an arrow.
  const arrows = (state: Chart): string[] => {
    const labels = new Map<string, string[]>();
    for (const transition of state.transitions) {
      for (const target of transition.targets.length > 0 ? transition.targets : [state.path]) {
        labels.set(target, [...(labels.get(target) ?? []), ...labelOf(state, transition)]);
      }
    }
    if (state.type === 'final') return [`${ids.get(state.path)} --> [*]`];
    return [...labels].map(([target, label]) => {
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

function text(lines: readonly string[]): string {
  const asEntity = (character: string) => `#${character.codePointAt(0)};`;
  return lines.map((line) => line.replace(/[^\w .,/()[\]]/gu, asEntity)).join('<br>');
}
