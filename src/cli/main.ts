#!/usr/bin/env node
import { runNamedCommand } from './all-commands.ts';

await runNamedCommand();
