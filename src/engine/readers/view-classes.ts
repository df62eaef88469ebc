import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/base/assemble.ts';
import { buildTeamView, type CrowdCode } from '../../lattice/team-view-code.ts';
import type { View } from '../../lattice/view.ts';
import { type Bits, buildView, type ViewCode, type Wrap } from '../../lattice/view-code.ts';

/** The views that equal `view` in the bits of `mask`. */
export interface Views {
  readonly mask: number;
  readonly view: ViewCode;
  /** The same for the neighbouring agents. Absent if they do not matter. */
  readonly crowd?: { readonly mask: number; readonly view: CrowdCode };
}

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
  const watch: Wrap = (part, fields) => new Proxy<typeof part>(part, new ReadWatcher(fields, bits));
  return { answer: ask((machine) => viewFor(machine, view, crowd, watch)), bits };
}

/** Divides views into the classes that a deterministic function tells apart. */
export function allCases<TAnswer>(ask: Ask<TAnswer>, within?: Views): Case<TAnswer>[] {
  return [...eachCase(ask, within)];
}

export function* eachCase<TAnswer>(
  ask: Ask<TAnswer>,
  within: Views = { mask: 0, view: 0 },
): Generator<Case<TAnswer>> {
  const pending = [within];
  for (let { mask, view, crowd } of pending) {
    const { answer, bits } = observe(ask, view, crowd?.view);
    for (const bit of bits) {
      if (bit > 0 && !(mask & bit)) {
        mask |= bit;
        pending.push({ mask, view: view | bit, crowd });
      } else if (bit < 0 && !((crowd?.mask ?? 0) & -bit)) {
        crowd = { mask: (crowd?.mask ?? 0) | -bit, view: crowd?.view ?? 0 };
        pending.push({ mask, view, crowd: { mask: crowd.mask, view: crowd.view | -bit } });
      }
    }
    yield crowd ? { mask, view, crowd, answer } : { mask, view, answer };
  }
}

/** Lets a part of a view behave as plain data. Objects with getters take twenty times as long to make. */
class ReadWatcher implements ProxyHandler<object> {
  readonly #fields: Bits;
  readonly #read: number[];

  constructor(fields: Bits, read: number[]) {
    this.#fields = fields;
    this.#read = read;
  }

  get(part: object, field: PropertyKey): unknown {
    this.#note(field);
    return (part as Record<PropertyKey, unknown>)[field];
  }

  getOwnPropertyDescriptor(part: object, field: PropertyKey): PropertyDescriptor | undefined {
    this.#note(field);
    return Reflect.getOwnPropertyDescriptor(part, field);
  }

  #note(field: PropertyKey): void {
    const bits = this.#fields[field];
    if (!Array.isArray(bits)) return;
    for (const bit of bits) if (!this.#read.includes(bit)) this.#read.push(bit);
  }
}
