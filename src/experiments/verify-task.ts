import type { FamilyFunction } from '../instances/generators/own-family.ts';
import { loadAlgorithm } from '../modules/load-algorithm.ts';
import { loadFamilies } from '../modules/load-family.ts';
import type { Tally } from './tally.ts';
import { isRejection } from './trial.ts';
import { Verifier, type VerifySettings } from './verifier.ts';
import { type Draw, type Enumeration, everyCase, randomCases } from './verify-cases.ts';

/** A piece of a verification that one worker does at a time. */
export type VerifyTask = VerifySettings & (Enumeration | Draw<string | FamilyFunction>);

export async function verifyTask(task: VerifyTask): Promise<Tally> {
  const choice = await loadAlgorithm(task.algorithm);
  const verifier = new Verifier(choice, task);
  const cases =
    'size' in task
      ? everyCase(task, choice)
      : randomCases({ ...task, families: await loadFamilies(task.families) }, choice);
  for (const [instance, program] of cases) {
    // Refusing a machine anew on each instance could take hours.
    if (isRejection(verifier.check(instance, program))) break;
  }
  return verifier.tally;
}
