import type { AnyStateNode, StateValue } from 'xstate';
import type { Frame } from '../../engine/program/program.ts';

/** Reads a frame's state, such as `a.x, b.y`, back into XState's `{ a: 'x', b: 'y' }`. */
export function stateValueOf({ machine, state }: Frame): StateValue {
  return readings(machine.root, state).find(({ rest }) => rest === '')?.value ?? {};
}

/** A frame's active states, each before the states inside it. */
export function activeStates(frame: Frame): AnyStateNode[] {
  const inside = (node: AnyStateNode, value: StateValue | undefined): AnyStateNode[] =>
    Object.entries(typeof value === 'string' ? { [value]: {} } : (value ?? {})).flatMap(
      ([key, inner]) => {
        const child = node.states[key];
        return child ? [child, ...inside(child, inner)] : [];
      },
    );
  return inside(frame.machine.root, stateValueOf(frame));
}

interface Reading {
  readonly value: StateValue;
  readonly rest: string;
}

/** Every way to read the start of a text as a state's value. Names may hold dots and commas. */
function readings(node: AnyStateNode, text: string): Reading[] {
  const children = Object.values(node.states).filter(({ type }) => type !== 'history');
  if (node.type === 'parallel' || children.length === 0) return regionReadings(children, text);
  return children.flatMap((child) => {
    if (Object.keys(child.states).length > 0) return regionReadings([child], text);
    const rest = after(child.key, text);
    return rest === undefined ? [] : [{ value: child.key, rest }];
  });
}

/** The regions may come in any order. */
function regionReadings(regions: readonly AnyStateNode[], text: string, lead = ''): Reading[] {
  if (regions.length === 0) return [{ value: {}, rest: text }];
  return regions.flatMap((region) => {
    const inner = after(`${lead}${region.key}.`, text);
    const others = regions.filter((other) => other !== region);
    return (inner === undefined ? [] : readings(region, inner)).flatMap((first) =>
      regionReadings(others, first.rest, ', ').map(({ value, rest }) => ({
        value: { [region.key]: first.value, ...(value as object) },
        rest,
      })),
    );
  });
}

const after = (start: string, text: string) =>
  text.startsWith(start) ? text.slice(start.length) : undefined;
