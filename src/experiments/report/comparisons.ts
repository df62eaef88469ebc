import { formatPower } from './notation.ts';
import { growthPlot, panels } from './plots.ts';
import type { Summary } from './summary.ts';

/** For each family that several algorithms ran on, their steps against n in one plot. */
export function comparisonPlots({ algorithms }: Summary): { family: string; svg: string }[] {
  const all = algorithms.flatMap(({ algorithm, series }) =>
    series.flatMap((each) => (each.against === 'n' ? { ...each, algorithm } : [])),
  );
  return [...new Set(all.map(({ family }) => family))].flatMap((family) => {
    const rivals = all.filter((each) => each.family === family);
    if (new Set(rivals.map(({ algorithm }) => algorithm)).size < 2) return [];
    const conditionsDiffer = new Set(rivals.map(({ condition }) => condition)).size > 1;
    const curves = rivals.map(({ algorithm, condition, points, fit }) => {
      const name = conditionsDiffer && condition ? `${algorithm}, ${condition}` : algorithm;
      return { points, fit, label: fit ? `${name}: slope ${formatPower(fit.exponent)}` : name };
    });
    const axes = { x: 'tiles n', y: 'steps' };
    return panels(curves).map((panel) => ({
      family,
      svg: growthPlot(`${family}: the algorithms compared`, axes, panel),
    }));
  });
}
