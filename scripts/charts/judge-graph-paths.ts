// Judges every event in every state and context that @xstate/graph reaches from the first input.
//   npx tsx scripts/charts/judge-graph-paths.ts [MACHINE...]
import { machines } from '../../machines/catalog.ts';
import { describePath, inputsOf, judgePath } from '../../src/entries/path-testing.ts';
import { pathsOverEveryEvent } from './graph-walk.ts';

const names = process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(machines, name));
if (unknown) throw new Error(`no machine is listed as "${unknown}"`);

for (const [name, machine] of Object.entries(machines)) {
  if (names.length > 0 && !names.includes(name)) continue;
  const paths = pathsOverEveryEvent(machine, inputsOf(machine)[0]);
  const faulty = paths.filter((path) => judgePath(path).fault);
  console.log(`${name}: ${paths.length} paths, ${faulty.length} with a fault`);
  for (const path of faulty.slice(0, 1)) {
    console.log(`  ${describePath(path)}: ${judgePath(path).fault}`);
    process.exitCode = 1;
  }
}
