import { Command } from 'commander';
import { ALGORITHMS, type Algorithm } from '../../algorithms/built-in.ts';
import { admitting, objection } from '../../algorithms/choose.ts';
import { type Facts, factsOf } from '../../instances/facts.ts';
import { formatNode } from '../../lattice/node.ts';
import { readInstanceFiles } from '../files/files.ts';
import {
  colours,
  formatCount,
  plural,
  print,
  printable,
  printJson,
  warn,
} from '../terminal/terminal.ts';

export const command = new Command('check')
  .description('say what instances are, and which algorithms admit them')
  .argument('<file...>', 'instance files, folders of them, or - for standard input')
  .option('--json', 'print one JSON line per instance')
  .action(async (files: string[], { json }: { json?: true }) => {
    for await (const entry of readInstanceFiles(files)) {
      const { name, error } = entry;
      if (entry.error !== undefined) {
        if (json) await printJson({ name, valid: false, error });
        warn(`${entry.source}: ${error}`);
        continue;
      }
      const facts = factsOf(entry.instance);
      await (json
        ? printJson(factsAsJson(name, facts))
        : print(...(facts.isBare ? describeBare : describeFacts)(name, facts)));
    }
  });

function factsAsJson(name: string, facts: Facts) {
  const { n, m, holes, bottlenecks, overlapParts } = facts;
  const counts = { bottlenecks: bottlenecks.length, overlapParts: overlapParts.length };
  const algorithms = admitting(facts).map((algorithm) => algorithm.name);
  return {
    name,
    valid: true,
    ...(facts.isBare && { bare: true }),
    n,
    m,
    agents: facts.agents,
    holes,
    ...counts,
    algorithms,
  };
}

function teamSize({ agents }: Facts): string {
  return agents ? `, ${plural(agents, 'agent')}` : '';
}

function refusal(names: string, why: string): string {
  return colours.dim(`  no   ${names}: ${why}`);
}

function describeBare(name: string, facts: Facts): string[] {
  const others = ALGORITHMS.filter(({ goal }) => goal.needsTarget);
  const formations = ALGORITHMS.filter(({ goal }) => !goal.needsTarget);
  return [
    `${colours.bold(printable(name))}  n = ${formatCount(facts.n)}${teamSize(facts)}`,
    '  target:   none, it is a bare shape',
    ...formations.map((algorithm) => {
      const why = objection(algorithm, facts);
      return why ? refusal(algorithm.name, why) : `  ${colours.green('yes')}  ${algorithm.name}`;
    }),
    refusal(`auto, ${others.map((each) => each.name).join(', ')}`, 'they need a target'),
    '',
  ];
}

function remarkOn({ goal, caution }: Algorithm): string {
  if (caution) return ' (may fail)';
  return goal.needsTarget ? '' : ' (ignores the target)';
}

function describeFacts(name: string, facts: Facts): string[] {
  const { n, m, holes, bottlenecks, overlapParts } = facts;
  const [automatic] = admitting(facts);
  const example = bottlenecks[0] ? `, such as ${formatNode(bottlenecks[0])}` : '';
  const overlap =
    overlapParts.length === 1 ? 'connected' : `split into ${overlapParts.length} parts`;
  return [
    `${colours.bold(printable(name))}  n = ${formatCount(n)}, m = ${formatCount(m)}${teamSize(facts)}`,
    `  target:   ${plural(holes, 'hole')}, ${plural(bottlenecks.length, 'bottleneck')}${example}`,
    `  overlap:  ${plural(n - m, 'tile')}, ${overlap}`,
    ...ALGORITHMS.map((algorithm) => {
      const why = objection(algorithm, facts);
      if (why) return refusal(algorithm.name, why);
      const remark = remarkOn(algorithm);
      return `  ${colours.green('yes')}  ${algorithm.name}${algorithm === automatic ? ' (auto)' : remark}`;
    }),
    '',
  ];
}
