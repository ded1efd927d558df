import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { pdfAnswer, refusalAnswer } from './answers.js';
import { type BodyLimits, discardBody, expectMediaType, readRequestBody } from './body.js';
import type { Converter } from './converter.js';
import { authorize, type Credentials } from './credentials.js';
import { parseForm } from './gotenberg/form.js';
import { jobFromForm } from './gotenberg/html-route.js';
import type { Job } from './job.js';
import { jobFromJson } from './json-request.js';
import type { Log } from './log.js';
import { METRICS_TYPE, Metrics } from './metrics.js';
import { Refusal, refusalFor } from './refusal.js';

export interface RouteSettings extends BodyLimits {
  readonly credentials: Credentials;
  readonly log: Log;
}

/** What a handler leaves for the log and the metrics. */
interface Exchange {
  Bindings: HttpBindings;
  Variables: { trace: string; route?: string; refusal?: Refusal; warnings?: readonly string[] };
}

type Handler = (context: Context<Exchange>) => Response | Promise<Response>;

const JSON_ROUTE = '/pdf';
const FORM_ROUTE = '/forms/chromium/convert/html';
/** Machines ask these every few seconds, which would drown the log. */
const PROBES = ['/health', '/metrics'];

export function createRoutes(converter: Converter, settings: RouteSettings, isStopping: () => boolean): Hono<Exchange> {
  const app = new Hono<Exchange>();
  const metrics = new Metrics();

  function route(method: 'GET' | 'POST', path: string, handler: Handler): void {
    app.all(path, (context) => {
      context.set('route', path);
      const methods = method === 'GET' ? ['GET', 'HEAD'] : [method];
      if (!methods.includes(context.req.method))
        throw new Refusal('wrong-method', `${path} takes ${method}.`, { headers: { Allow: methods.join(', ') } });
      if (path !== '/health') authorize(context.env.incoming.headers, settings.credentials);
      if (isStopping()) throw new Refusal('stopping', 'The service is stopping.', { headers: { 'Retry-After': '1' } });
      return handler(context);
    });
  }

  function converting(
    mediaType: string,
    toJob: (body: Buffer, request: IncomingMessage) => Job | Promise<Job>,
  ): Handler {
    return async (context) => {
      const { incoming } = context.env;
      expectMediaType(incoming, mediaType);
      const readJob = async (): Promise<Job> => toJob(await readRequestBody(incoming, settings), incoming);
      const converted = await converter.convert(readJob, context.req.raw.signal);
      context.set(
        'warnings',
        converted.warnings.map(({ code }) => code),
      );
      return pdfAnswer(converted, String(incoming.headers['gotenberg-output-filename'] || randomUUID()));
    };
  }

  app.use(async (context, next) => {
    const start = performance.now();
    const trace = context.req.header('Gotenberg-Trace')?.slice(0, 200) || randomUUID();
    context.set('trace', trace);
    context.env.outgoing.setHeader('Gotenberg-Trace', trace);
    await next();
    report(context, (performance.now() - start) / 1000, metrics, settings.log);
  });

  route('POST', JSON_ROUTE, converting('application/json', jobFromJson));
  route(
    'POST',
    FORM_ROUTE,
    converting('multipart/form-data', async (body, { headers }) =>
      jobFromForm(await parseForm(body, headers), headers),
    ),
  );
  route('GET', '/health', (context) => {
    // Gotenberg's clients look for the module that serves the form route under this name.
    const chromium = { status: 'up', timestamp: new Date().toISOString() };
    return context.json({ status: 'up', details: { chromium } });
  });
  route('GET', '/metrics', (context) => context.body(metrics.text(converter), 200, { 'Content-Type': METRICS_TYPE }));

  app.notFound((context) => {
    const message = `There is no route ${context.req.path}. To convert HTML, post to ${JSON_ROUTE} or ${FORM_ROUTE}.`;
    return refuse(new Refusal('not-found', message), context);
  });
  app.onError(refuse);
  return app;
}

async function refuse(error: unknown, context: Context<Exchange>): Promise<Response> {
  const refusal = refusalFor(error);
  context.set('refusal', refusal);
  if (refusal.code !== 'upload-timeout') await discardBody(context.env.incoming);
  return refusalAnswer(refusal, context.req.path === JSON_ROUTE ? 'json' : 'text');
}

/** Messages quote documents, so the log has only their codes, except for a fault of the service. */
function report(context: Context<Exchange>, seconds: number, metrics: Metrics, log: Log): void {
  const { trace, route = 'other', refusal, warnings } = context.var;
  const status = refusal?.status ?? 200;
  metrics.count({ route, status, error: refusal?.code, seconds, warnings });
  if (!refusal && PROBES.includes(route)) return;
  const cause = refusal?.cause;
  log(status >= 500 ? 'error' : refusal ? 'warn' : 'info', 'request', {
    trace,
    method: context.req.method,
    path: context.req.path,
    status,
    ms: Math.round(1000 * seconds),
    warnings: warnings && [...new Set(warnings)],
    error: refusal?.code,
    cause: cause instanceof Error ? cause.stack : cause,
  });
}
