const PLAIN = /^\+?\d+([.,]\d+)?(e\+?\d+)?$/i;
/** Groups of three, or of two before the last as in India, and perhaps zero decimals. */
const GROUPED = /^([1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,]0+)?$/;
/** A thousand times its first digits, or just those with three decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]000$/;

/** A reader of whole numbers as spreadsheets write them. The file's other cells settle `2.000`. */
export function countReader(cells: readonly string[]) {
  const clear = cells.filter((cell) => !AMBIGUOUS.test(cell));
  const groupingMarks = new Set(clear.map((cell) => GROUPED.exec(cell)?.[2]));
  return (cell: string): number | { readonly fault: string } => {
    const [, digits, mark] = GROUPED.exec(cell) ?? [];
    if (AMBIGUOUS.test(cell) && !groupingMarks.has(mark)) {
      return { fault: 'which may be thousands or decimals; save the numbers without either' };
    }
    if (digits) return Number(digits.replace(/\D/g, ''));
    const value = PLAIN.test(cell) ? Number(cell.replace(',', '.')) : Number.NaN;
    return Number.isSafeInteger(value) ? value : { fault: 'which is not a whole number' };
  };
}
