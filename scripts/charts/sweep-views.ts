// Sends every view to every state that looks, through XState, as plain data.
// Each answer must be that of the view's class in the path tests, and that of the table engine.
//
//   npx tsx scripts/charts/sweep-views.ts [--contexts K] [MACHINE...]
import { parseArgs } from 'node:util';
import { reachableStates } from '../../src/charts/audit.ts';
import { CATALOG, findMachine } from '../../src/cli/arguments/machine-argument.ts';
import { wholeNumber } from '../../src/cli/arguments/options.ts';
import { programOf, stateName } from '../../src/engine/program/program.ts';
import { snapshotKey } from '../../src/engine/readers/machine-data.ts';
import { nextReaction } from '../../src/engine/readers/xstate-reactions.ts';
import type { MachineState } from '../../src/engine/tables/machine-state.ts';
import {
  COUNTER_NONZERO,
  decodeView,
  PEBBLE_HERE,
  VIEW_CODES,
} from '../../src/lattice/view-code.ts';
import { reactionsToLooks } from '../../src/testing/reactions.ts';
import '../../src/share-entries.ts';

const { values, positionals } = parseArgs({
  options: { contexts: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const contexts = wholeNumber(1)(values.contexts);
const chosen = positionals.length > 0 ? await Promise.all(positionals.map(findMachine)) : CATALOG;

const UNSEEN = {
  none: PEBBLE_HERE | COUNTER_NONZERO,
  counter: PEBBLE_HERE,
  pebbles: COUNTER_NONZERO,
};

/** For each state, up to `contexts` of its pairs, evenly spread. */
function sample(pairs: readonly MachineState[]): MachineState[] {
  const stateOf = ({ xstateSnapshot: snapshot }: MachineState) => stateName(snapshot.value);
  return [...new Set(pairs.map(stateOf))].flatMap((state) => {
    const own = pairs.filter((pair) => stateOf(pair) === state);
    const count = Math.min(contexts, own.length);
    return Array.from(
      { length: count },
      (_, i) => own[Math.floor(((i + 0.5) * own.length) / count)] ?? [],
    ).flat();
  });
}

function isAnsweredAlike(pair: MachineState, code: number): boolean {
  const { snapshot, sent } = nextReaction(pair.xstateSnapshot, {
    type: 'LOOK',
    view: decodeView(code),
  });
  const ofClass = reactionsToLooks(pair).find(({ mask, view }) => (code & mask) === view)?.answer;
  const inTable = pair.react(code);
  if (!ofClass || ofClass.taken.length === 0 || ofClass.next !== inTable.next) return false;
  const isSameAction = [ofClass, inTable].every(({ action }) => action === sent[0]?.action);
  return isSameAction && snapshotKey(inTable.next.xstateSnapshot) === snapshotKey(snapshot);
}

const total = { looks: 0, wrong: 0 };
for (const { name, machine } of chosen) {
  const unseen = UNSEEN[programOf(machine).aid];
  const codes = [...Array(VIEW_CODES).keys()].filter((code) => !(code & unseen));
  const pairs = sample(reachableStates(machine).filter((pair) => !pair.isFinal && !pair.callee));
  const wrong = pairs.flatMap((pair) =>
    codes.filter((code) => !isAnsweredAlike(pair, code)),
  ).length;
  console.log(`${name}: ${pairs.length} pairs × ${codes.length} views, ${wrong} wrong`);
  total.looks += pairs.length * codes.length;
  total.wrong += wrong;
}
console.log(`${total.looks} looks, ${total.wrong} wrong`);
process.exitCode = total.wrong > 0 ? 1 : 0;
