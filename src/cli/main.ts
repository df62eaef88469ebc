#!/usr/bin/env node
import { runNamedCommand } from './all-commands.ts';
import { runAndExit } from './process-lifetime.ts';

await runAndExit(runNamedCommand);
