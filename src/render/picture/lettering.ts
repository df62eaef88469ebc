/** There is nothing here to measure text with. Few fonts are wider than this on average, in ems. */
const LETTER_WIDTH = 0.58;

export function widthOf(text: string, size: number): number {
  return [...text].length * LETTER_WIDTH * size;
}

/** Breaks text into lines that fit, at spaces where it can. */
export function wrap(text: string, size: number, width: number): string[] {
  const letters = Math.max(1, Math.floor(width / (LETTER_WIDTH * size)));
  const line = new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{1,${letters}}`, 'gsu');
  return text.match(line)?.map((each) => each.trimEnd()) ?? [];
}
