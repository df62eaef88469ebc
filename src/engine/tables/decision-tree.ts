import type { ViewCode } from '../../lattice/view-code.ts';

/** A fork on one bit of the view, or, if `bit` is 0, a leaf. One shape for both is faster to walk. */
interface Branch<TAnswer> {
  readonly bit: number;
  readonly answer: TAnswer | undefined;
  clear: Branch<TAnswer> | undefined;
  set: Branch<TAnswer> | undefined;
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
