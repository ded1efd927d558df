import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

type Answer = string | { status?: number; headers?: OutgoingHttpHeaders; body?: string | Buffer };

/** Serves these paths on loopback until the test ends. `asked` holds the headers of the last request for each path. */
export async function serveSite(paths: Record<string, Answer | ((headers: IncomingHttpHeaders) => Answer)>) {
  const asked: Record<string, IncomingHttpHeaders> = {};
  const server = createServer(({ url = '', headers }, response) => {
    asked[url] = headers;
    const found = paths[url] ?? { status: 404 };
    const given = typeof found === 'function' ? found(headers) : found;
    const answer = typeof given === 'string' ? { body: given } : given;
    const type = url.endsWith('.css') ? 'text/css' : url.endsWith('.svg') ? 'image/svg+xml' : 'text/html';
    response.writeHead(answer.status ?? 200, { 'content-type': type, ...answer.headers }).end(answer.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, asked };
}
