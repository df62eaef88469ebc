import { type FamilyName, isFamilyName } from '../instances/generators/families.ts';
import {
  type FamilyFunction,
  familyOfFunction,
  familyOfModule,
  type OwnFamily,
} from '../instances/generators/own-family.ts';
import { loadModule } from './load-module.ts';

/**
 * Resolves a value of `--family`: a built-in family's name stays, and other text is a module's path.
 *
 * @example
 * await loadFamily('parallelograms.ts'); // { name: 'parallelograms.ts', draw }
 */
export async function loadFamily(choice: string | FamilyFunction): Promise<FamilyName | OwnFamily> {
  if (typeof choice === 'function') return familyOfFunction(choice);
  return isFamilyName(choice) ? choice : familyOfModule(choice, (await loadModule(choice)).exports);
}

/** One after another, so that each module is credited with its own imports. */
export async function loadFamilies(choices: readonly (string | FamilyFunction)[]) {
  const families: (FamilyName | OwnFamily)[] = [];
  for (const choice of choices) families.push(await loadFamily(choice));
  return families;
}
