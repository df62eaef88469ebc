// Runs the command line that it is given, and saves the code that V8 compiled for it.
import { writeFileSync } from 'node:fs';
import { CODE_CACHE, loadQuickRun } from './load.ts';

const quickRun = loadQuickRun(import.meta.url);
if (!quickRun) throw new Error('the bundle has not been built');
await quickRun.run();
writeFileSync(new URL(CODE_CACHE, import.meta.url), quickRun.codeCache());
