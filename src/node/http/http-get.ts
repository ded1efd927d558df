// One request, with no redirect followed.
// https://www.rfc-editor.org/rfc/rfc9110#name-get
import { type Agent, get as getHttp, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { setImmediate } from 'node:timers/promises';
import { checkLimit, type Limits, limitError } from '../../core/limits.js';
import { isSuccess, nameOfUrl } from '../../resources/outside.js';
import { errorCode } from '../files.js';
import { ACCEPTED_CODINGS, unpack } from './content-coding.js';

/** As in Chromium. Node's own limit is 16 kB. */
const MOST_HEADER_BYTES = 256 * 1024;
const USUAL_HEADERS = { 'user-agent': 'scampi-pdf', accept: '*/*', 'accept-encoding': ACCEPTED_CODINGS };

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** Unpacked. Empty unless the status is a success. */
  readonly body: Buffer;
  /** When it was asked for and when its headers came, as `Date.now` counts. */
  readonly requestTime: number;
  readonly responseTime: number;
}

export interface GetOptions {
  readonly agent: Agent;
  readonly headers: Readonly<Record<string, string>>;
  readonly limits: Limits;
  readonly signal: AbortSignal;
  /** Called when the request need wait no longer for a connection to be free. */
  onTurn(): void;
  onSent(): void;
}

export async function httpGet(url: URL, options: GetOptions): Promise<Answer> {
  const requestTime = Date.now();
  const response = await send(url, options);
  const { statusCode: status = 0, headers } = response;
  const head = { status, headers, requestTime, responseTime: Date.now() };
  try {
    if (isSuccess(status, headers['content-range']))
      return { ...head, body: await readAndUnpack(response, url, options) };
    // A body that came with its headers is passed over, which saves the connection. No other is waited for.
    response.resume();
    await setImmediate();
    return { ...head, body: Buffer.alloc(0) };
  } finally {
    if (!response.readableEnded) response.destroy();
  }
}

function send(url: URL, options: GetOptions): Promise<IncomingMessage> {
  const { agent, signal } = options;
  const headers = { ...USUAL_HEADERS, ...options.headers };
  return new Promise((resolve, reject) => {
    // Browsers take headers that the strict parser refuses. That one guards a proxy, which passes messages on.
    const settings = { agent, signal, headers, maxHeaderSize: MOST_HEADER_BYTES, insecureHTTPParser: true };
    const request = (url.protocol === 'https:' ? getHttps : getHttp)(url, settings);
    let isPending = true;
    const settle = (finish: () => void): void => {
      if (isPending) finish();
      isPending = false;
    };
    // The default would drop all but the first thousand in silence.
    request.maxHeadersCount = 0;
    request.on('socket', options.onTurn).on('finish', options.onSent);
    request.on('response', (response) => settle(() => resolve(response)));
    request.on('error', (error) => {
      // RFC 9112 §9.3.1: the server may close a kept connection just as it is used again.
      const wasClosed = request.reusedSocket && ['ECONNRESET', 'EPIPE'].includes(errorCode(error) ?? '');
      settle(() => (wasClosed ? resolve(send(url, options)) : reject(error)));
    });
    request.on('close', () => settle(() => reject(new Error('the server hung up without an answer'))));
  });
}

async function readAndUnpack(response: IncomingMessage, url: URL, { limits }: GetOptions): Promise<Buffer> {
  const checkSize = (bytes: number): void => checkLimit(limits, 'resourceBytes', bytes, nameOfUrl(url));
  checkSize(Number(response.headers['content-length']) || 0);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of response) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw errorCode(error) === 'ECONNRESET' ? new Error(`the server aborted its answer after ${size} bytes`) : error;
  }
  const body = await unpack(Buffer.concat(chunks), response.headers['content-encoding'] ?? '', limits.resourceBytes);
  if (body === undefined) throw limitError(limits, 'resourceBytes', nameOfUrl(url));
  return body;
}
