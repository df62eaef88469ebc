import pc from 'picocolors';

export const FAILED = 1;
export const BAD_INPUT = 2;

/** The real standard output. While a command runs, `process.stdout` leads to standard error. */
export const { stdout } = process;

/** Not `process.exitCode`, which a user's module can set. */
let status = 0;

export function exitStatus(): number {
  return status;
}

/** Bad input outranks a failure. */
export function raiseExitCode(code: number): void {
  status = Math.max(status, code);
}

/** Colours for standard output, which are off unless it is a terminal that wants them. */
export const colours = pc.createColors(stdout.isTTY === true && pc.isColorSupported);

/** Writes to standard output, and waits until the text is out, so that no exit cuts it short. */
export function write(text: string): Promise<void> {
  // A closed pipe is noticed only between turns of the event loop.
  return new Promise((resume) => stdout.write(text, () => setImmediate(resume)));
}

export function print(...lines: string[]): Promise<void> {
  return write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): Promise<void> {
  return print(JSON.stringify(value));
}

/** Tells the user something on standard error, and leaves the exit status alone. */
export function note(message: string): void {
  process.stderr.write(`tilewright: ${message.split('\n').map(printable).join('\n')}\n`);
}

/** Reports bad input on standard error, and sets the exit status. */
export function warn(message: string): void {
  note(message);
  raiseExitCode(BAD_INPUT);
}

/** Users' text, with the control characters that a terminal would obey spelt out. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
