import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import { buildTeamView, type CrowdCode } from '../../lattice/team-view-code.ts';
import type { View } from '../../lattice/view.ts';
import { buildView, type ViewCode, type Wrap } from '../../lattice/view-code.ts';
import { watchReads } from './read-watcher.ts';
import { fieldOf } from './team-fields.ts';
import { ALL_VIEWS, agrees, narrow, type Views } from './views.ts';

/** A class of views that get the same answer. */
export interface Case<TAnswer> extends Views {
  readonly answer: TAnswer;
}

/** Builds a new object for the view at each call. A team machine gets the fields of a team too. */
export type ViewSource = (machine?: AnyStateMachine) => View;

type Ask<TAnswer> = (view: ViewSource) => TAnswer;

/** The view that a machine is shown. It includes other agents only if the machine declares `team`. */
export function viewFor(
  machine: AnyStateMachine | undefined,
  view: ViewCode,
  crowd: CrowdCode,
  wrap?: Wrap,
): View {
  const team = machine && declarationOf(machine)?.team;
  return team ? buildTeamView(view, crowd, team.signals, wrap) : buildView(view, wrap);
}

/** Asks about one view, and notes the bits on which the answer depended, in the order read. */
export function observe<TAnswer>(ask: Ask<TAnswer>, view: ViewCode, crowd: CrowdCode = 0) {
  const bits: number[] = [];
  const watch: Wrap = (part, fields) => watchReads(part, fields, bits);
  return { answer: ask((machine) => viewFor(machine, view, crowd, watch)), bits };
}

/**
 * Divides all possible views into classes, such that `ask` gives one answer for each class. `ask`
 * must be deterministic.
 */
export function allCases<TAnswer>(
  machine: AnyStateMachine,
  ask: Ask<TAnswer>,
  within?: Views,
): Case<TAnswer>[] {
  return [...eachCase(machine, ask, within)];
}

export function* eachCase<TAnswer>(
  machine: AnyStateMachine,
  ask: Ask<TAnswer>,
  within = ALL_VIEWS,
): Generator<Case<TAnswer>> {
  const signals = declarationOf(machine)?.team?.signals.length;
  const askMachine: Ask<TAnswer> = (view) => ask(() => view(machine));
  const pending = [within];
  for (const views of pending) {
    const { answer, bits } = observe(askMachine, views.view, views.crowd?.view);
    const { mask, view, crowd } =
      signals === undefined
        ? splitByBits(views, bits, pending)
        : splitByFields(views, bits, pending, signals);
    yield crowd ? { mask, view, crowd, answer } : { mask, view, answer };
  }
}

/**
 * Splits a class by those `bits` that it leaves open. Returns the part in which they are all 0, and
 * adds the other parts to `rest`.
 */
function splitByBits({ mask, view }: Views, bits: readonly number[], rest: Views[]): Views {
  for (const bit of bits) {
    if (mask & bit) continue;
    mask |= bit;
    rest.push({ mask, view: view | bit });
  }
  return { mask, view };
}

/** Like `splitByBits`, for a team's views. It splits by whole fields, so that no part is impossible. */
function splitByFields(
  views: Views,
  bits: readonly number[],
  rest: Views[],
  signals: number,
): Views {
  let first = views;
  for (const bit of bits) {
    if (bit > 0 ? first.mask & bit : (first.crowd?.mask ?? 0) & -bit) continue;
    const { zero, others } = fieldOf(bit, signals);
    for (const other of others) if (agrees(first, other)) rest.push(narrow(first, other));
    first = narrow(first, zero);
  }
  return first;
}
