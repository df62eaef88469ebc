import { machineOfModule } from '../../src/engine/program/machine-module.ts';
import { StoredDrawings } from '../../src/workbench/sharing/stored-drawings.ts';
import { Workbench } from '../../src/workbench/workbench.ts';
import { memoryStore } from './memory-store.ts';

/** The page's state under `ui --algorithm`. As in the page, the link opens before the module loads. */
export function openModule(exported, link) {
  const bench = new Workbench(new StoredDrawings(memoryStore()), { algorithm: 'own' });
  const sources = { explain: ({ message }) => ({ message }) };
  bench.open(link);
  bench.adopt({ own: { machine: machineOfModule('mine.ts', exported), sources }, problems: [] });
  return bench;
}

/** Lets the run finish its work, and says what is then known and shown. */
export function settle({ player }) {
  while (player.value.busy.value) player.value.tick(1);
  return { ...player.value.knownRun.value, moment: player.value.moment.value };
}
