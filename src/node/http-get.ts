import { lookup } from 'node:dns';
import { get as getHttp, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** The address that was connected to. */
  readonly address: string;
  /** Unpacked. Empty unless the status is 200. */
  readonly body: Buffer;
}

/** Each check throws to end the request. */
export interface Guards {
  readonly signal: AbortSignal;
  checkAddress(address: string): void;
  checkSize(bytes: number): void;
}

const UNPACKERS = new Map<string | undefined, () => Transform>([
  ['gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** One request, with no redirect followed. No connection is opened to an address that fails its check. */
export async function httpGet(url: URL, guards: Guards): Promise<Answer> {
  const literal = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(literal)) guards.checkAddress(literal);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = {
      // A shared agent would hand this conversion a socket that was opened under another's policy.
      agent: false,
      lookup: guardedLookup(guards),
      signal: guards.signal,
      headers: { 'user-agent': 'scampi-pdf', accept: '*/*', 'accept-encoding': 'gzip, br' },
    };
    (url.protocol === 'https:' ? getHttps : getHttp)(url, options, resolve).on('error', reject);
  });
  try {
    const { statusCode: status = 0, headers } = response;
    const address = response.socket.remoteAddress ?? '';
    guards.checkAddress(address);
    return { status, headers, address, body: status === 200 ? await readBody(response, guards) : Buffer.alloc(0) };
  } finally {
    response.destroy();
  }
}

/** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
function guardedLookup(guards: Guards): LookupFunction {
  return (hostname, options, done) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      try {
        if (error) throw error;
        for (const { address } of found) guards.checkAddress(address);
      } catch (refusal) {
        return done(refusal as Error, '');
      }
      return options.all ? done(null, found) : done(null, found[0].address, found[0].family);
    });
  };
}

async function readBody(response: IncomingMessage, guards: Guards): Promise<Buffer> {
  guards.checkSize(Number(response.headers['content-length']) || 0);
  const unpacker = UNPACKERS.get(response.headers['content-encoding']?.toLowerCase());
  // The pipeline's errors come out of the loop below.
  const body: Readable = unpacker ? pipeline(response, unpacker(), () => {}) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    guards.checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
