import type { AnyStateMachine } from 'xstate';
import { InputError } from '../errors.ts';
import { chartOf } from './chart.ts';
import { toConfig } from './config.ts';
import { toDot } from './dot.ts';
import { toXState } from './literal.ts';
import { toMermaid } from './mermaid.ts';

const WRITERS = {
  xstate: (machine, depth) => toXState(toConfig(machine, depth, { forStately: true }).config),
  json: (machine, depth) => `${JSON.stringify(toConfig(machine, depth).config, undefined, 2)}\n`,
  dot: (machine, depth) => toDot(chartOf(machine, depth)),
  mermaid: (machine, depth) => toMermaid(chartOf(machine, depth)),
  svg: async (machine, depth) => {
    const { instance } = await import('@viz-js/viz');
    return (await instance()).renderString(toDot(chartOf(machine, depth)), { format: 'svg' });
  },
} satisfies Record<string, (machine: AnyStateMachine, depth: number) => string | Promise<string>>;

export type ChartFormat = keyof typeof WRITERS;

export const CHART_FORMATS = Object.keys(WRITERS) as ChartFormat[];

/** A machine's statechart as text, with the machines that it invokes drawn in `depth` deep. */
export async function formatChart(
  machine: AnyStateMachine,
  format: ChartFormat,
  depth = Number.POSITIVE_INFINITY,
): Promise<string> {
  if (!CHART_FORMATS.includes(format)) {
    throw new InputError(`unknown format "${format}": choose ${CHART_FORMATS.join(', ')}`);
  }
  return WRITERS[format](machine, depth);
}
