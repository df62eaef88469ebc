import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, file));

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

const importsOf = (file) =>
  [...read(file).matchAll(/(?:from|import\() ?'([^']+)'/g)].map(([, name]) =>
    name.startsWith('.') ? join(dirname(file), name) : name,
  );

test.each([
  ['machines', /^(xstate$|machines\/|src\/(lattice\/(direction|view|action)|errors)\.ts$)/],
  ['src/lattice', /^src\/lattice\//],
  [
    'src/environment',
    /^(xstate$|src\/(environment|lattice)\/|src\/instances\/instance|machines\/base\/protocol)/,
  ],
  [
    'src/engine',
    /^(xstate$|machines\/base\/(assemble|automaton|domain|plain-data|protocol)|src\/(engine|environment|lattice|instances)\/|src\/(errors|rules))/,
  ],
  [
    'src/algorithms',
    /^(xstate$|machines\/|src\/(algorithms|engine|environment|lattice|instances)\/|src\/(errors|rules))/,
  ],
  ['src/instances', /^(zod|pure-rand|jsonc-parser|src\/(instances|lattice)\/|src\/errors)/],
])('%s imports only from the layers below it', (folder, allowed) => {
  const imports = sourcesIn(folder).flatMap((file) =>
    importsOf(file).map((name) => ({ file, name })),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ name }) => !allowed.test(name))).toEqual([]);
});

const CORE =
  /^(machines\/|src\/(algorithms|engine|environment|instances|lattice)\/|src\/(arguments|errors|rules)\.ts$)/;

test.each([
  ['src/charts', /^src\/charts\//],
  ['src/testing', /^src\/(charts|testing)\//],
  ['src/render', /^src\/render\//],
  ['src/workbench', /^(src\/(charts|render|workbench|entries)\/|src\/index\.ts$|examples\/)/],
])('%s imports only the core and what lies beside it', (folder, beside) => {
  const imports = sourcesIn(folder).flatMap((file) =>
    importsOf(file)
      .filter((name) => /^(src|machines|examples|scripts|test)\//.test(name))
      .map((name) => ({ file, name })),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ name }) => !CORE.test(name) && !beside.test(name))).toEqual([]);
});

const NODE_PACKAGES = ['@resvg/resvg-js', 'pdfkit', 'vite', 'ws'];

const usesNode = (file) =>
  importsOf(file).some((name) => isBuiltin(name) || NODE_PACKAGES.includes(name)) ||
  /\b(process|Buffer)\.\w/.test(read(file));

test('of the charts, path tests, pictures and workbench, only PDF, PNG and the build need Node', () => {
  const sources = ['src/charts', 'src/testing', 'src/render', 'src/workbench'].flatMap(sourcesIn);
  expect(sources.filter(usesNode).sort()).toEqual([
    'src/render/pdf.ts',
    'src/render/raster.ts',
    'src/workbench/vite.config.ts',
  ]);
});

test("users' modules are loaded below the experiments and the command", () => {
  const imports = sourcesIn('src/modules').flatMap((file) =>
    importsOf(file)
      .filter((name) => /^(src|machines)\//.test(name) && !name.startsWith('src/modules/'))
      .map((name) => ({ file, name })),
  );
  // A user's module may import the whole library, so one file hands it the entries.
  const isEntry = ({ file, name }) =>
    file === 'src/modules/shared-packages.ts' && /^src\/(index\.ts$|entries\/)/.test(name);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((each) => !CORE.test(each.name) && !isEntry(each))).toEqual([]);
});

test('no file of the machines declares a top-level `let` or `var`', () => {
  expect(sourcesIn('machines').filter((file) => /^(export )?(let|var) /m.test(read(file)))).toEqual(
    [],
  );
});
