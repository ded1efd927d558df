import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.js';

export interface BodyLimits {
  /** Bytes of one request's body. */
  readonly maxBody: number;
  /** Milliseconds in which the body must arrive, since it holds a place in the queue meanwhile. */
  readonly transferTimeout: number;
}

/** Milliseconds for which the rest of a refused body is read. */
const DISCARD_TIME = 5000;

export function expectMediaType(request: IncomingMessage, expected: string): void {
  const { 'content-type': type = '', 'content-encoding': coding = 'identity' } = request.headers;
  if (type.split(';')[0].trim().toLowerCase() !== expected)
    throw new Refusal('wrong-media-type', `The Content-Type must be ${expected}, not '${type}'.`);
  if (coding !== 'identity') throw new Refusal('wrong-media-type', `A body in the encoding '${coding}' is not read.`);
}

/** Reads a body into memory. A refused one is not destroyed, or the client would never see why. */
export function readRequestBody(request: IncomingMessage, { maxBody, transferTimeout }: BodyLimits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const settle = (refusal?: Refusal): void => {
      clearTimeout(timer);
      request.off('data', take).off('end', settle).off('close', leave);
      if (refusal) reject(refusal);
      else resolve(Buffer.concat(chunks));
    };
    const refuseSize = (): void =>
      settle(new Refusal('too-large', `The body is larger than ${maxBody} bytes, which --max-body sets.`));
    const take = (chunk: Buffer): void => {
      length += chunk.length;
      if (length > maxBody) refuseSize();
      else chunks.push(chunk);
    };
    const leave = (): void => settle(new Refusal('aborted', 'The client left before its body was whole.'));
    const timer = setTimeout(() => {
      const message = `The body did not arrive within ${transferTimeout} ms.`;
      settle(new Refusal('upload-timeout', message, { headers: { Connection: 'close' } }));
    }, transferTimeout);

    if (request.destroyed) leave();
    else if (Number(request.headers['content-length']) > maxBody) refuseSize();
    else request.on('data', take).on('end', settle).on('close', leave);
  });
}

/** Many clients read no answer until they have sent all. If the connection closed first, they would see a broken pipe. */
export function discardBody(request: IncomingMessage): Promise<void> {
  if (request.complete || request.destroyed) return Promise.resolve();
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(end, DISCARD_TIME);
    request.once('end', end).once('close', end).resume();
  });
}
