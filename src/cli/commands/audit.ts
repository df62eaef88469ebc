import { Command } from 'commander';
import { audit } from '../../charts/audit.ts';
import { auditTable } from '../../charts/audit-table.ts';
import { machinesUnder } from '../../engine/program/machine-structure.ts';
import {
  CATALOG,
  findMachine,
  machineArgument,
  type NamedMachine,
} from '../arguments/machine-argument.ts';
import { colours, print, printable, printJson, write } from '../terminal/terminal.ts';

interface Flags {
  json?: true;
}

export const command = new Command('audit')
  .description('count the states and the bits of memory of a machine and of those that it calls')
  .addArgument(machineArgument('every machine'))
  .option('--json', "print one JSON line per machine, with its context's domains in full")
  .action(async (text: string | undefined, { json }: Flags) => {
    const chosen = text === undefined ? CATALOG : withCallees(await findMachine(text));
    const audits = [];
    for (const { name, machine } of chosen) {
      audits.push({ name, ...audit(machine) });
      // Writing nothing is a chance to notice Ctrl-C.
      await (json ? printJson(audits.at(-1)) : write(''));
    }
    if (json) return;
    const [titles = '', ...rows] = auditTable(audits).map((row) =>
      printable(row.join('  ').trimEnd()),
    );
    await print(colours.bold(titles), ...rows);
  });

function withCallees(caller: NamedMachine): NamedMachine[] {
  const known = [caller, ...CATALOG];
  return machinesUnder(caller.machine).map(
    (machine) => known.find((each) => each.machine === machine) ?? { name: machine.id, machine },
  );
}
