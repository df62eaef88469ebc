import { type CrowdCode, isSet } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';

/**
 * A fork on one bit of the view, or a leaf if `bit` is 0. V8 walks the tree faster when both have
 * the same fields.
 */
interface Branch<TAnswer> {
  readonly bit: number;
  readonly answer: TAnswer | undefined;
  clear: Branch<TAnswer> | undefined;
  set: Branch<TAnswer> | undefined;
}

/**
 * Remembers a function of the view. A guard reads only a few bits, so one answer holds for every
 * view that agrees in those bits. Most new views thus need no new question to the machine.
 */
export class DecisionTree<TAnswer> {
  #root: Branch<TAnswer> | undefined;

  get(view: ViewCode, crowd: CrowdCode): TAnswer | undefined {
    let branch = this.#root;
    while (branch && branch.bit !== 0) branch = follow(branch, view, crowd);
    return branch?.answer;
  }

  /** Adds the bits on which the known answer for this view depends. */
  addBitsRead(view: ViewCode, crowd: CrowdCode, read: { view: number; crowd: number }): void {
    for (let branch = this.#root; branch; branch = follow(branch, view, crowd)) {
      if (branch.bit > 0) read.view |= branch.bit;
      else read.crowd |= -branch.bit;
    }
  }

  /** Returns false if the bits were read in an order that contradicts an earlier answer. */
  add(view: ViewCode, crowd: CrowdCode, bits: readonly number[], answer: TAnswer): boolean {
    let parent: Branch<TAnswer> | undefined;
    let depth = 0;
    for (let branch = this.#root; branch; branch = follow(branch, view, crowd)) {
      if (branch.bit !== bits[depth++]) return false;
      parent = branch;
    }
    for (; depth <= bits.length; depth++) {
      const bit = bits[depth] ?? 0;
      const branch = { bit, answer: bit ? undefined : answer, clear: undefined, set: undefined };
      if (!parent) this.#root = branch;
      else if (isSet(parent.bit, view, crowd)) parent.set = branch;
      else parent.clear = branch;
      parent = branch;
    }
    return true;
  }
}

function follow<TAnswer>(branch: Branch<TAnswer>, view: ViewCode, crowd: CrowdCode) {
  return isSet(branch.bit, view, crowd) ? branch.set : branch.clear;
}
