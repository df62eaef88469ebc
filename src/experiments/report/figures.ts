import { phaseColour } from '../../render/scene/phase-colours.ts';
import { comparisonPlots } from './comparisons.ts';
import { sum } from './fit.ts';
import { formatBound, formatPower, labelOf } from './notation.ts';
import { AXIS_LABELS, growthPlot, MAX_LEGEND_ENTRIES, panels, sharePlot } from './plots.ts';
import { groups, pointsOf } from './points.ts';
import {
  type AlgorithmSummary,
  phasesByShare,
  type Series,
  type Summary,
  sharesOf,
} from './summary.ts';

export interface Figure {
  /** A comparison belongs to no one algorithm. */
  readonly algorithm?: string;
  readonly topic:
    | 'comparison'
    | 'steps-n'
    | 'steps-m'
    | 'rounds'
    | 'speed-up'
    | 'constant'
    | 'phases';
  /** A file name that is safe, and that no other figure of the report has. */
  readonly file: string;
  readonly svg: string;
}

const OTHERS = '#c8ccd4';

export function figuresOf(whole: Summary): Figure[] {
  const taken = new Set<string>();
  const fileFor = (name: string) => {
    const stem = name
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .slice(-100)
      .replace(/^-/, '');
    let file = `${stem}.svg`;
    for (let number = 2; taken.has(file); number++) file = `${stem}-${number}.svg`;
    taken.add(file);
    return file;
  };
  const own = whole.algorithms.flatMap((summary) => {
    const { algorithm } = summary;
    const figures = (topic: Figure['topic'], svgs: readonly string[]) =>
      svgs.map((svg) => ({ algorithm, topic, file: fileFor(`${algorithm}-${topic}`), svg }));
    return [
      ...figures('steps-n', stepPlots(summary, 'n')),
      ...figures('steps-m', stepPlots(summary, 'm')),
      ...figures('rounds', roundPlots(summary)),
      ...figures('speed-up', speedUpPlots(summary)),
      ...figures('constant', constantPlots(summary)),
      ...figures('phases', phasePlots(summary)),
    ];
  });
  const comparisons = comparisonPlots(whole).map(
    ({ family, svg }): Figure => ({ topic: 'comparison', file: fileFor(`compare-${family}`), svg }),
  );
  return [...own, ...comparisons];
}

function stepPlots({ algorithm, bound, series }: AlgorithmSummary, against: Series['against']) {
  const curves = series.flatMap((each) =>
    each.against === against && each.fit
      ? { ...each, label: `${labelOf(each)}: slope ${formatPower(each.fit.exponent)}` }
      : [],
  );
  const title = bound ? `${algorithm}, O(${formatBound(bound)})` : algorithm;
  const axes = { x: AXIS_LABELS[against], y: 'steps' };
  return panels(curves).map((panel) =>
    growthPlot(`${title}: steps against ${against}`, axes, panel),
  );
}

function roundPlots({ algorithm, teams = [] }: AlgorithmSummary): string[] {
  const curves = teams.map(({ label, rounds }) => ({ label, points: rounds }));
  const axes = { x: AXIS_LABELS.k, y: 'rounds' };
  return panels(curves).map((panel) => growthPlot(`${algorithm}: rounds against k`, axes, panel));
}

function speedUpPlots({ algorithm, teams = [] }: AlgorithmSummary): string[] {
  return groups(teams, ({ baseline }) => String(baseline)).flatMap(([baseline, own]) => {
    const curves = own.map(({ label, speedUps }) => ({ label, points: speedUps }));
    const sizes = own.flatMap(({ speedUps }) => speedUps.map(({ x }) => x));
    const points = pointsOf(
      sizes,
      (k) => k,
      (k) => k / Number(baseline),
    );
    const linear = { label: 'in proportion to k', points };
    const axes = { x: AXIS_LABELS.k, y: `speed-up over k = ${baseline}` };
    return panels(curves, MAX_LEGEND_ENTRIES - 1).map((panel) =>
      growthPlot(`${algorithm}: speed-up against k`, axes, [...panel, linear]),
    );
  });
}

function constantPlots({ algorithm, bound, families }: AlgorithmSummary): string[] {
  if (!bound) return [];
  const curves = families.map(({ family, constants = [] }) => ({
    label: family,
    points: constants,
  }));
  const title = `${algorithm}: the constant in O(${formatBound(bound)})`;
  const axes = { x: AXIS_LABELS.n, y: `steps / ${formatBound(bound)}` };
  return panels(curves).map((panel) => growthPlot(title, axes, panel));
}

/** A single phase gets no plot. The smallest are drawn as one if there are too many to tell apart. */
function phasePlots({ algorithm, families }: AlgorithmSummary): string[] {
  const names = phasesByShare(families);
  if (names.length < 2) return [];
  const apart = names.length > MAX_LEGEND_ENTRIES ? MAX_LEGEND_ENTRIES - 1 : names.length;
  const parts = names.slice(0, apart).map((name) => [name]);
  if (apart < names.length) parts.push(names.slice(apart));
  const bars = families.map((each) => ({
    label: each.family,
    shares: parts.map((part) => sum(part.map((name) => sharesOf(each)[name] ?? 0))),
  }));
  const labels = parts.map((part) =>
    part.length > 1
      ? { label: `${part.length} others`, colour: OTHERS }
      : { label: part.join(), colour: phaseColour(part.join()) },
  );
  return [sharePlot(`${algorithm}: phases`, labels, bars)];
}
