#!/usr/bin/env node
import { isModulePath } from '../experiments/module-path.ts';
import { loadQuickRun } from './quick-run/load.ts';

// A user's module must share the library's own copies of Tilewright and XState, so it goes the long way.
const [command, ...rest] = process.argv.slice(2);
const quickRun =
  command === 'run' && !rest.some(isModulePath) ? loadQuickRun(import.meta.url) : undefined;

if (quickRun) await quickRun.run();
else await (await import('./all-commands.ts')).runNamedCommand();
