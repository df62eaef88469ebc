import {
  allStates,
  type Chart,
  captionOf,
  destinationsOf,
  firstStates,
  initialLabelOf,
  labelOf,
  needsBox,
  noteOf,
  remarkOf,
} from './chart.ts';

const NOTE_STYLE = 'classDef context fill:#fef9c3,color:#000,stroke-dasharray:3';

/** A chart as a Mermaid state diagram. States get numbered ids, since Mermaid reserves some names. */
export function toMermaid(chart: Chart): string {
  const numbered = new Map(allStates(chart).map(({ id }, index) => [id, `s${index}`]));
  const outermost = needsBox(chart)
    ? { ...chart, initial: undefined, description: undefined, context: undefined, states: [chart] }
    : chart;

  // Mermaid lays a loop's label over its neighbours', so a plain state lists its loops inside.
  const declaration = (state: Chart): string[] => {
    const id = numbered.get(state.id);
    const head = (caption: string[]) => `state "${text(caption)}" as ${id}`;
    if (state.states.length > 0) {
      return [`${head([captionOf(state).join(', ')])} {`, ...contents(state), '}'];
    }
    const remark = remarkOf(state);
    const loops = labelsByTarget(state).get(state.id);
    return [
      head(captionOf(state)),
      ...(remark.length > 0 ? [`${id}: ${text(remark)}`] : []),
      ...(loops ? [`${id}: ↺ ${text(loops)}`] : []),
      ...note(state),
    ];
  };

  // Mermaid's own notes must point at one state, so a note gets a box of another colour.
  const noteId = ({ id }: Chart) => `${numbered.get(id)}context`;
  const note = (state: Chart): string[] =>
    hasNote(state) ? [`state "${text(noteOf(state))}" as ${noteId(state)}`] : [];

  const arrow = (from: string | undefined, to: string, label: readonly string[]) =>
    `${from} --> ${numbered.get(to)}${label.length > 0 ? `: ${text(label)}` : ''}`;

  const arrows = (state: Chart, isWanted: (target: string) => boolean): string[] =>
    [...labelsByTarget(state)]
      .filter(([target]) => isWanted(target) && (target !== state.id || state.states.length > 0))
      .map(([target, label]) => arrow(numbered.get(state.id), target, label));

  const contents = (parent: Chart): string[] =>
    [
      ...note(parent),
      ...parent.states.flatMap(declaration),
      ...firstStates(parent).map(({ id }) => arrow('[*]', id, initialLabelOf(parent))),
      ...parent.states.flatMap((state) => [
        ...arrows(state, (target) => holds(parent, target)),
        ...(state.type === 'final' ? [`${numbered.get(state.id)} --> [*]`] : []),
      ]),
    ].map((line) => `  ${line}`);

  // Mermaid moves a state into any box that mentions it, so these arrows stand outside all boxes.
  const crossings = allStates(outermost).flatMap((parent) =>
    parent.states.flatMap((state) => arrows(state, (target) => !holds(parent, target))),
  );
  const notes = allStates(chart).filter(hasNote).map(noteId);
  const styles = notes.length > 0 ? [NOTE_STYLE, `class ${notes.join()} context`] : [];
  const lines = [...contents(outermost), ...[...crossings, ...styles].map((line) => `  ${line}`)];
  return `${['stateDiagram-v2', ...lines].join('\n')}\n`;
}

function hasNote(state: Chart): boolean {
  return noteOf(state).length > 0;
}

function holds({ states }: Chart, id: string): boolean {
  return states.some((state) => state.id === id);
}

/** Transitions with the same ends share an arrow. */
function labelsByTarget(state: Chart): Map<string, string[]> {
  const labels = new Map<string, string[]>(state.defaults.map((target) => [target, []]));
  for (const transition of state.transitions) {
    for (const target of destinationsOf(state, transition)) {
      labels.set(target, [...(labels.get(target) ?? []), ...labelOf(state, transition)]);
    }
  }
  return labels;
}

/** Mermaid obeys `[[fork]]` and `direction TB` even in quotes, and reads `_a_` as Markdown. */
const MEANINGFUL = /[^\w .,/()[\]]|\[(?=\[)|(?<=direction) |(?<![a-z\d])_|^ | $/giu;

function text(lines: readonly string[]): string {
  const asEntity = (character: string) => `#${character.codePointAt(0)};`;
  return lines.map((line) => (line || ' ').replace(MEANINGFUL, asEntity)).join('<br>');
}
