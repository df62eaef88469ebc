// Divides the views into classes for the states of a flat chart. Guards usually read only a few
// fields of the context. So the division by the guards is worked out once, and shared by all
// contexts that agree in those fields.
import type { FlatReader } from '../readers/flat-reader.ts';
import type { Context } from '../readers/reader.ts';
import { allCases, type Case, observe, type ViewSource } from '../readers/view-classes.ts';
import type { MachineState, Reaction } from './machine-state.ts';
import { MachineTable } from './machine-table.ts';

/** A reaction, with the index of the transition that gives it. */
export interface IndexedReaction extends Reaction {
  readonly index: number;
}

/** How a state's guards divide the views, for each context that has the values in `read`. */
interface Division {
  readonly read: readonly (readonly [field: string, value: unknown])[];
  readonly cases: readonly Case<number>[];
}

const divisions = new WeakMap<FlatReader, Map<string, Division[]>>();

/**
 * The classes of views that a machine state tells apart. It is undefined if the chart is not flat.
 * It is also undefined if a guard throws, so that the caller asks in the usual way and gets an
 * error that names the place.
 */
export function flatCases(machineState: MachineState): Case<IndexedReaction>[] | undefined {
  const { machine, snapshot } = machineState;
  const table = MachineTable.of(machine);
  const reader = table.flatReader;
  const division = reader && !snapshot.isStalled && divisionFor(machineState, reader);
  if (!division) return undefined;
  const take = (index: number) => (view: ViewSource) => {
    const { next, action } = table.learn(snapshot, () =>
      reader.look(snapshot, () => view(machine), index),
    );
    return { next, action, index };
  };
  /**
   * For each transition, its reaction. It is false if the actions read the view, since the reaction
   * then varies.
   */
  const fixed = new Map<number, IndexedReaction | false>();
  return division.cases.flatMap((views) => {
    const { mask, view, crowd, answer: index } = views;
    if (!fixed.has(index)) {
      const { answer, bits } = observe(take(index), view, crowd?.view);
      fixed.set(index, bits.length === 0 && answer);
    }
    const answer = fixed.get(index);
    return answer ? { mask, view, crowd, answer } : allCases(machine, take(index), views);
  });
}

function divisionFor(
  { machine, snapshot }: MachineState,
  reader: FlatReader,
): Division | undefined {
  const { state, context } = snapshot;
  const byState = divisions.get(reader) ?? new Map<string, Division[]>();
  const earlier = byState.get(state) ?? [];
  divisions.set(reader, byState.set(state, earlier));
  const alike = earlier.find(({ read }) =>
    read.every(([field, value]) => context[field] === value),
  );
  if (alike) return alike;
  const read = new Map<string, unknown>();
  const watched = watchContext(context, read);
  try {
    const cases = allCases(machine, (view) => reader.choose(state, watched, view));
    earlier.push({ read: [...read], cases });
    return earlier.at(-1);
  } catch {
    return undefined;
  }
}

/** A copy that cannot be changed, and notes each field that is read. */
function watchContext(context: Context, read: Map<string, unknown>): Context {
  const copy = {};
  for (const [field, value] of Object.entries(context)) {
    const get = () => {
      read.set(field, value);
      return value;
    };
    Object.defineProperty(copy, field, { enumerable: true, get });
  }
  return Object.freeze(copy);
}
