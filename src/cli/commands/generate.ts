import { Command } from 'commander';
import { formatInstance } from '../../instances/formats/write.ts';
import { FAMILIES, FAMILY_NAMES } from '../../instances/generators/families.ts';
import { type GenerateOptions, generateFrom } from '../../instances/generators/generate.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import type { Order } from '../../instances/instance.ts';
import { seatAgents } from '../../instances/seat-agents.ts';
import { loadFamily } from '../../modules/load-family.ts';
import { parseFamily } from '../arguments/experiment-options.ts';
import { agentsOption, orderOption, wholeNumber } from '../arguments/options.ts';
import { write } from '../terminal/terminal.ts';

interface Flags extends GenerateOptions<string> {
  count: number;
  agents?: number;
  order?: Order;
  bare?: true;
}

const familyList = FAMILY_NAMES.map((name) => `  ${name.padEnd(17)}${FAMILIES[name].description}`);

export const command = new Command('generate')
  .description('print seeded instances as JSON lines')
  .requiredOption('--family <name>', 'one of those below, or the path of a module', parseFamily)
  .requiredOption('--tiles <n>', 'the number of tiles', wholeNumber())
  .option(
    '--supply <m>',
    'how many lie outside the target (default: the family chooses)',
    wholeNumber(),
  )
  .option('--count <k>', 'how many instances, with consecutive seeds', wholeNumber(1), 1)
  .option('--seed <s>', 'the first seed', wholeNumber(0, MAX_SEED), 1)
  .option('--bare', 'leave the target out, for the formation algorithms')
  .addOption(agentsOption())
  .addOption(orderOption())
  .addHelpText('after', ['', 'Families:', ...familyList].join('\n'))
  .action(async ({ count, agents, order, bare, ...options }: Flags) => {
    const family = await loadFamily(options.family);
    for (let index = 0; index < count; index++) {
      const seed = (options.seed + index) >>> 0;
      const drawn = generateFrom(family, { ...options, seed });
      const seated = agents === undefined ? drawn : seatAgents(drawn, agents, seed);
      const instance = order ? { ...seated, order } : seated;
      await write(
        formatInstance(
          bare ? { ...instance, name: `${instance.name}-bare`, target: [] } : instance,
        ),
      );
    }
  });
