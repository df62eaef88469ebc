import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

/**
 * The layers, from the lowest. A file belongs to the longest entry that starts its path, and may
 * import from its own layer and from those before it. The readers of older sweeps and shards lie in
 * src/compatibility/, and count as a part of the experiments.
 */
const ORDER = `
  src/errors.ts src/argument-checks.ts src/lattice/ src/compatibility/foreign-fields.ts
  machines/builder/ machines/contracts/ machines/shared/ machines/ machines/catalog.ts
  src/instances/ src/shapes.ts src/environment/
  src/engine/program/ src/engine/readers/ src/engine/tables/ src/engine/checks/
  src/engine/actors/ src/engine/simulation/ src/engine/schedules/ src/engine/
  src/algorithms/ src/charts/ src/testing/
  src/render/picture/ src/render/scene/ src/render/drawing/ src/render/runs/ src/render/output/
  src/modules/ src/experiments/ src/compatibility/names.ts src/compatibility/options.ts
  src/index.ts src/entries/ src/workbench/
  src/share-entries.ts src/entries/testing.ts src/worker.ts
  src/cli/terminal/ src/cli/files/ src/cli/arguments/ src/cli/summaries/ src/cli/inspector/
  src/cli/ui/ src/cli/commands/ src/cli/
`
  .trim()
  .split(/\s+/);

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, file));

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

/** Types, re-exports and `import()` count too, but not the examples in comments. */
const importsOf = (file) =>
  [
    ...read(file)
      .replace(/^\s*(\*|\/\/).*$/gm, '')
      .matchAll(/\b(?:from |import |import\(\s*)'([^']+)'/g),
  ].map(([, name]) => (name.startsWith('.') ? join(dirname(file), name) : name));

const SOURCES = ['src', 'machines'].flatMap(sourcesIn);
const IMPORTS = new Map(
  SOURCES.map((file) => [file, importsOf(file).filter((name) => SOURCES.includes(name))]),
);

function layerOf(file) {
  if (/^src\/compatibility\/(fingerprints|sweep-files|verify-shards)/.test(file))
    return 'src/experiments/';
  const entries = ORDER.filter((entry) => file.startsWith(entry));
  return entries.sort((a, b) => b.length - a.length)[0];
}

function upwardImports(imports) {
  const height = (file) => ORDER.indexOf(layerOf(file));
  return [...imports].flatMap(([file, names]) =>
    names.filter((name) => height(name) > height(file)).map((name) => `${file} → ${name}`),
  );
}

function circlesIn(imports) {
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' → ')];
    if (done.has(file)) return [];
    done.add(file);
    return imports.get(file).flatMap((name) => visit(name, [...path, file]));
  };
  return [...imports.keys()].flatMap((file) => visit(file, []));
}

test('every file has a layer, and every layer a file', () => {
  expect(new Set(SOURCES.map(layerOf))).toEqual(new Set(ORDER));
});

test('no import runs upward', () => {
  expect(upwardImports(IMPORTS)).toEqual([]);
});

test('no imports run in a circle', () => {
  expect(circlesIn(IMPORTS)).toEqual([]);
});

test('both checks notice a wrong import', () => {
  const wrong = new Map([...IMPORTS, ['src/errors.ts', ['src/argument-checks.ts']]]);
  expect(upwardImports(wrong)).toEqual(['src/errors.ts → src/argument-checks.ts']);
  expect(circlesIn(wrong)).toHaveLength(1);
});

test("no source reaches the public entries by the package's name", () => {
  const byName = (file) => importsOf(file).some((name) => /^tilewright(\/|$)/.test(name));
  expect(SOURCES.filter(byName)).toEqual([]);
});

// These layers must not even know all that lies below them.
test.each([
  [
    'machines',
    /^(xstate$|leven$|machines\/|src\/(lattice\/(direction|view|action|variant)|errors)\.ts$)/,
  ],
  ['src/lattice', /^src\/lattice\//],
  [
    'src/instances',
    /^(zod|pure-rand|jsonc-parser|src\/(instances|lattice|compatibility)\/|src\/errors)/,
  ],
  [
    'src/environment',
    /^(xstate$|src\/(environment|lattice)\/|src\/instances\/instance|machines\/builder\/protocol)/,
  ],
  ['src/engine', /^(xstate$|machines\/builder\/|src\/)/],
  ['src/algorithms', /^(xstate$|machines\/|src\/)/],
  ['src/render', /^(?!src\/(charts|testing)\/)/],
])('%s imports only what it may know', (folder, allowed) => {
  const imports = sourcesIn(folder).flatMap((file) =>
    importsOf(file).map((name) => ({ file, name })),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ name }) => !allowed.test(name))).toEqual([]);
});

const NODE_PACKAGES = ['@resvg/resvg-js', 'pdfkit', 'vite', 'ws'];

const usesNode = (file) =>
  importsOf(file).some((name) => isBuiltin(name) || NODE_PACKAGES.includes(name)) ||
  /(?<!')\b(process|Buffer)\.\w/.test(read(file).replace(/^\s*\*.*$/gm, ''));

test('below the loading of modules, only PDF, PNG and the build need Node', () => {
  const sources = SOURCES.filter(
    (file) => !/^src\/(modules\/|experiments\/|cli\/|worker\.ts)/.test(file),
  );
  expect(sources.filter(usesNode).sort()).toEqual([
    'src/render/output/pdf.ts',
    'src/render/output/raster.ts',
    'src/workbench/vite.config.ts',
  ]);
});

test('no file of the machines declares a top-level `let` or `var`', () => {
  expect(sourcesIn('machines').filter((file) => /^(export )?(let|var) /m.test(read(file)))).toEqual(
    [],
  );
});
