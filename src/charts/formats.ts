import type { AnyStateMachine } from 'xstate';
import { InputError } from '../errors.ts';
import { type Chart, chartOf } from './chart.ts';
import { toDot } from './dot.ts';
import { toConfig, toXState } from './literal.ts';
import { toMermaid } from './mermaid.ts';

const WRITERS = {
  xstate: toXState,
  json: (chart) => `${JSON.stringify(toConfig(chart), undefined, 2)}\n`,
  dot: toDot,
  mermaid: toMermaid,
  svg: async (chart) => {
    const { instance } = await import('@viz-js/viz');
    return (await instance()).renderString(toDot(chart), { format: 'svg' });
  },
} satisfies Record<string, (chart: Chart) => string | Promise<string>>;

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
  return WRITERS[format](chartOf(machine, depth));
}
