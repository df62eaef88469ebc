import type { View } from '../lattice/view.ts';
import { lazyView, type ViewCode } from '../lattice/view-code.ts';

/** A fork on one bit of the view, or, if `bit` is 0, a leaf. One shape for both is faster to walk. */
interface Branch<TAnswer> {
  readonly bit: number;
  readonly answer: TAnswer | undefined;
  clear: Branch<TAnswer> | undefined;
  set: Branch<TAnswer> | undefined;
}

/** The views that equal `view` in the bits of `mask`. */
export interface Views {
  readonly mask: number;
  readonly view: ViewCode;
}

/** A class of views that get the same answer. */
export interface Case<TAnswer> extends Views {
  readonly answer: TAnswer;
}

let observed = { view: 0, bits: [] as number[] };

/** Objects with getters are slow to make, so all questions share one. */
const watchedView = lazyView((bit) => {
  if (!observed.bits.includes(bit)) observed.bits.push(bit);
  return (observed.view & bit) !== 0;
});

const watchedParts: ReadonlySet<unknown> = new Set([
  watchedView,
  watchedView.here,
  watchedView.around,
  ...Object.values(watchedView.around),
]);

/** Whether a value is a part of the shared view, which shows something else at the next question. */
export function isWatched(value: unknown): boolean {
  return watchedParts.has(value);
}

/** Asks about one view, and notes the bits on which the answer depended, in the order read. */
export function observe<TAnswer>(ask: (view: View) => TAnswer, view: ViewCode) {
  const outer = observed;
  const bits: number[] = [];
  observed = { view, bits };
  try {
    return { answer: ask(watchedView), bits };
  } finally {
    observed = outer;
  }
}

/** Divides views into the classes that a deterministic function tells apart. */
export function allCases<TAnswer>(ask: (view: View) => TAnswer, within?: Views): Case<TAnswer>[] {
  return [...eachCase(ask, within)];
}

export function* eachCase<TAnswer>(
  ask: (view: View) => TAnswer,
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

/**
 * Remembers a function of the view. A guard reads only a few bits, so one question settles every
 * view that agrees in them, and a machine is asked far less often than it meets a new view.
 */
export class DecisionTree<TAnswer> {
  #root: Branch<TAnswer> | undefined;

  get(view: ViewCode): TAnswer | undefined {
    let branch = this.#root;
    while (branch && branch.bit !== 0) branch = follow(branch, view);
    return branch?.answer;
  }

  /** The bits on which the known answer for this view depends. */
  bitsRead(view: ViewCode): number {
    let mask = 0;
    for (let branch = this.#root; branch; branch = follow(branch, view)) mask |= branch.bit;
    return mask;
  }

  /** Returns false if the bits were read in an order that contradicts an earlier answer. */
  add(view: ViewCode, bits: readonly number[], answer: TAnswer): boolean {
    let parent: Branch<TAnswer> | undefined;
    let depth = 0;
    for (let branch = this.#root; branch; branch = follow(branch, view)) {
      if (branch.bit !== bits[depth++]) return false;
      parent = branch;
    }
    for (; depth <= bits.length; depth++) {
      const bit = bits[depth] ?? 0;
      const branch = { bit, answer: bit ? undefined : answer, clear: undefined, set: undefined };
      if (!parent) this.#root = branch;
      else if (view & parent.bit) parent.set = branch;
      else parent.clear = branch;
      parent = branch;
    }
    return true;
  }
}

function follow<TAnswer>(branch: Branch<TAnswer>, view: ViewCode) {
  return view & branch.bit ? branch.set : branch.clear;
}
