#!/usr/bin/env node
import { runNamedCommand } from './all-commands.ts';
import { runAndExit } from './process-lifetime.ts';
import '../share-entries.ts';

await runAndExit(runNamedCommand);
