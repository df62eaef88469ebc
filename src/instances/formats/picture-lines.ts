import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';

/** A line of the picture proper, in plain characters and without its comment. */
export interface Row {
  readonly line: number;
  readonly drawn: string;
}

export interface SortedLines {
  name?: string;
  title?: string;
  origin?: Node;
  readonly rows: Row[];
  /** One for each line that was not read as a row, but may have been meant as one. */
  readonly notes: string[];
}

const COMMENT = /(#|\/\/).*/s;
const RULE = /^\s*(-{3,}|={3,})[\s,;]*$/;
const FIELD = /^\s*(name|origin)\s*:(.*)$/i;
/** No row has two symbols in a run, so a word cannot be a row with one slip in it. */
const WORD = /[\p{L}\p{N}]{2}/u;
const ONLY_SYMBOLS = /^[\sOo+\-@&.,;]*$/;
/** Tiles and then a wide gap, as in `O   top tile`. No title begins like that. */
const ROW_WITH_REMARK = /^[\s.-]*[Oo+@&]( [\sOo+\-@&.]*)?(\s\s|\t)/;
const LONE_SYMBOL = /(?<![\p{L}\p{N}+-])([Oo]+|[+@&]+|-)(?![\p{L}\p{N}'’>-])/u;
/** As in `Hook - draft` and `Salt & pepper`. */
const JOINING_SIGN = /(?<=[\p{L}\p{N}]) [-&] (?=[\p{L}\p{N}])/gu;

/** Tells a picture's rows from its title, its fields and its comments. */
export function sortLines(text: string): SortedLines {
  const sorted: SortedLines = { rows: [], notes: [] };
  for (const [index, typed] of text.split('\n').entries()) {
    const line = index + 1;
    const plain = inPlainCharacters(typed);
    const drawn = plain.replace(COMMENT, '').trimEnd();
    const isAbove = sorted.rows.length === 0;
    const [, field, value = ''] = FIELD.exec(typed) ?? [];
    if (field?.toLowerCase() === 'name') sorted.name = parseName(value.trim(), line);
    else if (field) sorted.origin = parseOrigin(drawn.slice(drawn.indexOf(':') + 1), line);
    else if (isAbove && WORD.test(plain) && !ONLY_SYMBOLS.test(drawn) && !RULE.test(drawn)) {
      sorted.notes.push(...doubtsAboutTitle(drawn, line));
      sorted.title ??= typed.trim();
    } else {
      sorted.notes.push(...doubtsAboutComment(plain.slice(drawn.length), line));
      const isEmpty = /^[\s.,;]*$/.test(drawn) || (isAbove && RULE.test(drawn));
      if (!isEmpty) sorted.rows.push({ line, drawn });
    }
  }
  return sorted;
}

/** Undoes what word processors do to spaces, dashes and dots. */
function inPlainCharacters(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replaceAll('·', '.');
}

function doubtsAboutTitle(drawn: string, line: number): string[] {
  const cure = 'put # before a remark on a row, or "name:" before a title';
  if (ROW_WITH_REMARK.test(drawn)) {
    throw new InputError(`line ${line} starts as a row, but holds other text too: ${cure}`);
  }
  if (WORD.test(drawn) && !LONE_SYMBOL.test(drawn.replace(JOINING_SIGN, ' '))) return [];
  return [`line ${line} is read as a title, not as a row of the picture: ${cure}`];
}

function doubtsAboutComment(comment: string, line: number): string[] {
  const body = comment.replace(/[#/]|-{2,}/g, ' ');
  if (!ONLY_SYMBOLS.test(body) || !/[Oo+\-@&]/.test(body)) return [];
  return [`line ${line}: the symbols after # or // are a comment, not part of the picture`];
}

function parseName(value: string, line: number): string {
  if (!/^".*"$/s.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new InputError(`line ${line}: a name in quotes must be a JSON string`);
  }
}

function parseOrigin(value: string, line: number): Node {
  const [, x, y] = /^\s*[([]?\s*(-?\d+)[\s,]+(-?\d+)\s*[)\]]?\s*$/.exec(value) ?? [];
  if (x === undefined || (Number(x) + Number(y)) % 2 !== 0) {
    throw new InputError(`line ${line}: origin must be a node "x, y" with x + y even`);
  }
  return [Number(x), Number(y)];
}
