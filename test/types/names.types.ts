import { type AlgorithmName, generate, type MachineName, machines, run } from '../../src/index.ts';

// Every name that a release has exported is still in the catalog.
export const machineNamed = (name: MachineName) => machines[name];
export const runNamed = (algorithm: AlgorithmName) =>
  run(generate({ family: 'blob', tiles: 8, seed: 1 }), { algorithm });

// A newer name is accepted, but is no member of the exported unions.
run(generate({ family: 'blob', tiles: 8, seed: 1 }), { algorithm: 'as-printed' });
export const asPrinted = machines['as-printed'];
// @ts-expect-error
export const algorithm: AlgorithmName = 'as-printed';
// @ts-expect-error
export const phase: MachineName = 'as-printed/CompactSupply';
