import type { Figure } from './figures.ts';
import { formatBound, formatExponent, formatFigure, formatPower } from './notation.ts';
import {
  type AlgorithmSummary,
  type FamilySummary,
  phasesByShare,
  type Series,
  type Summary,
  sharesOf,
} from './summary.ts';

/** Text that is HTML already. Anything else is escaped on its way into a page. */
interface Markup {
  readonly html: string;
}

type Content = Markup | string | number | undefined | readonly Content[];

const STYLE = `
  body { font: 16px/1.5 Helvetica, Arial, sans-serif; color: #111; background: white;
    max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
  h2 { margin-top: 3rem; border-bottom: 1px solid #ccc }
  h3 { margin: 2rem 0 0.5rem; break-after: avoid }
  figure, .table { margin: 1rem 0; overflow-x: auto; break-inside: avoid }
  svg { max-width: 100%; height: auto }
  table { border-collapse: collapse; border-block: 2px solid #111; font-size: 0.9rem }
  thead { border-bottom: 1px solid #111 }
  th, td { padding: 0.2rem 0.7rem; text-align: right; white-space: nowrap }
  th:first-child, td:first-child { text-align: left }
  a { color: #0060a0 }
  .note { border-left: 4px solid #e69f00; padding-left: 0.75rem }
`;

/** The whole report as one page, with no script and nothing to fetch. */
export function reportPage(
  summary: Summary,
  figures: readonly Figure[],
  sources: readonly string[],
): string {
  const { notes, algorithms } = summary;
  const overview = algorithms.map(({ algorithm, bound, families }, index) => [
    html`<a href="#algorithm-${index + 1}">${algorithm}</a>`,
    bound && `O(${formatBound(bound)})`,
    families.reduce((total, { runs }) => total + runs, 0),
    bound && formatFigure(Math.max(...families.map(largestConstant))),
  ]);
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tilewright report</title>
<style>${{ html: STYLE }}</style>
<h1>Tilewright report</h1>
<p>The solved runs of ${sources.join(', ')}. An instance has n tiles, of which m lie outside the target.
A point is the geometric mean of its runs, and its whisker spans them all. An exponent is the slope of
a least-squares line through the logarithms, with its standard error.</p>
${notes.map((note) => html`<p class="note">${note}</p>`)}
${table(['algorithm', 'bound', 'runs', 'largest steps / bound'], overview)}
${comparisons(figures)}
${algorithms.map((each, index) => section(each, index, figures))}
</html>
`.html;
}

function inline({ svg }: Figure): Markup {
  return html`<figure>${{ html: svg }}</figure>\n`;
}

function comparisons(figures: readonly Figure[]): Content {
  const plots = figures.filter(({ topic }) => topic === 'comparison').map(inline);
  return plots.length > 0 ? html`<h2>The algorithms compared</h2>\n${plots}` : '';
}

function section(summary: AlgorithmSummary, index: number, figures: readonly Figure[]): Markup {
  const { algorithm, families } = summary;
  const plots = (topic: Figure['topic']) =>
    figures
      .filter((figure) => figure.algorithm === algorithm && figure.topic === topic)
      .map(inline);
  return html`<h2 id="algorithm-${index + 1}">${algorithm}</h2>
${summary.teams || summary.series.some(({ fit }) => fit) ? '' : NOTHING_TO_FIT}
${teamSizes(summary, [plots('rounds'), plots('speed-up')])}${growth(summary, 'n', plots('steps-n'))}
${growth(summary, 'm', plots('steps-m'))}
${jointFits(families)}
${constants(summary, plots('constant'))}
${phases(families, plots('phases'))}
`;
}

const NOTHING_TO_FIT = html`<p>Nothing to fit: this needs a sweep with several values of <code>--tiles</code> or <code>--supply</code>.</p>`;

function growth({ series }: AlgorithmSummary, against: Series['against'], plots: Content): Content {
  const other = against === 'n' ? 'm' : 'n';
  const rows = series.flatMap(({ family, condition, points, fit, boundExponent, ...each }) => {
    if (each.against !== against || !fit) return [];
    const range = `${points[0]?.x} to ${points.at(-1)?.x}`;
    const beside = each.isBare ? 'no target' : (condition ?? `any ${other}`);
    return [[family, beside, range, formatExponent(fit), boundExponent]];
  });
  if (rows.length === 0) return '';
  return html`<h3>Steps against ${against}</h3>
${plots}${table(['family', 'with', against, 'exponent', "bound's exponent"], rows)}`;
}

function teamSizes({ teams }: AlgorithmSummary, plots: Content): Content {
  if (!teams) return '';
  const rows = teams.flatMap(({ label, rounds, speedUps }) =>
    rounds.map(({ x, mean }) => {
      const speedUp = speedUps.find((point) => point.x === x);
      return [label, x, Math.round(mean), speedUp && formatFigure(speedUp.mean)];
    }),
  );
  return html`<h3>Rounds against k</h3>
<p>The speed-up is the rounds of the smallest team divided by those of k agents, on each instance that both solved.</p>
${plots}${table(['instances', 'k', 'rounds', 'speed-up'], rows)}\n`;
}

function jointFits(families: readonly FamilySummary[]): Content {
  const rows = families.flatMap(({ family, fit }) => {
    if (!fit) return [];
    const [m, n] = [formatPower(fit.m), formatPower(fit.n)];
    return [[family, html`${formatFigure(fit.coefficient)} m<sup>${m}</sup> n<sup>${n}</sup>`]];
  });
  if (rows.length === 0) return '';
  return html`<h3>Steps against both</h3>\n${table(['family', 'fitted steps'], rows)}`;
}

function constants({ bound, families }: AlgorithmSummary, plots: Content): Content {
  if (!bound) return '';
  const rows = families.map((each) => {
    const last = each.constants?.at(-1);
    return [
      each.family,
      each.runs,
      formatFigure(largestConstant(each)),
      last && formatFigure(last.mean),
      last?.x,
    ];
  });
  return html`<h3>The constant in front of the bound</h3>
<p>Steps divided by ${formatBound(bound)}. A level curve grows as the bound does, and a falling one more slowly.</p>
${plots}${table(['family', 'runs', 'largest', 'mean at the largest n', 'largest n'], rows)}`;
}

function phases(families: readonly FamilySummary[], plots: Content): Content {
  const names = phasesByShare(families);
  if (names.length === 0) return '';
  const rows = names.map((name) => [
    name,
    ...families.map((family) => `${(100 * (sharesOf(family)[name] ?? 0)).toFixed(1)}%`),
  ]);
  return html`<h3>The share of each phase</h3>
<p>Of all the steps in a family's runs, so the longest runs weigh most.</p>
${plots}${table(['phase', ...families.map(({ family }) => family)], rows)}`;
}

function largestConstant({ constants = [] }: FamilySummary): number {
  return constants.reduce((largest, { max }) => Math.max(largest, max), 0);
}

function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  return html`<div class="table"><table>
<thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead>
${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell ?? '–'}</td>`)}</tr>\n`)}</table></div>`;
}

function html(literals: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return { html: String.raw({ raw: literals }, ...values.map(serialise)) };
}

function serialise(content: Content): string {
  if (typeof content === 'object')
    return 'html' in content ? content.html : content.map(serialise).join('');
  return String(content ?? '').replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`);
}
