import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import { getMimeType } from 'hono/utils/mime';
import { isOwnRequest } from './own-requests.js';
import type { Preview } from './preview.js';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};
/** pdf.js decodes some images with WebAssembly, and may give fonts as `data:` URLs. */
const PAGE_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; font-src data:; base-uri 'none'";
const RECONNECT_MILLISECONDS = 500;

/** `folder` holds the page's own files. No path of a request is ever looked for on the disk. */
export function createRoutes(preview: Preview, folder: string): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();

  app.use(async (context, next) => {
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    if (isOwnRequest(context.env.incoming.headers)) return next();
    return context.text('The preview refuses requests from other sites. Type its address into the address bar.', 403);
  });

  for (const file of readdirSync(folder)) {
    const bytes = new Uint8Array(readFileSync(join(folder, file)));
    const headers = {
      'Content-Type': getMimeType(file) ?? 'application/octet-stream',
      'Content-Security-Policy': PAGE_POLICY,
    };
    app.get(file === 'index.html' ? '/' : `/${file}`, (context) => context.body(bytes, 200, headers));
  }

  app.get('/preview.pdf', async (context) => {
    const pdf = await preview.pdf(context.req.query('outlines') !== undefined);
    if (!pdf) return context.text('There are no pages yet.', 404);
    return context.body(pdf as Uint8Array<ArrayBuffer>, 200, { 'Content-Type': 'application/pdf' });
  });

  app.get('/events', (context) =>
    streamSSE(context, async (stream) => {
      const unsubscribe = preview.subscribe(
        (state) => void stream.writeSSE({ data: JSON.stringify(state), retry: RECONNECT_MILLISECONDS }),
      );
      await new Promise((resolve) => context.env.outgoing.once('close', resolve));
      unsubscribe();
    }),
  );
  return app;
}
