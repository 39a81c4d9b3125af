import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError } from '../../core/input-error';
import { errorCode } from '../host/files/file-system';
import type { Host } from '../host/host';
import { screenFile } from './screen-files';

const LOOPBACK = '127.0.0.1';
/** Any port passes, so that a tunnel works. What matters is that no outside name is let in. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d{1,5})?$/;

/** Room for the largest tube sheet. */
const MAX_MESSAGE_BYTES = 32 * 2 ** 20;
/** A screen that is this many bytes behind misses states; at the second figure it is dropped. */
const SKIP_STATES_BYTES = 64 * 1024;
const DROP_SCREEN_BYTES = 64 * 2 ** 20;

interface PendantServer {
  /** With the token, which is all that stands between another local user and the arm. */
  url: string;
  close(): Promise<void>;
}

/** Serves the built screen from `folder` on loopback, and joins its sockets to the host. */
export async function startServer(
  host: Pick<Host, 'attach'>,
  folder: string,
  port: number,
): Promise<PendantServer> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer((request, response) => {
    void servePage(request, response, folder, token);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (maySpeakToHost(request, token)) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => attach(host, webSocket));
    } else {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    }
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const reason = errorCode(error) === 'EADDRINUSE' ? 'is in use' : 'may not be used';
    throw new InputError(`Port ${port} ${reason}. Choose another with --port, or leave it out.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const webSocket of sockets.clients) webSocket.terminate();
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Null unless the request names this machine: a page elsewhere can point its own name at us. */
function loopbackUrl({ headers, url = '' }: IncomingMessage): URL | null {
  if (!LOOPBACK_HOST.test(headers.host ?? '') || !url.startsWith('/')) return null;
  try {
    return new URL(`http://${headers.host}${url}`);
  } catch {
    return null;
  }
}

function hasToken(url: URL, token: string): boolean {
  const given = Buffer.from(url.searchParams.get('token') ?? '');
  return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
}

/** A browser always says which page is calling. A script says none, and needs only the token. */
function maySpeakToHost(request: IncomingMessage, token: string): boolean {
  const url = loopbackUrl(request);
  if (url?.pathname !== '/host') return false;
  return (request.headers.origin ?? url.origin) === url.origin && hasToken(url, token);
}

async function servePage(
  request: IncomingMessage,
  response: ServerResponse,
  folder: string,
  token: string,
): Promise<void> {
  const refuse = (status: number, text: string): void => {
    response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
  };
  const url = loopbackUrl(request);
  // Scripts, styles and fonts are no secret, and the page asks for them without the token.
  const isPage = url?.pathname === '/' || url?.pathname.endsWith('.html');
  if (!url || (isPage && !hasToken(url, token))) {
    return refuse(403, 'Open the whole address that Jogline printed, with its token.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Use GET.');
  const file = await screenFile(folder, url.pathname, `ws://${url.host}`);
  if (!file) return refuse(404, 'There is no such file.');
  response.writeHead(200, file.headers).end(file.body);
}

function attach(host: Pick<Host, 'attach'>, socket: WebSocket): void {
  const screen = host.attach((message) => {
    if (socket.bufferedAmount > DROP_SCREEN_BYTES) return socket.terminate();
    if (message.type === 'state' && socket.bufferedAmount > SKIP_STATES_BYTES) return;
    socket.send(JSON.stringify(message));
  });
  socket.on('message', (data: Buffer) => screen.receive(parseOrNull(data.toString())));
  socket.on('close', () => screen.close());
  socket.on('error', () => screen.close());
}

/** Text that is no JSON goes on as null, for the host to refuse like any other bad message. */
function parseOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
