import { formatPower } from './notation.ts';
import { AXIS_LABELS, growthPlot, MAX_CURVES, panels } from './plots.ts';
import type { Series, Summary } from './summary.ts';

type Rival = Series & { readonly algorithm: string };

/** For each family that several algorithms ran on, all their steps in one plot. */
export function comparisonPlots({ algorithms }: Summary): { family: string; svg: string }[] {
  const all = algorithms.flatMap(({ algorithm, series }) =>
    series.map((each) => ({ ...each, algorithm })),
  );
  return [...new Set(all.map(({ family }) => family))].flatMap((family) => {
    const own = all.filter((each) => each.family === family);
    if (new Set(own.map(({ algorithm }) => algorithm)).size < 2) return [];
    const varies = (axis: Series['against']) =>
      own.some(({ against, fit }) => against === axis && fit);
    const axis = varies('m') && !varies('n') ? 'm' : 'n';
    const rivals = own.filter(({ against }) => against === axis);
    return groupsOf(rivals).map((group) => ({ family, svg: plotOf(group, family, axis) }));
  });
}

/** Too many curves are divided by their condition, so that each plot still has every algorithm. */
function groupsOf(rivals: readonly Rival[]): (readonly Rival[])[] {
  if (rivals.length <= MAX_CURVES) return [rivals];
  const conditions = [...new Set(rivals.map(({ condition }) => condition))];
  return conditions.flatMap((one) =>
    panels(
      rivals.filter(({ condition }) => condition === one),
      MAX_CURVES,
    ),
  );
}

function plotOf(rivals: readonly Rival[], family: string, axis: Series['against']): string {
  const [first, ...others] = new Set(rivals.map(({ condition }) => condition));
  const curves = rivals.map(({ algorithm, condition, points, fit }) => {
    const name = others.length > 0 && condition ? `${algorithm}, ${condition}` : algorithm;
    return { points, fit, label: fit ? `${name}: slope ${formatPower(fit.exponent)}` : name };
  });
  const subject = first && others.length === 0 ? `${family}, ${first}` : family;
  return growthPlot(
    `${subject}: the algorithms compared`,
    { x: AXIS_LABELS[axis], y: 'steps' },
    curves,
  );
}
