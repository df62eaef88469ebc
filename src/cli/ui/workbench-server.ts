import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../../errors.ts';
import type { Draft } from '../../instances/instance.ts';
import { escapeXml } from '../../render/output/svg.ts';
import {
  type BuildNews,
  codePath,
  FAMILY_PATH,
  NEWS_PATH,
  type Settings,
  sourceMapPath,
} from '../../workbench/own-machine/protocol.ts';
import type { ModuleBuilder } from './module-builder.ts';

const PACKAGE = dirname(createRequire(import.meta.url).resolve('tilewright/package.json'));
const FOLDER = join(PACKAGE, 'dist/workbench');

export const LOOPBACK = '127.0.0.1';

/** Any port, so that a forwarded one works. It is the name that a foreign site cannot have. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** No other site may embed what is served, as a script or otherwise. */
const OWN_USE_ONLY = new Map([
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
]);

export interface Offer {
  /** The drawing to open on. */
  readonly draft?: Draft;
  readonly settings?: Settings;
  /** The builds of the user's module. No request can name another, or any file of the user's. */
  readonly builder?: ModuleBuilder;
  /** Likewise for the module of a family. */
  readonly familyBuilder?: ModuleBuilder;
}

/** Serves the built workbench on loopback. */
export async function serveWorkbench(port: number, offer: Offer = {}): Promise<Server> {
  const { draft, settings, builder, familyBuilder } = offer;
  const page = withMeta(withMeta(readPage(), 'instance', draft), 'settings', settings);
  const assets = sirv(FOLDER, { etag: true, extensions: [] });
  const server = createServer((request, response) => {
    const [path] = (request.url ?? '').split('?');
    const { id, code, sourceMap } = builder?.latest ?? {};
    const family = familyBuilder?.latest;
    const send = (type: string, body?: string) => begin(response, type).end(body);
    response.setHeaders(OWN_USE_ONLY);
    if (!OWN_HOST.test(request.headers.host ?? '')) {
      response.writeHead(403).end(`The workbench answers only as localhost or ${LOOPBACK}.\n`);
    } else if (path === '/' || path === '/index.html') send('text/html', page);
    else if (builder && path === NEWS_PATH) streamNews(builder, response);
    else if (id && path === codePath(id)) send('text/javascript', code);
    else if (id && path === sourceMapPath(id)) send('application/json', sourceMap);
    else if (family && path === FAMILY_PATH) send('application/json', newsOf(family));
    else if (family?.id && path === codePath(family.id)) send('text/javascript', family.code);
    else assets(request, response);
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}

function begin(response: ServerResponse, type: string): ServerResponse {
  const headers = { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' };
  return response.writeHead(200, headers);
}

function newsOf({ file, id, isCommonJs, problems }: BuildNews): string {
  return JSON.stringify({ file, id, isCommonJs, problems });
}

function streamNews(builder: ModuleBuilder, response: ServerResponse): void {
  const tell = (build: BuildNews) => response.write(`data: ${newsOf(build)}\n\n`);
  begin(response, 'text/event-stream').on('close', () => builder.off('build', tell));
  builder.on('build', tell);
  tell(builder.latest);
}

function withMeta(page: string, name: string, value: object | undefined): string {
  const start = `<meta name="${name}" content="`;
  return page.replace(start, () => start + (value ? escapeXml(JSON.stringify(value)) : ''));
}

function readPage(): string {
  try {
    return readFileSync(join(FOLDER, 'index.html'), 'utf8');
  } catch {
    throw new InputError(`the workbench is missing from ${FOLDER}: run "npm run build"`);
  }
}
