import { type AnyAlgorithmName, SECTIONS } from '../../machines/catalog.ts';
import type { AlgorithmEntry } from '../../machines/contracts/catalog-section.ts';
import { setGoal } from '../engine/program/goal.ts';
import { type Program, programOf } from '../engine/program/program.ts';
import { InputError } from '../errors.ts';

/** An algorithm of the catalog, ready to run. */
export interface Algorithm extends Program, AlgorithmEntry {
  readonly name: AnyAlgorithmName;
}

/** In the order in which `auto` tries them. */
export const ALGORITHMS: readonly Algorithm[] = SECTIONS.flatMap(({ algorithms }) =>
  Object.entries(algorithms).map(([name, entry]) => {
    setGoal(entry.machine, entry.forms ?? 'target');
    return { ...programOf(entry.machine), ...entry, name: name as AnyAlgorithmName, trusted: true };
  }),
);

export const ALGORITHM_NAMES = ALGORITHMS.map(({ name }) => name);

export function algorithmNamed(name: string): Algorithm {
  const found = ALGORITHMS.find((each) => each.name === name);
  if (found) return found;
  const phase = SECTIONS.flatMap(({ phases }) => Object.entries(phases)).find(
    ([listed, { machine }]) => [listed, listed.split('/').at(-1), machine.id].includes(name),
  )?.[0];
  if (phase) {
    throw new InputError(
      `${name} is a phase, not an algorithm. Run it alone with "tilewright inspect FILE --algorithm ${phase}", ` +
        `or in a script with runPhase(machines['${phase}'], instance, input)`,
    );
  }
  throw new InputError(`unknown algorithm "${name}": choose auto, ${ALGORITHM_NAMES.join(', ')}`);
}
