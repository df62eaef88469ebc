import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';
import { MAX_TILES } from '../instance.ts';

/** A line of the picture proper, in plain characters and without its comment. */
export interface PictureRow {
  readonly line: number;
  readonly drawn: string;
}

export interface SortedLines {
  name?: string;
  title?: string;
  origin?: Node;
  readonly rows: PictureRow[];
  /** One for each line that was not read as a row, but may have been meant as one. */
  readonly notes: string[];
}

const COMMENT = /(#|\/\/).*/s;
const RULE = /^\s*(-{3,}|={3,})[\s,;]*$/;
export const FIELD = /^\s*(name|origin)\s*:(.*)$/i;
/** A field of a team with its value, which only JSON holds. `verify` prints a schedule as `Turns`. */
export const TEAM_FIELD =
  /^\s*(schedule|turns|seed|order|orientations)\s*[:=](?:[\s\d,;()[\]-]*|\s*(?:fixed|random)\s*)$/i;
/** No row has two symbols in a run, so a word cannot be a row with one slip in it. */
export const WORD = /[\p{L}\p{N}]{2}/u;
const ONLY_SYMBOLS = /^[\sOo+\-@&$%.,;]*$/;
/** Tiles and then a wide gap, as in `O   top tile`. No title begins like that. */
const ROW_WITH_REMARK = /^[\s.-]*[Oo+@&]( [\sOo+\-@&$%.]*)?(\s\s|\t)/;
/** The same for a row that begins with a follower, as a title may: `%  Figure 3`. */
const FOLLOWER_WITH_REMARK = /^[\s.-]*[$%]( [\sOo+\-@&$%.]*)?(\s\s|\t)/;
const LONE_SYMBOL = /(?<![\p{L}\p{N}+-])([Oo]+|[+@&]+|-)(?![\p{L}\p{N}'’>-])/u;
/** As in `Hook - draft` and `Salt & pepper`. */
const JOINING_SIGN = /(?<=[\p{L}\p{N}]) [-&] (?=[\p{L}\p{N}])/gu;

/** As a spreadsheet saves a line if it quotes every cell. */
const OF_QUOTED_CELLS = /^[,;\t]*"'?[^"]?"|^"[^"]*"[,;\t]+("|$)/;
const QUOTED_CELL = /(?<=^|[,;\t])"(?:'(?=[+@-]))?([^"]*)"(?=[,;\t]|\s*$)/g;
/** A first line by which a CSV file tells a spreadsheet its separator. */
const SEPARATOR_HINT = /^sep=.$/i;

/** Tells a picture's rows from its title, its fields, its comments and the text below it. */
export function sortLines(text: string): SortedLines {
  const sorted: SortedLines = { rows: [], notes: [] };
  const [countTiles, countTargets] = [limiter(/[Oo+@&$%]/g), limiter(/[Oo@$-]/g)];
  let textBelow: number | undefined;
  for (const { line, typed, followsBlank } of linesOf(text)) {
    if (line === 1 && SEPARATOR_HINT.test(typed)) continue;
    const plain = inPlainCharacters(typed);
    const drawn = plain.replace(COMMENT, '').trimEnd();
    const isAbove = sorted.rows.length === 0;
    const [, field, value = ''] = FIELD.exec(typed) ?? [];
    const teamField = TEAM_FIELD.exec(drawn)?.[1]?.toLowerCase();
    if (teamField) {
      sorted.notes.push(`line ${line} is not read: a picture keeps no ${teamField}, so use JSON`);
    } else if (field?.toLowerCase() === 'name') sorted.name = parseName(value.trim(), line);
    else if (field) sorted.origin = parseOrigin(drawn.slice(drawn.indexOf(':') + 1), line);
    else if (isAbove && WORD.test(plain) && !ONLY_SYMBOLS.test(drawn) && !RULE.test(drawn)) {
      sorted.notes.push(...doubtsAboutTitle(drawn, line));
      sorted.title ??= typed.trim();
    } else if (textBelow !== undefined) {
      if (!isRow(typed)) continue;
      throw new InputError(`line ${textBelow}: text between the picture's rows: put # before it`);
    } else if (!isAbove && followsBlank && isSentence(drawn)) {
      textBelow = line;
      sorted.notes.push(`the text below the picture, from line ${line}, is not read`);
    } else {
      sorted.notes.push(...doubtsAboutComment(plain.slice(drawn.length), line));
      if (/^[\s.,;]*$/.test(drawn) || (isAbove && RULE.test(drawn))) continue;
      countTiles(drawn, line);
      countTargets(drawn, line);
      sorted.rows.push({ line, drawn });
    }
  }
  return sorted;
}

/** Whether a line can be nothing but a row: it has symbols alone, and no two in a run. */
export function isRow(typed: string): boolean {
  const drawn = inPlainCharacters(withoutCellQuotes(typed)).replace(COMMENT, '');
  return ONLY_SYMBOLS.test(drawn) && /[Oo+\-@&$%]/.test(drawn) && !/[Oo+\-@&$%]{2}/.test(drawn);
}

/** It has a word, and no symbol that stands alone, as one would in a row with a remark. */
function isSentence(drawn: string): boolean {
  const words = drawn.replace(JOINING_SIGN, ' ');
  return /\p{L}{2}/u.test(words) && !LONE_SYMBOL.test(words);
}

/** The lines that are not blank. They come one by one, since the reader may stop long before the end. */
function* linesOf(text: string) {
  let followsBlank = false;
  for (let start = 0, line = 1; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const typed = text.slice(start, end);
    const isBlank = typed.trim() === '';
    if (!isBlank) yield { line, typed: withoutCellQuotes(typed), followsBlank };
    followsBlank = isBlank;
    start = end + 1;
  }
}

/** Counts some symbols over all rows, and refuses the picture as soon as they are too many. */
function limiter(symbols: RegExp): (drawn: string, line: number) => void {
  let count = 0;
  return (drawn, line) => {
    while (symbols.test(drawn)) {
      if (++count > MAX_TILES) {
        throw new InputError(`line ${line}: past the limit of ${MAX_TILES} tiles`);
      }
    }
  };
}

function withoutCellQuotes(typed: string): string {
  if (!OF_QUOTED_CELLS.test(typed)) return typed;
  return typed.replace(QUOTED_CELL, '$1').replace(/(?<![,;\t])[,;\t]+$/, '');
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
  const hasSymbol =
    LONE_SYMBOL.test(drawn.replace(JOINING_SIGN, ' ')) || FOLLOWER_WITH_REMARK.test(drawn);
  if (WORD.test(drawn) && !hasSymbol) return [];
  return [`line ${line} is read as a title, not as a row of the picture: ${cure}`];
}

function doubtsAboutComment(comment: string, line: number): string[] {
  const body = comment.replace(/[#/]|-{2,}/g, ' ');
  if (!ONLY_SYMBOLS.test(body) || !/[Oo+\-@&$%]/.test(body)) return [];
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
