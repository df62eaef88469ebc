import type { AnyStateMachine } from 'xstate';
import { goalOf, TILE_THE_TARGET } from '../engine/program/goal.ts';
import { isMachine } from '../engine/program/machine-structure.ts';
import type { Exports } from './bundle-exports.ts';

/** What is read from a machine's module, beside the machine. */
const READ_EXPORTS = ['goal', 'admits', 'invariants'];

/**
 * A note for each export that is not read, but looks meant as one that is and that the module lacks.
 * Other exports get none, since a module may export its helpers for its tests.
 *
 * @example
 * notesOnExports('mine.ts', { default: machine, goals }, machine);
 * // ['mine.ts exports "goals", which is not read: did you mean "goal"?']
 */
export function notesOnExports(path: string, exports: Exports, machine: AnyStateMachine): string[] {
  const hasGoal = goalOf(machine) !== TILE_THE_TARGET;
  const lacking = READ_EXPORTS.filter((name) => !(name in exports || (name === 'goal' && hasGoal)));
  return Object.keys(exports).flatMap((name) => {
    const meant = !isMachine(exports[name]) && lacking.find((read) => resembles(name, read));
    return meant ? `${path} exports "${name}", which is not read: did you mean "${meant}"?` : [];
  });
}

/** The name holds the word in any case and number, or is the word with its letters mixed up. */
function resembles(name: string, word: string): boolean {
  const sorted = (text: string) => [...text].sort().join('');
  const folded = name.toLowerCase();
  return folded.includes(word.replace(/s$/, '')) || sorted(folded) === sorted(word);
}
