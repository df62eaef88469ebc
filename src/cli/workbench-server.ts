import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../errors.ts';
import type { Draft } from '../instances/instance.ts';
import { escapeXml } from '../render/svg.ts';

const PACKAGE = dirname(createRequire(import.meta.url).resolve('tilewright/package.json'));
const FOLDER = join(PACKAGE, 'dist/workbench');

export const LOOPBACK = '127.0.0.1';

/** Any port, so that a forwarded one works. It is the name that a foreign site cannot have. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Serves the built workbench on loopback, opening on a drawing if one is given. */
export async function serveWorkbench(port: number, draft?: Draft): Promise<Server> {
  const content = draft ? escapeXml(JSON.stringify(draft)) : '';
  const page = readPage().replace(/(?<=<meta name="instance" content=")/, () => content);
  const assets = sirv(FOLDER, { etag: true, extensions: [] });
  const server = createServer((request, response) => {
    if (!OWN_HOST.test(request.headers.host ?? '')) {
      response.writeHead(403).end(`The workbench answers only as localhost or ${LOOPBACK}.\n`);
    } else if (/^\/(index\.html)?(\?|$)/.test(request.url ?? '')) {
      const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' };
      response.writeHead(200, headers).end(page);
    } else assets(request, response);
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}

function readPage(): string {
  try {
    return readFileSync(join(FOLDER, 'index.html'), 'utf8');
  } catch {
    throw new InputError(`the workbench is missing from ${FOLDER}: run "npm run build"`);
  }
}
