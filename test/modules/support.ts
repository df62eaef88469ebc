import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../support/cli.ts';

/** A scratch folder with these files, by their paths. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** The source of a machine that halts at its first look, and whose goal is met. */
export const machineWith = ({ top = '', guard = '', goal = '', actions = '[]' }) => `
  import { automaton } from 'tilewright';
  ${top}
  export const goal = ({ tiles, carrying }) => { ${goal}; return true; };
  export default automaton({ guards: { ready: ({ view }) => { ${guard}; return true; } } }).createMachine({
    id: 'Brief',
    initial: 'a',
    states: { a: { on: { LOOK: { guard: 'ready', actions: ${actions}, target: 'b' } } }, b: { type: 'final' } },
  });`;
