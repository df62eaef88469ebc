import { once } from 'node:events';
import { startTilewright } from '../support/cli.ts';

/** Starts `tilewright ui` on a free port for one test, and returns the address that it prints. */
export async function startUi(...args) {
  const child = startTilewright(['ui', ...args, '--port', '0']);
  const failure = once(child.stderr, 'data').then(([text]) => Promise.reject(new Error(text)));
  const [line] = await Promise.race([once(child.stdout, 'data'), failure]);
  return /http:\S+/.exec(String(line))[0];
}
