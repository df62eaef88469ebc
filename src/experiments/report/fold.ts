/** A name or a word in one spelling, whatever a spreadsheet's user did to its case and underscores. */
export function fold(text: string): string {
  return text.toLowerCase().replaceAll(' ', '_');
}
