// The Time-Stamp Protocol over HTTP: https://www.rfc-editor.org/rfc/rfc3161#section-2.4
import { sha256 } from '@noble/hashes/sha2.js';
import { basicAuthorization } from '../../core/basic-authorization.js';
import { concatenate } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import { childrenOf, compareBytes, decode, encode, sequence, Tag } from './der.js';
import { SHA_256, VERSION_1 } from './signed-data.js';

/** Granted, and granted with modifications. */
const GRANTED = [0, 1];
const WITH_CERTIFICATE = encode(Tag.boolean, Uint8Array.of(0xff));
const LONGEST_REPLY = 65_536;

/** Gets the token which proves that the signature existed by now. `timeout` is in milliseconds. */
export async function fetchTimestamp(server: string, signature: Uint8Array, timeout: number): Promise<Uint8Array> {
  const url = new URL(server);
  const digest = sha256(signature);
  // The first byte keeps the number positive, and in its shortest form.
  const nonce = encode(Tag.integer, Uint8Array.of(1), crypto.getRandomValues(new Uint8Array(8)));
  const request = sequence(VERSION_1, sequence(SHA_256, encode(Tag.octetString, digest)), nonce, WITH_CERTIFICATE);
  try {
    return tokenIn(await post(url, request, timeout), digest, nonce);
  } catch (error) {
    // Only the origin is named, since the rest of the address may hold a password.
    throw new ScampiError('signing-failed', `The timestamp server ${url.origin} ${problemOf(error, timeout)}.`);
  }
}

/** Its message goes on from "The timestamp server". */
class BadReply extends Error {}

function problemOf(error: unknown, timeout: number): string {
  if (error instanceof BadReply) return error.message;
  const { name, cause } = error as { name?: string; cause?: { code?: string } };
  if (name === 'TimeoutError') return `did not answer within ${timeout} ms`;
  return `cannot be reached${cause?.code ? ` (${cause.code})` : ''}`;
}

async function post(url: URL, request: Uint8Array, timeout: number): Promise<Uint8Array> {
  const headers: Record<string, string> = { 'content-type': 'application/timestamp-query' };
  const credentials = decodeURIComponent(`${url.username}:${url.password}`);
  if (credentials !== ':') headers.authorization = basicAuthorization(credentials);
  const response = await fetch(url.origin + url.pathname + url.search, {
    method: 'POST',
    headers,
    body: new Uint8Array(request),
    redirect: 'manual',
    signal: AbortSignal.timeout(Math.min(Math.ceil(timeout), 2 ** 31 - 1)),
  });
  const reader = response.body?.getReader();
  try {
    if (!response.ok || !reader) throw new BadReply(`answered with status ${response.status}`);
    let reply: Uint8Array = new Uint8Array();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      reply = concatenate([reply, part.value]);
      if (reply.length > LONGEST_REPLY) throw new BadReply('sent a reply that is too long for a timestamp');
    }
    return reply;
  } finally {
    await reader?.cancel();
  }
}

function tokenIn(reply: Uint8Array, digest: Uint8Array, nonce: Uint8Array): Uint8Array {
  try {
    const [statusInfo, token] = childrenOf(decode(reply));
    const [status] = childrenOf(statusInfo)[0].content;
    if (!GRANTED.includes(status)) throw new BadReply(`refused the request, with status ${status}`);
    const [, , encapsulated] = childrenOf(decode(childrenOf(token)[1].content));
    const [, , imprint, , ...rest] = childrenOf(decode(decode(childrenOf(encapsulated)[1].content).content));
    const isOurs = compareBytes(childrenOf(imprint)[1].content, digest) === 0;
    if (isOurs && rest.some(({ whole }) => compareBytes(whole, nonce) === 0)) return token.whole;
    throw new BadReply('sent the timestamp of another request');
  } catch (error) {
    throw error instanceof BadReply ? error : new BadReply('sent something that is not a timestamp');
  }
}
