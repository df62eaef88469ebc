import { once } from 'node:events';
import { vi } from 'vitest';
import { startTilewright } from '../support/cli.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

/** Starts `inspect` with a viewer on loopback, and waits until it has printed its link. */
export async function startInspect(args, viewer = 'http://127.0.0.1/viewer') {
  const child = startTilewright(['inspect', ...args, '--viewer', viewer]);
  const session = { output: '', ended: once(child, 'close').then(([status]) => status) };
  child.stdout.on('data', (text) => {
    session.output += text;
  });
  const [url, port] = await until(() => session.output.match(/(?<= {2})http:\S+:(\d+)\//));
  return Object.assign(session, { url, port, socket: url.replace('http', 'ws') });
}
