import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import slider from '../examples/machines/slider.ts';
import { ALGORITHMS } from '../src/algorithms/built-in.ts';
import { formatBound } from '../src/experiments/report/notation.ts';
import { parseInstance, run } from '../src/index.ts';
import { ROOT } from './support/cli.ts';

const read = (path) => readFileSync(`${ROOT}/${path}`, 'utf8');
const DOCS = readdirSync(`${ROOT}/docs`, { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const PAGES = ['README.md', ...DOCS];
const MANUAL = DOCS.filter((page) => posix.dirname(page) === 'docs');
/** npm adds the first two by itself. */
const SHIPPED = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];

const isShipped = (path) =>
  statSync(`${ROOT}/${path}`, { throwIfNoEntry: false }) &&
  SHIPPED.some((entry) => path === entry || path.startsWith(`${entry}/`));

const proseOf = (page) => read(page).replace(/^```[\s\S]*?^```|<!--.*?-->/gm, '');

/** The links that stay in the project, with paths from its root. */
const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, to, anchor]) => ({
    path: to ? posix.join(posix.dirname(page), to) : page,
    anchor,
  }));

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('no link of %s is dead in the package', (page) => {
  const isDead = ({ path, anchor }) =>
    !isShipped(path) || (anchor && !anchorsOf(path).includes(anchor));
  expect(linksOf(page).filter(isDead)).toEqual([]);
});

test.each([
  ['docs/machines.md', 'examples/machines/slider.ts'],
  ['docs/claims.md', 'examples/claims/lemma-1.ts'],
])('the program in %s is %s, whose types are checked', (page, example) => {
  const [, program] = read(page).match(/^```ts\n(import .*?)^```/ms);
  const unformatted = (code) => code.replace(/[\s,]/g, '');
  expect(unformatted(program)).toBe(unformatted(read(example)));
});

test('Slider moves a column onto its target', () => {
  const column = parseInstance('+\n\n&\n\nO\n\n-\n\n-');
  expect(run(column, { algorithm: slider })).toMatchObject({ outcome: 'solved', halted: true });
});

test('the README links to every page of the manual', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(MANUAL.filter((page) => !linked.includes(page))).toEqual([]);
});

test('links lead from the README to every other page', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) {
    for (const { path } of linksOf(page)) if (PAGES.includes(path)) reached.add(path);
  }
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test('every page that the code names exists', () => {
  const named = ['examples', 'machines', 'scripts', 'src', 'test']
    .flatMap((top) => readdirSync(`${ROOT}/${top}`, { recursive: true }).map((f) => `${top}/${f}`))
    .filter((path) => /\.tsx?$/.test(path))
    .flatMap((path) => read(path).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named.filter((page) => !DOCS.includes(page))).toEqual([]);
});

test("the table of algorithms agrees with the catalog, in `auto`'s order", () => {
  const rows = read('docs/theory/algorithms.md')
    .match(/^\| \[`.*/gm)
    .map((row) => row.split('|').map((cell) => cell.trim()))
    .map(([, link, ...cells]) => [link.split('`')[1], ...cells.slice(0, 5)]);
  expect(rows).toEqual(
    ALGORITHMS.map(({ name, target, overlap, aid, halts, bound }) => [
      name,
      target,
      overlap,
      aid,
      halts ? 'yes' : 'no',
      `O(${formatBound(bound)})`,
    ]),
  );
});
