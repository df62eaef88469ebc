import { InputError, kindOf } from '../../errors.ts';

/** A file's content, as text or as it was saved. */
export type Content = string | Uint8Array | ArrayBuffer;

/** Just below the longest string that JavaScript engines can hold. */
const MAX_FILE_BYTES = 500_000_000;
const PIECE_LENGTH = 50_000;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new InputError(`the file exceeds the limit of ${MAX_FILE_BYTES / 1e6} MB`);
  }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

/** A file's text with `\n` for every line end, and without byte-order marks and colours. */
export function decodeText(content: Content): string {
  const text = typeof content === 'string' ? content : decodeBytes(bytesOf(content));
  return editLines(text, (lines) =>
    lines
      .replace(/\r+\n|\r/g, '\n')
      .replace(/(^|\n)\uFEFF+/g, '$1')
      .replace(COLOUR_CODE, ''),
  );
}

/** Edits a text in pieces of whole lines, since `replace` holds all its matches in memory at once. */
export function editLines(text: string, edit: (lines: string) => string): string {
  const pieces: string[] = [];
  let isChanged = false;
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start + PIECE_LENGTH) + 1 || text.length;
    const piece = text.slice(start, end);
    const edited = edit(piece);
    isChanged ||= edited !== piece;
    pieces.push(edited);
    start = end;
  }
  return isChanged ? pieces.join('') : text;
}

function bytesOf(content: Exclude<Content, string>): Uint8Array {
  if (ArrayBuffer.isView(content)) return content;
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError(`expected a file's text or bytes, not ${kindOf(content)}`);
}

function decodeBytes(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) throw new InputError('this is not a text file in UTF-8 or UTF-16');
  const damage = text.indexOf('\uFFFD');
  if (damage >= 0 && !isValid(bytes, encoding)) {
    throw new InputError(
      `line ${lineAt(text, damage)} is not valid ${encoding.toUpperCase()}: save the file as UTF-8`,
    );
  }
  return text;
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
