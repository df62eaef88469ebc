import type { Contract } from '../../../machines/contracts/contract.ts';
import { describeAction } from '../../lattice/action.ts';
import { describeViews } from '../../testing/describe-views.ts';
import type { Coverage, Path, PathReport, PathStep } from '../../testing/test-paths.ts';
import { colours, printable } from '../terminal/terminal.ts';

/** The verdict in one line, and under it each state and transition that no path reaches. */
export function verdictLines(name: string, report: PathReport): string[] {
  const { passed, states, transitions } = report;
  const share = ({ total, missed }: Coverage) => `${total - missed.length} of ${total}`;
  return [
    `${passed ? colours.green('passed') : colours.red('failed')}  ${printable(name)}: ` +
      `${share(states)} states, ${share(transitions)} transitions`,
    ...states.missed.map((state) => `  no path reaches ${printable(state)}`),
    ...transitions.missed.map((transition) => `  no path takes ${printable(transition)}`),
  ];
}

export function contractLines({ entry, assumes, promises, exits = {} }: Contract): string[] {
  const line = (head: string, clauses = {}) => {
    const words = Object.keys(clauses).join('; ');
    return words === '' ? [] : [`${colours.dim(head)} ${words}`];
  };
  return [
    ...line('starts', entry),
    ...line('is assumed to be', assumes),
    ...line('promises that it', promises),
    ...Object.entries(exits).flatMap(([exit, clauses]) => line(`ends in ${exit}`, clauses)),
  ];
}

export function pathLines(title: string, path: Path, signals: PathReport['signals']): string[] {
  const width = Math.max(...path.map(({ state }) => state.length));
  const start = fields(path[0]?.context);
  return [
    colours.bold(printable(start === '' ? title : `${title}, from ${start}`)),
    ...path.flatMap((step) => [
      printable(`  ${step.state.padEnd(width)}  ${cause(step, signals)}`),
      colours.dim(printable(`  ${' '.repeat(width)}  ${effect(step)}`)),
    ]),
    '',
  ];
}

function cause({ callee, views }: PathStep, signals: PathReport['signals']): string {
  return callee
    ? `${callee.id} ends: ${fields(callee.output)}`
    : `sees ${describeViews(views, signals)}`;
}

function effect({ transitions, action, nextState }: PathStep): string {
  if (transitions.length === 0) return 'no transition';
  const names = transitions.flatMap(({ guard, actions }) => [
    ...(guard === undefined ? [] : [`[${guard}]`]),
    ...(actions.length === 0 ? [] : [`/ ${actions.join(', ')}`]),
  ]);
  const deed = action === undefined ? [] : [`(${describeAction(action)})`];
  return [...names, ...deed, `→ ${nextState}`].join(' ');
}

function fields(record: unknown): string {
  return Object.entries(record ?? {})
    .map(
      ([field, value]) => `${field} = ${typeof value === 'object' ? JSON.stringify(value) : value}`,
    )
    .join(', ');
}
