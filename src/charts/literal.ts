import { ALWAYS, type Chart, type ChartTransition, DONE } from './chart.ts';

type Literal = string | boolean | readonly Literal[] | { readonly [key: string]: Literal };

const LINE_WIDTH = 100;

/** A chart as XState's configuration, in plain data: guards and actions appear by name. */
export function toConfig(chart: Chart): Literal {
  return { id: chart.name, ...stateConfig(chart, chart.name) };
}

/** A module with one literal `createMachine` call, which is what Stately's editor can import. */
export function toXState(chart: Chart): string {
  const call = `export const machine = createMachine(${print(toConfig(chart), '', LINE_WIDTH)});`;
  return `import { createMachine } from 'xstate';\n\n${call}\n`;
}

function stateConfig(state: Chart, machineId: string): Record<string, Literal> {
  const { name, type, invokes, isDrawnIn, history, initial, entry, exit, states } = state;
  const listFor = (event: string) =>
    oneOrAll(
      state.transitions
        .filter((transition) => transition.event === event)
        .map((transition) => transitionConfig(transition, state.path, machineId)),
    );
  const events = new Set(state.transitions.map(({ event }) => event));
  const onDone = events.delete(DONE) && { onDone: listFor(DONE) };
  const always = events.delete(ALWAYS) && { always: listFor(ALWAYS) };
  const description = [isDrawnIn && invokes, state.description].filter(Boolean).join(': ');
  return {
    ...(type !== 'atomic' && type !== 'compound' && { type }),
    ...(history && { history }),
    ...(description !== '' && { description }),
    ...(entry.length > 0 && { entry: oneOrAll(entry) }),
    ...(exit.length > 0 && { exit: oneOrAll(exit) }),
    ...(initial !== undefined && { initial }),
    ...(states.length > 0 && {
      states: Object.fromEntries(states.map((each) => [each.name, stateConfig(each, machineId)])),
    }),
    ...(events.size > 0 && { on: Object.fromEntries([...events].map((e) => [e, listFor(e)])) }),
    ...always,
    ...(invokes === undefined || isDrawnIn
      ? onDone
      : { invoke: { id: name, src: invokes, ...onDone } }),
  };
}

function transitionConfig(
  { guard, actions, targets, reenter }: ChartTransition,
  source: string,
  machineId: string,
): Literal {
  const parent = source.slice(0, source.lastIndexOf('.') + 1);
  const reference = (target: string) => {
    if (source !== '' && target !== '' && target.startsWith(parent)) {
      return target.slice(parent.length);
    }
    return [`#${machineId.replaceAll('.', '\\.')}`, target].filter(Boolean).join('.');
  };
  return {
    ...(guard !== undefined && { guard }),
    ...(actions.length > 0 && { actions: oneOrAll(actions) }),
    ...(targets.length > 0 && { target: oneOrAll(targets.map(reference)) }),
    ...(reenter && { reenter }),
  };
}

function oneOrAll(items: readonly Literal[]): Literal {
  return items.length === 1 ? (items[0] as Literal) : items;
}

/** Prints a value on one line if it fits after the `taken` columns, and else an item a line. */
function print(value: Literal, margin: string, taken: number): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return quote(value);
  const isList = Array.isArray(value);
  const inner = `${margin}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const head = isList ? '' : `${/^[a-z]\w*$/i.test(key) ? key : quote(key)}: `;
    return head + print(item, inner, inner.length + head.length);
  });
  const [open, close] = isList ? '[]' : '{}';
  const padding = isList || items.length === 0 ? '' : ' ';
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  if (taken + line.length < LINE_WIDTH && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${margin}${close}`;
}

function quote(text: string): string {
  const json = JSON.stringify(text);
  return text.includes("'") ? json : `'${json.slice(1, -1)}'`;
}
