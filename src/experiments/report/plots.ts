import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { PowerLaw } from './fit.ts';
import { axisAround, axisThrough } from './log-axis.ts';
import type { Point } from './points.ts';

/** One entry of a legend, with its points. They are joined by the fit if there is one. */
export interface Curve {
  readonly label: string;
  readonly points: readonly Point[];
  readonly fit?: PowerLaw;
}

/** A bar that is divided into shares, one for each entry of the legend. */
export interface Bar {
  readonly label: string;
  readonly shares: readonly number[];
}

/** After Okabe and Ito, whose colours colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'star', 'cross', 'wye'] as const;

export const MAX_LEGEND_ENTRIES = COLOURS.length;
export const MAX_CURVES = 2 * COLOURS.length;

export const AXIS_LABELS = { n: 'tiles n', m: 'supply tiles m', k: 'agents k' };

/** When the colours come around again, each goes with another symbol. */
function styleOf(index: number) {
  const repetition = Math.floor(index / COLOURS.length);
  return {
    colour: COLOURS[index % COLOURS.length],
    symbol: SYMBOLS[(index + 3 * repetition) % SYMBOLS.length],
  };
}

const FONT_SIZE = 13;
/** There is nothing here to measure text with. Few labels are wider than this for each letter. */
const LETTER_WIDTH = 7.5;
const LINE_HEIGHT = 20;
const BAR_HEIGHT = 34;
const FRAME = { width: 400, height: 280, top: 34, bottom: 46, left: 66 };
const LEGEND_INDENT = 42;

const X_LABEL = { labelAnchor: 'center', labelArrow: 'none', labelOffset: 40 } as const;
const Y_LABEL = { ...X_LABEL, labelOffset: FRAME.left - 4 } as const;

/** Curves on logarithmic axes, with a whisker from the least to the greatest value of each point. */
export function growthPlot(
  title: string,
  axes: { x: string; y: string },
  curves: readonly Curve[],
): string {
  const all = curves.flatMap(({ points }) => points);
  const x = axisThrough(all.map((point) => point.x));
  const y = axisAround(all.flatMap(({ min, max }) => [min, max]));
  const marks = curves.map(({ points, fit }, index) => {
    const { colour, symbol } = styleOf(index);
    const line = fit ? (point: Point) => fit.coefficient * point.x ** fit.exponent : 'mean';
    return [
      Plot.line(points, { x: 'x', y: line, stroke: colour, strokeWidth: 1.25, clip: 'frame' }),
      Plot.ruleX(points, { x: 'x', y1: 'min', y2: 'max', stroke: colour }),
      Plot.dot(points, { x: 'x', y: 'mean', fill: colour, symbol, r: 3.5 }),
    ];
  });
  const legend = curves.map(({ label }, index) => ({ label, ...styleOf(index) }));
  return draw(title, legend, {
    height: FRAME.height,
    marginLeft: FRAME.left,
    x: x.scale,
    y: y.scale,
    marks: [
      Plot.gridY(y.ticks),
      Plot.axisX(x.ticks, { ...X_LABEL, text: x.text, label: axes.x }),
      Plot.axisY(y.ticks, { ...Y_LABEL, text: y.text, label: axes.y }),
      marks,
    ],
  });
}

export function sharePlot(
  title: string,
  parts: readonly { label: string; colour: string }[],
  bars: readonly Bar[],
): string {
  const pieces = bars.flatMap(({ label, shares }) =>
    shares.map((share, index) => ({ label, share, colour: parts[index]?.colour })),
  );
  const labels = bars.map(({ label }) => label);
  const legend = parts.map((part) => ({ ...part, symbol: 'square' }) as const);
  return draw(title, legend, {
    height: BAR_HEIGHT * bars.length,
    marginLeft: Math.max(FRAME.left, widthOf(labels) + 16),
    x: { ...X_LABEL, domain: [0, 1], ticks: 5, tickFormat: '.0%', label: 'share of steps' },
    y: { domain: labels, label: null, tickSize: 0, padding: 0.25 },
    color: { type: 'identity' },
    marks: [Plot.barX(pieces, { y: 'label', x: 'share', fill: 'colour' })],
  });
}

/** Plot's own legends are HTML. This one is made of marks, so that the SVG stands alone. */
function draw(
  title: string,
  legend: readonly { label: string; colour?: string; symbol?: Plot.SymbolName }[],
  frame: Plot.PlotOptions & { height: number; marginLeft: number },
): string {
  const entries = legend.map(({ label, colour, symbol }, index) => {
    const at = { frameAnchor: 'top-right', dy: LINE_HEIGHT * (index + 0.5) } as const;
    return [
      Plot.dot([label], { ...at, dx: LEGEND_INDENT - 12, fill: colour, symbol, r: 4.5 }),
      Plot.text([label], { ...at, dx: LEGEND_INDENT, textAnchor: 'start', lineAnchor: 'middle' }),
    ];
  });
  const marginRight = Math.max(
    LEGEND_INDENT + widthOf(legend.map(({ label }) => label)),
    widthOf([title]) - FRAME.width,
  );
  const marginBottom = Math.max(FRAME.bottom, LINE_HEIGHT * (legend.length + 0.5) - frame.height);
  const svg = Plot.plot({
    ...frame,
    document: parseHTML('<html></html>').document,
    width: frame.marginLeft + FRAME.width + marginRight,
    height: FRAME.top + frame.height + marginBottom,
    marginTop: FRAME.top,
    marginBottom,
    marginRight,
    marks: [
      Plot.text([title], { frameAnchor: 'top-left', dy: -24, fontWeight: 'bold' }),
      frame.marks,
      Plot.frame(),
      entries,
    ],
  });
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('font-family', 'Helvetica, Arial, sans-serif');
  svg.setAttribute('font-size', String(FONT_SIZE));
  svg.setAttribute('color', '#111');
  svg.setAttribute('style', 'background: white');
  return svg.toString();
}

function widthOf(labels: readonly string[]): number {
  return Math.ceil(LETTER_WIDTH * Math.max(0, ...labels.map((label) => label.length)));
}

/** Divides curves evenly among as few plots as can show them. */
export function panels<T>(curves: readonly T[], most = MAX_LEGEND_ENTRIES): T[][] {
  const count = Math.ceil(curves.length / most);
  const size = Math.ceil(curves.length / count);
  return Array.from({ length: count }, (_, index) =>
    curves.slice(index * size, (index + 1) * size),
  );
}
