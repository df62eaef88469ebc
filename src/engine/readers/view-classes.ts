import type { View } from '../../lattice/view.ts';
import { type ViewCode, watchedView } from '../../lattice/view-code.ts';
import type { Fresh } from './machine-data.ts';

/** The views that equal `view` in the bits of `mask`. */
export interface Views {
  readonly mask: number;
  readonly view: ViewCode;
}

/** A class of views that get the same answer. */
export interface Case<TAnswer> extends Views {
  readonly answer: TAnswer;
}

type Ask<TAnswer> = (view: Fresh<View>) => TAnswer;

/** Asks about one view, and notes the bits on which the answer depended, in the order read. */
export function observe<TAnswer>(ask: Ask<TAnswer>, view: ViewCode) {
  const bits: number[] = [];
  const note = (bit: number) => {
    if (!bits.includes(bit)) bits.push(bit);
  };
  return { answer: ask(() => watchedView(view, note)), bits };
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
  for (const { mask: fixed, view } of pending) {
    const { answer, bits } = observe(ask, view);
    let mask = fixed;
    for (const bit of bits.filter((read) => !(read & fixed))) {
      mask |= bit;
      pending.push({ mask, view: view | bit });
    }
    yield { mask, view, answer };
  }
}
