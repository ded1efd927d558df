import { createServer } from 'node:http';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { ScampiError } from '../../core/diagnostics.js';
import { errorCode } from '../../node/files.js';
import { codeFolder } from '../../node/package-files.js';
import { listen } from '../listen.js';
import type { Preview } from './preview.js';
import { createRoutes } from './routes.js';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4000;
/** Without a port of its own, each further preview takes the next of this many. */
const DEFAULT_PORTS = 20;

/** Serves until the process ends. Returns the page's URL. */
export async function servePreview(preview: Preview, askedPort: number | undefined): Promise<string> {
  const server = createServer(getRequestListener(createRoutes(preview, join(codeFolder(), 'preview')).fetch));
  const ports =
    askedPort === undefined ? Array.from({ length: DEFAULT_PORTS }, (_, at) => DEFAULT_PORT + at) : [askedPort];
  for (const port of ports) {
    try {
      return await listen(server, { host: LOOPBACK, port }, 'The preview');
    } catch (error) {
      if (errorCode((error as Error).cause) !== 'EADDRINUSE') throw error;
    }
  }
  const message = `Port ${ports[0]} is in use. Name another with --port, or take any free one with --port 0.`;
  throw new ScampiError('invalid-option', message);
}
