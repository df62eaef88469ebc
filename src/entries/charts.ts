// The entry `tilewright/charts`: what the commands `graph` and `audit` do.
import type { AnyStateMachine } from 'xstate';
import { aWholeNumber, checkOptions } from '../argument-checks.ts';
import { type Audit, audit as count } from '../charts/audit.ts';
import { type ChartFormat, formatChart as format } from '../charts/formats.ts';
import { checkMachine } from '../engine/checks/machine-checks.ts';

export type { Audit, ChartFormat };

export interface ChartOptions {
  /** How many levels of invoked machines are drawn in. By default all. */
  readonly depth?: number;
}

/**
 * Counts a machine's memory. Throws a `MachineError` if it has no bound.
 *
 * @example
 * const { states, bits } = audit(machines['hole-free/FindSupply']);
 */
export function audit(machine: AnyStateMachine): Audit {
  checkMachine('audit', machine);
  return count(machine);
}

/**
 * A machine's statechart as text.
 *
 * @example
 * console.log(await formatChart(machines.shuttle, 'mermaid', { depth: 0 }));
 */
export async function formatChart(
  machine: AnyStateMachine,
  chartFormat: ChartFormat = 'xstate',
  options: ChartOptions = {},
): Promise<string> {
  checkMachine('formatChart', machine);
  checkOptions('formatChart', options, { depth: aWholeNumber(0) });
  return format(machine, chartFormat, options.depth);
}
