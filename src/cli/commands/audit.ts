import { Command } from 'commander';
import { audit } from '../../charts/audit.ts';
import { AUDIT_COLUMNS, auditRow } from '../../charts/audit-table.ts';
import { machinesUnder } from '../../charts/chart.ts';
import { CATALOG, findMachine, machineArgument, type NamedMachine } from '../machine-argument.ts';
import { colours, print, printable, printJson, write } from '../terminal.ts';

interface Flags {
  json?: true;
}

export const command = new Command('audit')
  .description('count the states and the bits of memory of a machine and of those that it calls')
  .addArgument(machineArgument('every machine'))
  .option('--json', "print one JSON line per machine, with its context's domains in full")
  .action(async (text: string | undefined, { json }: Flags) => {
    const chosen = text === undefined ? CATALOG : withCallees(await findMachine(text));
    const rows: string[][] = [];
    for (const { name, machine } of chosen) {
      const result = audit(machine);
      rows.push(auditRow(name, result).map(printable));
      await (json ? printJson({ name, ...result }) : write(''));
    }
    if (!json) await print(...table(rows));
  });

function withCallees(caller: NamedMachine): NamedMachine[] {
  const known = [caller, ...CATALOG];
  return machinesUnder(caller.machine).map(
    (machine) => known.find((each) => each.machine === machine) ?? { name: machine.id, machine },
  );
}

function table(body: readonly string[][]): string[] {
  const rows = [AUDIT_COLUMNS.map(({ title }) => title), ...body];
  const pad = (cell: string, column: number) => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return AUDIT_COLUMNS[column]?.isNumber ? cell.padStart(width) : cell.padEnd(width);
  };
  const [head = '', ...lines] = rows.map((row) => row.map(pad).join('  ').trimEnd());
  return [colours.bold(head), ...lines];
}
