// Runs ten thousand machines one after another, and prints the heap on the way. It needs --expose-gc.
import { automaton, run, S } from 'tilewright';

const column = (from: number) => Array.from({ length: 20 }, (_, i) => [0, 2 * (from + i)] as const);
const instance = { tiles: column(0), target: column(1), agent: [0, 0] as const };

const newMachine = (id: string) =>
  automaton({
    guards: { onTile: ({ view }) => view.here.tile },
    actions: { south: () => ({ move: S }) },
  }).createMachine({
    id,
    initial: 'lifting',
    states: {
      lifting: { on: { LOOK: { actions: 'lift', target: 'leaving' } } },
      leaving: { on: { LOOK: { actions: 'south', target: 'carrying' } } },
      carrying: { on: { LOOK: [{ guard: 'onTile', actions: 'south' }, { actions: 'place' }] } },
    },
  });

const megabytes: string[] = [];
for (let count = 1; count <= 10_000; count++) {
  const { outcome, error } = run(instance, { algorithm: newMachine(`Mover${count}`) });
  if (outcome !== 'solved') throw new Error(error);
  if (count % 2500 !== 0) continue;
  globalThis.gc?.();
  megabytes.push((process.memoryUsage().heapUsed / 1e6).toFixed(1));
}
console.log(`heap after every 2,500 machines: ${megabytes.join(', ')} MB`);
