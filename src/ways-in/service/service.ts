import { createServer, type ServerResponse } from 'node:http';
import { Server as NetServer } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { listen } from '../listen.js';
import { Converter, type ConverterSettings } from './converter.js';
import { isOpen } from './credentials.js';
import { createRoutes, type RouteSettings } from './routes.js';

export interface ServiceSettings extends ConverterSettings, RouteSettings {
  readonly host: string;
  readonly port: number;
}

export interface Service {
  /** Takes no more requests, and resolves when those in hand have their answers. */
  stop(): Promise<void>;
}

/** Longer than the minute for which load balancers keep a connection, so that none sends a request as we close it. */
const KEEP_ALIVE = 65_000;

export async function startService(settings: ServiceSettings): Promise<Service> {
  const { log, transferTimeout } = settings;
  const converter = new Converter(settings);
  const unanswered = new Set<Promise<void>>();
  let isStopping = false;
  const app = createRoutes(converter, settings, () => isStopping);
  const server = createServer(
    // `readRequestBody` has the time limit for a request's body.
    { keepAliveTimeout: KEEP_ALIVE, requestTimeout: 0, headersTimeout: 60_000 },
    getRequestListener(async (request, bindings) => {
      const response = bindings.outgoing as ServerResponse;
      const sent: Promise<void> = untilSent(response).then(() => void unanswered.delete(sent));
      unanswered.add(sent);
      const answer = await app.fetch(request, bindings);
      if (isStopping) response.setHeader('Connection', 'close');
      // A client that stops reading would hold its PDF in memory, and the service from stopping.
      response.setTimeout(transferTimeout);
      return answer;
    }),
  );

  let url: string;
  try {
    await converter.tryOut();
    url = await listen(server, settings, 'The service');
  } catch (error) {
    await converter.close();
    throw error;
  }
  // This happens, for example, when no file descriptor is left for a connection.
  server.on('error', (error) => log('error', 'server', { cause: error.message }));
  log('info', 'listening', { url, threads: converter.threads });
  if (isOpen(settings.credentials) && !/^http:\/\/(127\.|\[::1\])/.test(url))
    log('warn', 'Anyone who can reach this address can use the service. Set SCAMPI_TOKEN.');

  async function stop(): Promise<void> {
    isStopping = true;
    log('info', 'stopping', { requests: unanswered.size });
    // The HTTP server's own `close` also drops the connections whose answers are still being sent.
    NetServer.prototype.close.call(server);
    for (const sent of unanswered) await sent;
    server.closeAllConnections();
    await converter.close();
    log('info', 'stopped');
  }

  return { stop };
}

/** Also watches the socket, since a pipelined response emits no `close` if the connection closes before its turn. */
function untilSent(response: ServerResponse): Promise<void> {
  const { socket } = response.req;
  return new Promise((resolve) => {
    const end = (): void => {
      socket.off('close', end);
      resolve();
    };
    response.once('close', end);
    socket.once('close', end);
  });
}
