// A user's module may import all of Tilewright, and `verify` loads such modules. So that imports
// still run one way, the loader is handed the entries from above: whatever starts a thread that
// may load a module imports this file first.
import { shareEntries } from './modules/shared-packages.ts';

shareEntries(async () => ({
  tilewright: await import('./index.ts'),
  'tilewright/charts': await import('./entries/charts.ts'),
  'tilewright/render': await import('./entries/render.ts'),
  'tilewright/xstate': await import('./entries/xstate.ts'),
  // That entry imports this file, so it is put together from its parts.
  'tilewright/testing': {
    ...(await import('./entries/path-testing.ts')),
    verify: (await import('./experiments/verify-options.ts')).verify,
  },
}));
