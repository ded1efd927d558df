import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { serve } from './sandbox.js';

type Answer = string | { status?: number; headers?: OutgoingHttpHeaders; body?: string | Buffer };

/** Serves these paths on loopback until the test ends. `asked` holds the headers of the last request for each path. */
export async function serveSite(paths: Record<string, Answer | ((headers: IncomingHttpHeaders) => Answer)>) {
  const asked: Record<string, IncomingHttpHeaders> = {};
  const { origin } = await serve(({ url = '', headers }, response) => {
    asked[url] = headers;
    const found = paths[url] ?? { status: 404 };
    const given = typeof found === 'function' ? found(headers) : found;
    const answer = typeof given === 'string' ? { body: given } : given;
    const type = url.endsWith('.css') ? 'text/css' : url.endsWith('.svg') ? 'image/svg+xml' : 'text/html';
    response.writeHead(answer.status ?? 200, { 'content-type': type, ...answer.headers }).end(answer.body);
  });
  return { origin, asked };
}
