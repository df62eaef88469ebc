import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/cli.ts';

export const ENTRIES = {
  tilewright: 'src/index.ts',
  'tilewright/charts': 'src/entries/charts.ts',
  'tilewright/render': 'src/entries/render.ts',
  'tilewright/testing': 'src/entries/testing.ts',
};

/** The comment on what a file exports under a name, wherever that is defined, or '' if it has none. */
export function commentOn(name, file) {
  const source = readFileSync(join(ROOT, file), 'utf8');
  const comment = String.raw`/\*\*(?:(?!\*/)[^])*\*/\n`;
  const definition = new RegExp(
    String.raw`(${comment})?export (?:async )?(?:function\*?|const|class) ${name}\b`,
  ).exec(source);
  if (definition) return definition[1] ?? '';
  return [...source.matchAll(/export (\*|\{[^}]*\}) from '(\.[^']+)'/g)]
    .filter(([, names]) => names === '*' || names.split(/\W+/).includes(name))
    .map(([, , path]) => commentOn(name, join(dirname(file), path)))
    .find((found) => found !== undefined);
}

export function exampleIn(comment = '') {
  const [, example = ''] = comment.split('@example');
  return example
    .replace(/\*\/\n$/, '')
    .replace(/^ \* ?/gm, '')
    .trim();
}
