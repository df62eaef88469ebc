import { Command, Option } from 'commander';
import type { AnyStateMachine } from 'xstate';
import { allStates, chartOf } from '../../charts/chart.ts';
import { CHART_FORMATS, type ChartFormat, formatChart } from '../../charts/formats.ts';
import { findMachine, machineArgument } from '../arguments/machine-argument.ts';
import { wholeNumber } from '../arguments/options.ts';
import { listMachines } from '../summaries/machine-listing.ts';
import { note, print, write } from '../terminal/terminal.ts';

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
    if (name === undefined) return print(...listMachines());
    const { machine } = await findMachine(name);
    await write(await formatChart(machine, format, depth));
    if (depth === undefined) suggestOneLevel(machine);
  });

/** An algorithm with all its callees is too much to read, and the flag that helps is easy to miss. */
function suggestOneLevel(machine: AnyStateMachine): void {
  const count = (depth: number) => allStates(chartOf(machine, depth)).length - 1;
  const [own, all] = [count(0), count(Number.POSITIVE_INFINITY)];
  if (all === own) return;
  note(
    `with all that it invokes, this chart has ${all} states; add --depth 0 for one level, its own ${own}`,
  );
}
