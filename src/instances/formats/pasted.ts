import { editLines } from './decode.ts';
import { looksLikeJson } from './json-documents.ts';
import { FIELD, isRow, TEAM_FIELD, WORD } from './picture-lines.ts';

/** What follows the marks is a language's name, so a row that shares their line is never dropped. */
const FENCE = /^[ \t]*(?:`{3,}|~{3,})[ \t]*(?:(?![Oo]\b)\{?\.?\w[^`~\n]*)?$/gm;
const QUOTED_LINE = /^[ \t]*>[ \t>]*(.*)/gm;
const UNQUOTED_LINE = /^(?![ \t]*>).+/gm;
const LINE = /.+/g;

/**
 * The instances in a message: without Markdown fences, the `>` of a quotation, and the prose around
 * either. Lines are emptied, not removed, so that faults keep their line numbers.
 */
export function withoutMessage(text: string): string {
  return withoutProseAroundFences(unquoted(text));
}

export function withoutFences(text: string): string {
  return text.replace(FENCE, '');
}

function unquoted(text: string): string {
  if (!quotesAnInstance(text)) return text;
  // The space after the mark belongs to it, unless some line shows that the mail program adds none.
  const marks = /^[ \t]*(?:> ?)*>[^\s>]/m.test(text) ? /^[ \t]*(?:> ?)*>/gm : /^[ \t]*(?:> ?)+/gm;
  // `join` gives one string, where `replace` would keep a chain with a link for each line.
  return editLines(text, (lines) =>
    lines.replace(UNQUOTED_LINE, unlessProse).split(marks).join(''),
  );
}

function quotesAnInstance(text: string): boolean {
  for (const [, line = ''] of text.matchAll(QUOTED_LINE)) {
    if (isRow(line) || line.startsWith('{')) return true;
  }
  return false;
}

function withoutProseAroundFences(text: string): string {
  const parts = text.split(FENCE);
  const [, fenced = ''] = parts;
  const arePaired = parts.length % 2 === 1;
  if (!arePaired || fenced.trim() === '') return parts.join('');
  const asTitle = (line: string) => (WORD.test(line) ? line : unlessProse(line));
  const above = looksLikeJson(fenced) ? unlessProse : asTitle;
  return parts
    .map((part, index) =>
      index % 2 === 1 ? part : part.replace(LINE, index ? unlessProse : above),
    )
    .join('');
}

/** A line that may belong to an instance stays wherever it stands, so that none is lost in silence. */
function unlessProse(line: string): string {
  const isField = FIELD.test(line) || TEAM_FIELD.test(line);
  return isRow(line) || isField || /^\s*\{/.test(line) ? line : '';
}
