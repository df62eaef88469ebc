import { createScanner, type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser';
import type * as z from 'zod/mini';
import { InputError } from '../../errors.ts';
import { lineAt } from './decode.ts';
import { respellAsJson } from './respell.ts';

/** One JSON value of a file. Reading it may throw, without harm to the others. */
export interface JsonDocument {
  /** Where it stands in a file that holds several, such as `line 3`. */
  readonly place?: string;
  read(): unknown;
}

const COMMENT_LINE = /^[ \t]*(#|\/\/).*$/gm;

/** The lenient parser calls itself for each level, so it needs a limit. */
const MAX_DEPTH = 1000;
const MAX_EXCERPT = 40;

type PlaceOf = (offset: number) => string;

export function looksLikeJson(text: string): boolean {
  const start = text
    .slice(0, 100_000)
    .replace(COMMENT_LINE, '')
    .replace(/\/\*[\s\S]*?\*\//g, '');
  return /^\s*(\{|\[\s*([[\]{]|$))/.test(start);
}

/** The values of a file that holds one, or a list of them, or one on each line. */
export function jsonDocuments(commented: string): JsonDocument[] {
  const text = commented.replace(COMMENT_LINE, '');
  const lines = text
    .split('\n')
    .flatMap((content, index) => (/\S/.test(content) ? [{ content, line: index + 1 }] : []));
  // A line that is a whole object, with no comma after it, is never part of a larger value.
  const wholeObjects = lines.filter(({ content }) => /^\s*\{.*\}\s*$/.test(content));
  if (lines.length > 1 && wholeObjects.length * 2 >= lines.length && !isJson(text)) {
    return lines.map(({ content, line }) => ({
      place: `line ${line}`,
      read: () => parseJson(content, (offset) => `column ${offset + 1}`),
    }));
  }
  const value = parseJson(text, (offset) => {
    const column = offset - text.lastIndexOf('\n', offset - 1);
    return `line ${lineAt(text, offset)}, column ${column}`;
  });
  if (!Array.isArray(value)) return [{ read: () => value }];
  if (value.length === 0) throw new InputError('the list is empty');
  return value.map((item, index) => ({ place: `item ${index + 1}`, read: () => item }));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function parseJson(typed: string, placeOf: PlaceOf): unknown {
  let text = typed;
  let { value, fault } = parseLeniently(text, placeOf);
  if (fault) {
    text = respellAsJson(typed);
    ({ value, fault } = parseLeniently(text, placeOf));
  }
  if (fault) {
    throw new InputError(`invalid JSON at ${placeOf(fault.offset)}: ${causeOf(fault, text)}`);
  }
  // A parser keeps the last of two equal keys in silence.
  const keys = Array.isArray(value)
    ? []
    : text.match(/(?<!\\)"(tiles|target|agents?|schedule)"(?=\s*:)/g);
  if (keys && new Set(keys).size < keys.length) refuseRepeatedKey(text, placeOf);
  return value;
}

function refuseRepeatedKey(text: string, placeOf: PlaceOf): void {
  refuseDeepNesting(text, placeOf);
  const seen = new Set<string>();
  visit(text, {
    onObjectProperty: (key, _offset, _length, _line, _column, pathOf) => {
      if (pathOf().length > 0) return;
      if (seen.has(key)) throw new InputError(`the key "${key}" is given twice`);
      seen.add(key);
    },
  });
}

function refuseDeepNesting(text: string, placeOf: PlaceOf): void {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const mark = text[offset];
    if (mark === '[' || mark === '{') closers.push(mark === '[' ? ']' : '}');
    else if (mark === closers.at(-1)) closers.pop();
    if (closers.length > MAX_DEPTH) {
      throw new InputError(`the JSON is nested more than ${MAX_DEPTH} deep at ${placeOf(offset)}`);
    }
  }
}

function parseLeniently(text: string, placeOf: PlaceOf): { value: unknown; fault?: ParseError } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    refuseDeepNesting(text, placeOf);
    // This parser is slower, but it takes comments and trailing commas, and says where a fault is.
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    return { value, fault: errors[0] };
  }
}

function causeOf({ error, offset, length }: ParseError, text: string): string {
  if (offset >= text.trimEnd().length) return 'it ends too early';
  const code = printParseErrorCode(error);
  if (code !== 'InvalidSymbol') return code.replace(/\B(?=[A-Z])/g, ' ').toLowerCase();
  const symbol = JSON.stringify(text.slice(offset, offset + Math.min(length, 20)));
  return `invalid symbol ${symbol}: write keys and names in double quotes, and numbers in plain digits`;
}

/** An object with its keys in lower case, so that `Tiles` is `tiles`. Other values pass through. */
export function foldKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const folded = new Map<string, unknown>();
  for (const [key, inner] of Object.entries(value)) {
    const plain = key.trim().toLowerCase();
    if (folded.has(plain)) throw new InputError(`the key "${plain}" is given twice`);
    folded.set(plain, inner);
  }
  return Object.fromEntries(folded);
}

/** Checks a value against a schema, and names the field of the first fault. */
export function conform<T>(schema: z.ZodMiniType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path = [], message } = result.error.issues[0] ?? {};
  const field = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  throw new InputError(`${field.join('').slice(1) || 'the JSON value'} ${message}`);
}

/** A schema's error message, which tells a missing field from a wrong one. */
export function expecting(what: string) {
  return {
    error: ({ input }: { input?: unknown }) =>
      input === undefined
        ? `is missing: expected ${what}`
        : `must be ${what}, not ${excerptOf(input)}`,
  };
}

/** The start of a value's JSON. Each part takes a character at least, so the later ones are skipped. */
function excerptOf(value: unknown): string {
  let parts = 0;
  const json = JSON.stringify(value, (_, part) => (parts++ > MAX_EXCERPT ? null : part));
  return json.slice(0, MAX_EXCERPT);
}
