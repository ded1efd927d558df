import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ScampiError } from '../core/diagnostics.js';

/** Returns the server's URL. `subject` starts the error's message: "The service". */
export async function listen(
  server: Server,
  { host, port }: { host: string; port: number },
  subject: string,
): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const message = `${subject} cannot listen on port ${port} of ${host}: ${(error as Error).message}.`;
    throw new ScampiError('invalid-option', message, { cause: error });
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`;
}
