import { ALGORITHMS } from '../../algorithms/built-in.ts';
import { machinesUnder } from '../../engine/program/machine-structure.ts';
import { CATALOG, type NamedMachine } from '../arguments/machine-argument.ts';
import { colours } from '../terminal/terminal.ts';

const INDENT = '  ';
const WIDTH = INDENT.length + Math.max(...CATALOG.map(({ name }) => name.length));

/**
 * Every machine once: each algorithm, and under it those that no earlier algorithm runs. The
 * others that it runs are only named, after a `+`.
 */
export function listMachines(): string[] {
  const listed = new Set<NamedMachine>();
  const groups = ALGORITHMS.map((algorithm) => {
    const [, ...called] = machinesUnder(algorithm.machine).flatMap(
      (machine) => CATALOG.find((entry) => entry.machine === machine) ?? [],
    );
    const shared = called.filter((entry) => listed.has(entry)).map(({ name }) => name);
    const own = called.filter((entry) => !listed.has(entry));
    for (const entry of own) listed.add(entry);
    return [line(algorithm, colours.bold), ...own.map(indented), ...sharedLines(shared)];
  });
  const rest = CATALOG.filter(
    (entry) => !listed.has(entry) && !ALGORITHMS.some(({ name }) => name === entry.name),
  );
  if (rest.length > 0) groups.push(['In no algorithm:', ...rest.map(indented)]);
  return groups.flatMap((group) => ['', ...group]).slice(1);
}

function sharedLines(names: readonly string[]): string[] {
  const lines = names.join(', ').match(/\S.{0,84}(?= |$)/g) ?? [];
  return lines.map((text) => colours.dim(`${INDENT}+ ${text}`));
}

function indented({ name, machine }: NamedMachine): string {
  return line({ name: INDENT + name, machine });
}

function line({ name, machine }: NamedMachine, ink = (text: string) => text): string {
  const firstSentence = machine.root.description?.replace(/(?<=\.) .*/, '');
  return `${ink(name.padEnd(WIDTH))}  ${firstSentence}`;
}
