// Measures everything in docs/generated/results.md again, and rewrites its tables and plots.
// Usage: npm run build && npx tsx scripts/reproduce.ts
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ALGORITHMS as BUILT_IN } from '../src/algorithms/built-in.ts';
import type { RunResult } from '../src/engine/run.ts';
import { formatBound, formatExponent, formatFigure } from '../src/experiments/report/notation.ts';
import type { Series, Summary } from '../src/experiments/report/summary.ts';

/** A team is measured in rounds, on a page of its own. */
const ALGORITHMS = BUILT_IN.flatMap(({ measured, ...algorithm }) =>
  measured && !algorithm.team ? { ...algorithm, measured } : [],
);

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGE = join(ROOT, 'docs/generated/results.md');
const WORK = mkdtempSync(join(tmpdir(), 'tilewright-results-'));

/** Every algorithm is measured at this n, so that they can be compared. */
const COMMON_N = 200;
const REPEATS = { random: 10, worst: 3 };

function tilewright(line: string): string {
  console.error(`tilewright ${line}`);
  const command = [join(ROOT, 'dist/cli.js'), ...line.split(' ')];
  return execFileSync(process.execPath, command, {
    cwd: WORK,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

/** Runs sweeps, and reports on them together in a folder of that name. */
function experiment(name: string, sweeps: readonly string[]): Summary {
  const files = sweeps.map((flags, index) => {
    const file = `${name}-${index + 1}.csv`;
    tilewright(`sweep ${flags} --output ${file}`);
    return file;
  });
  const summary: Summary = JSON.parse(
    tilewright(`report ${files.join(' ')} --output ${name} --json`),
  );
  if (summary.notes.length > 0) throw new Error(`${name}: ${summary.notes.join(' ')}`);
  return summary;
}

function forEachAlgorithm(sizes: (tiles: readonly number[]) => string): string[] {
  return ALGORITHMS.flatMap(({ name: algorithm, measured: { random, worst, tiles } }) => [
    `--algorithm ${algorithm} --family ${random} ${sizes(tiles)} --repeats ${REPEATS.random}`,
    `--algorithm ${algorithm} --family ${worst} ${sizes(tiles)} --repeats ${REPEATS.worst}`,
  ]);
}

function seriesIn(summary: Summary, name: string, family: string, against: Series['against']) {
  const { series = [] } = summary.algorithms.find(({ algorithm }) => algorithm === name) ?? {};
  const found = series.find((each) => each.family === family && each.against === against);
  if (!found?.fit) throw new Error(`${name} has no fit against ${against} on ${family}`);
  return { ...found, exponent: formatExponent(found.fit) };
}

const code = (text: string) => `\`${text}\``;
const count = (value = 0) => Math.round(value).toLocaleString('en');

function table(headings: string, rows: readonly (readonly unknown[])[]): string {
  const columns = headings.split(' | ');
  const lines = [columns, columns.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

function algorithmsTable(byN: Summary): string {
  const rows = ALGORITHMS.map(({ name, measured }) => {
    const { random, worst } = measured;
    const steps = (family: string, measure: 'mean' | 'max') => {
      const point = seriesIn(byN, name, family, 'n').points.find(({ x }) => x === COMMON_N);
      return `${count(point?.[measure])} (${code(family)})`;
    };
    return [code(name), steps(random[0], 'mean'), steps(worst, 'max')];
  });
  const pointer =
    '[The algorithms](../theory/algorithms.md#which-one-to-choose) says what each one admits.';
  return `${table('algorithm | steps, random | steps, worst known', rows)}\n${pointer}\n`;
}

function growthTable(byN: Summary, byM: Summary): string {
  const rows = ALGORITHMS.flatMap(({ name, bound, measured }) => {
    const { random, worst } = measured;
    const { families = [] } = byN.algorithms.find(({ algorithm }) => algorithm === name) ?? {};
    return [...random, worst].map((family, index) => {
      const [n, m] = [seriesIn(byN, name, family, 'n'), seriesIn(byM, name, family, 'm')];
      const constant = families.find((each) => each.family === family)?.constants?.at(-1);
      return [
        index === 0 ? `${code(name)}, O(${formatBound(bound)})` : '',
        family === worst ? `**${code(family)}**` : code(family),
        `${count(n.points[0]?.x)} to ${count(n.points.at(-1)?.x)}`,
        `${n.exponent} (${n.boundExponent})`,
        `${m.exponent} (${m.boundExponent})`,
        constant && formatFigure(constant.max),
      ];
    });
  });
  return table('algorithm | family | n | exponent of n | exponent of m | constant', rows);
}

function lowerBoundTable({ algorithms }: Summary): string {
  const series = algorithms.flatMap((each) => each.series).filter(({ against }) => against === 'm');
  const rows = series.flatMap(({ condition = '', points }) => {
    const n = Number(condition.replace('n = ', ''));
    return points.map(({ x: m, min, max }) =>
      [n, m, m * (2 * n + 1), min, max].map((each) => count(each)),
    );
  });
  return table('n | m | m(2n + 1) | fewest steps | most steps', rows);
}

function slowSupplyTable(): string {
  const cases = [
    ['coil', ''],
    ['stalk', ''],
    ['stalk', 'n − 1'],
  ];
  const sizes = [400, 1600, 6400];
  const rows = cases.map(([family = '', supply]) => {
    const cells = sizes.map((n) => {
      const flags = `--family ${family} --tiles ${n}${supply ? ` --supply ${n - 1}` : ''}`;
      const file = `${family}-${n}.jsonl`;
      writeFileSync(
        join(WORK, file),
        tilewright(`generate ${flags} --seed 1 --count ${supply ? 4 : 24}`),
      );
      const results = tilewright(`run ${file} --json`)
        .trim()
        .split('\n')
        .map((line): RunResult => JSON.parse(line));
      const restarts = results.filter(({ subphases }) => subphases?.CompactSupply?.StartOver);
      const most = Math.max(...results.map(({ steps, m }) => steps / (m * n)));
      return `${formatFigure(most)} (${restarts.length} of ${results.length})`;
    });
    return [code(family), supply || "the family's own", ...cells];
  });
  return table(`family | m | ${sizes.map((n) => `n = ${count(n)}`).join(' | ')}`, rows);
}

function plotList(topic: string, caption: (algorithm: string) => string): string {
  return ALGORITHMS.map(({ name }) => `![${caption(name)}](results/${name}-${topic}.svg)\n`).join(
    '',
  );
}

function replaceTable(page: string, name: string, content: string): string {
  const block = new RegExp(`(?<=<!-- table: ${name} -->\n)[^]*?(?=<!-- end -->)`);
  if (!block.test(page)) throw new Error(`${PAGE} has no place for the table "${name}"`);
  return page.replace(block, () => `\n${content}\n`);
}

const byN = experiment(
  'by-n',
  forEachAlgorithm((tiles) => `--tiles ${tiles} --supply 50%`),
);
const byM = experiment(
  'by-m',
  forEachAlgorithm(() => `--tiles ${COMMON_N} --supply 5,15,45`),
);
const line = experiment('line', [
  '--family line --tiles 100,400,1600 --supply 5,20,80 --repeats 20',
]);

let page = readFileSync(PAGE, 'utf8');
page = replaceTable(page, 'algorithms', algorithmsTable(byN));
page = replaceTable(page, 'growth', growthTable(byN, byM));
page = replaceTable(page, 'slow supply', slowSupplyTable());
page = replaceTable(page, 'lower bound', lowerBoundTable(line));
page = replaceTable(
  page,
  'steps',
  plotList('steps-n', (name) => `Steps of ${name} against n`),
);
page = replaceTable(
  page,
  'phases',
  plotList('phases', (name) => `Phases of ${name}`),
);
writeFileSync(PAGE, page);
execSync('npx --no -- biome format --write docs/generated/results.md', { cwd: ROOT });

const keep = (plot: string, as: string) =>
  copyFileSync(join(WORK, plot), join(ROOT, 'docs/generated/results', as));
for (const { name } of ALGORITHMS) {
  for (const plot of [`${name}-steps-n.svg`, `${name}-phases.svg`]) keep(`by-n/${plot}`, plot);
}
for (const plot of ['compare-serrated-hole.svg', 'compare-staircase.svg'])
  keep(`by-n/${plot}`, plot);
keep('line/simply-connected-steps-m.svg', 'lower-bound-line.svg');
console.error(`Rewrote ${PAGE}. The CSV files and the full reports are in ${WORK}.`);
