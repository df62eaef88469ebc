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

/** Makes the view anew at each call, and as wide as this machine sees it. */
export type ViewSource = (machine?: AnyStateMachine) => View;

type Ask<TAnswer> = (view: ViewSource) => TAnswer;

/** The view that a machine is shown: a team's only if it has asked for that. */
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

/** Divides the views that a machine can get into the classes that a deterministic function tells apart. */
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

/** The part of a class in which the unknown ones of `bits` are clear. The other parts join `rest`. */
function splitByBits({ mask, view }: Views, bits: readonly number[], rest: Views[]): Views {
  for (const bit of bits) {
    if (mask & bit) continue;
    mask |= bit;
    rest.push({ mask, view: view | bit });
  }
  return { mask, view };
}

/** The same for a team, where impossible parts are left out. */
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
