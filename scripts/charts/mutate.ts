// Breaks machines on purpose, one guard or one move at a time, and lists what the path tests miss.
//
//   npx tsx scripts/charts/mutate.ts [MACHINE...]
import { CATALOG, findMachine } from '../../src/cli/arguments/machine-argument.ts';
import { isCaught, mutantsOf } from './mutants.ts';
import '../../src/share-entries.ts';

const names = process.argv.slice(2);
const chosen = names.length > 0 ? await Promise.all(names.map(findMachine)) : CATALOG;

const total = { mutants: 0, caught: 0 };
for (const { name, machine } of chosen) {
  const mutants = mutantsOf(machine);
  const missed = mutants.filter((mutant) => !isCaught(machine, mutant.machine));
  const caught = mutants.length - missed.length;
  console.log(`${name}: ${caught} of ${mutants.length} caught`);
  for (const { change } of missed) console.log(`  missed: ${change}`);
  total.mutants += mutants.length;
  total.caught += caught;
}
console.log(`${total.caught} of ${total.mutants} caught`);
