import { Command } from 'commander';
import { type PathReport, testPaths } from '../../testing/test-paths.ts';
import { CATALOG, findMachine, machineArgument } from '../arguments/machine-argument.ts';
import { contractLines, pathLines, verdictLines } from '../summaries/path-listing.ts';
import { FAILED, print, raiseExitCode } from '../terminal/terminal.ts';

interface Flags {
  full?: true;
}

export const command = new Command('paths')
  .description("print and check the paths that cover a machine's transitions")
  .addArgument(machineArgument('a verdict for every machine'))
  .option('--full', 'leave out no path of the built-in machines, which can take minutes')
  .action(async (text: string | undefined, { full }: Flags) => {
    for (const { name, machine } of text === undefined ? CATALOG : [await findMachine(text)]) {
      for (const [index, report] of testPaths(machine, { full }).entries()) {
        if (!report.passed) raiseExitCode(FAILED);
        await print(
          ...(text === undefined ? [] : listing(report)),
          ...report.faults.flatMap(({ fault, path }) =>
            pathLines(`fault: ${fault}`, path, report.signals),
          ),
          ...verdictLines(index === 0 ? name : `${report.id}, which ${name} calls`, report),
        );
      }
    }
  });

function listing({ contract, paths, signals }: PathReport): string[] {
  return [
    ...contractLines(contract),
    '',
    ...paths.flatMap((path, index) => pathLines(`path ${index + 1}`, path, signals)),
  ];
}
