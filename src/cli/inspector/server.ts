import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { PAGE } from './page.ts';
import type { Player } from './player.ts';

const LOOPBACK = '127.0.0.1';

export interface ServerOptions {
  /** The run's title. */
  readonly name: string;
  readonly viewer: URL;
  /** 0 for any that is free. */
  readonly port: number;
}

/**
 * Serves the page at `/`, the run's events on a WebSocket at `/`, and the status and the commands
 * on one at `/control`. The library's own server would listen on every interface, and to any page.
 */
export async function serveInspector(player: Player, { name, viewer, port }: ServerOptions) {
  const server = createServer((request, response) => {
    if (!isFromOwnPage(request)) return response.writeHead(403).end('Forbidden\n');
    if (request.url !== '/') return response.writeHead(404).end('Not found\n');
    const headers = {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': "frame-ancestors 'none'",
    };
    return response.writeHead(200, headers).end(PAGE);
  });
  await once(server.listen(port, LOOPBACK), 'listening');

  const sockets = new WebSocketServer({
    server,
    maxPayload: 1 << 16,
    verifyClient: ({ req }, answer) => answer(isFromOwnPage(req), 403),
  });
  sockets.on('connection', (socket, { url }) => {
    socket.on('error', () => socket.terminate());
    if (url === '/control') control(socket, player, { name, viewer });
    else socket.on('close', player.join({ send: (message) => send(socket, message) }));
  });

  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    close(): void {
      for (const socket of sockets.clients) socket.close();
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Browsers name the page that asks, and other programs name none. The host stops DNS rebinding. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`),
  );
  return hosts.some((own) => host === own.host && (origin === undefined || origin === own.origin));
}

function control(socket: WebSocket, player: Player, heading: object): void {
  const report = () => void send(socket, JSON.stringify({ ...heading, ...player.status }));
  report();
  player.on('change', report);
  socket.on('close', () => player.off('change', report));
  socket.on('message', (word) => player.command(String(word)));
}

/** A socket that fails closes, which is all that the player needs to know. */
function send(socket: WebSocket, message: string): Promise<void> {
  return new Promise((resolve) => socket.send(message, () => resolve()));
}
