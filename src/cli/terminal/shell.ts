/** A command that a POSIX shell splits into just these words, whatever they hold. */
export function shellCommand(words: readonly string[]): string {
  return words.map(quote).join(' ');
}

/** The command that opens an instance in the workbench. */
export function openCommand(algorithm: string, file: string): string {
  const path = file.startsWith('-') ? `./${file}` : file;
  return shellCommand(['npx', 'tilewright', 'ui', path, '--algorithm', algorithm]);
}

function quote(word: string): string {
  if (/^[\w./-][\w./:@,+=-]*$/.test(word)) return word;
  // A terminal would obey a control character, so the shell is left to make it from its bytes.
  return `'${word.replaceAll("'", "'\\''").replace(/\p{Cc}/gu, (control) => `'$'${bytesOf(control)}''`)}'`;
}

function bytesOf(text: string): string {
  return Buffer.from(text).toString('hex').replace(/../g, '\\x$&');
}
