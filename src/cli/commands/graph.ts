import { Command, Option } from 'commander';
import { CHART_FORMATS, type ChartFormat, formatChart } from '../../charts/formats.ts';
import { CATALOG, findMachine, machineArgument } from '../machine-argument.ts';
import { wholeNumber } from '../options.ts';
import { colours, print, write } from '../terminal.ts';

interface Flags {
  format: ChartFormat;
  depth?: number;
}

export const command = new Command('graph')
  .description('print the statechart of an algorithm or a phase, or list them')
  .addArgument(machineArgument('list the machines'))
  .addOption(
    new Option('--format <name>', "xstate can be pasted into Stately's editor")
      .choices(CHART_FORMATS)
      .default('xstate'),
  )
  .option('--depth <k>', 'levels of invoked machines to draw in (default: all)', wholeNumber())
  .action(async (name: string | undefined, { format, depth }: Flags) => {
    if (name === undefined) return print(...listing());
    const { machine } = await findMachine(name);
    await write(await formatChart(machine, format, depth));
  });

function listing(): string[] {
  const width = Math.max(...CATALOG.map(({ name }) => name.length));
  return CATALOG.map(
    ({ name, machine }) => `${colours.bold(name.padEnd(width))}  ${machine.root.description}`,
  );
}
