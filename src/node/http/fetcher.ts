// https://fetch.spec.whatwg.org/#http-redirect-fetch
import { LONGEST_TIMER } from '../../convert/pipeline/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';
import { addressesAllowed, isWebUrl } from '../../resources/allow-list.js';
import {
  failedWithStatus,
  fetchTimedOut,
  isSuccess,
  nameOfUrl,
  notAllowed,
  type OutsidePolicy,
  Unavailable,
} from '../../resources/outside.js';
import type { Resource } from '../../resources/resource.js';
import { errorCode, reasonOf } from '../files.js';
import { Client, type Request } from './client.js';
import { NotPublic } from './connections.js';
import type { Answer } from './http-get.js';

const FETCHES_AT_ONCE = 16;
const MOST_REDIRECTS = 20;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** What all the requests of one fetch share. */
type Wait = Pick<Request, 'signal' | 'onQueued'>;

const sharedClient = new Client();

/** The fetches of one conversion. It holds each step of them to that conversion's policy. */
export class Fetcher {
  readonly #policy: OutsidePolicy;
  readonly #client: Client;
  readonly #running = new Set<AbortController>();
  readonly #waiting: (() => void)[] = [];
  #closed = false;

  constructor(policy: OutsidePolicy, client = sharedClient) {
    this.#policy = policy;
    this.#client = client;
  }

  async fetch(url: URL): Promise<Resource> {
    while (this.#running.size >= FETCHES_AT_ONCE && !this.#closed) {
      await new Promise<void>((resume) => this.#waiting.push(resume));
    }
    // Whatever asked for it has failed already, and wants no warning.
    if (this.#closed) throw new ScampiError('aborted', 'The conversion has ended.');
    const { fetchTimeout } = this.#policy;
    const control = new AbortController();
    const deadline = startDeadline(fetchTimeout, control);
    this.#running.add(control);
    try {
      return await this.#follow(url, { signal: control.signal, onQueued: deadline.onQueued });
    } catch (error) {
      if (this.#closed || error instanceof Unavailable || error instanceof ScampiError) throw error;
      throw control.signal.aborted ? fetchTimedOut(fetchTimeout) : failure(error);
    } finally {
      deadline.cancel();
      this.#running.delete(control);
      this.#waiting.shift()?.();
    }
  }

  close(): void {
    this.#closed = true;
    for (const control of this.#running) control.abort();
    for (const resume of this.#waiting.splice(0)) resume();
  }

  async #follow(first: URL, wait: Wait): Promise<Resource> {
    let url = first;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const { status, headers, body } = await this.#ask(url, wait);
      this.#policy.onAnswer?.(url, { status, headers });
      if (isSuccess(status, headers['content-range'])) {
        return { url: url.href, name: nameOfUrl(url), bytes: body, mediaType: headers['content-type'] };
      }
      if (!REDIRECTS.has(status) || headers.location === undefined) throw failedWithStatus(status);
      url = redirectTarget(headers.location, url);
    }
    throw new Unavailable('resource-failed', `it redirects more than ${MOST_REDIRECTS} times`);
  }

  async #ask(url: URL, wait: Wait): Promise<Answer> {
    const { allow, limits, headersFor } = this.#policy;
    const reach = addressesAllowed(url, allow);
    if (reach === 'none') throw notAllowed('it redirects to a host that is not allowed', url.origin);
    try {
      return await this.#client.get({ ...wait, url, reach, limits, headers: headersFor?.(url) ?? {} });
    } catch (error) {
      throw error instanceof NotPublic ? notAllowed(`${url.host} is not at a public address`, url.origin) : error;
    }
  }
}

/**
 * Aborts after `timeout`. Time in the queue for a connection does not count while that queue moves, so that a busy
 * server's conversions do not lose their images to one another.
 */
function startDeadline(timeout: number, control: AbortController): Pick<Wait, 'onQueued'> & { cancel(): void } {
  const start = performance.now();
  const timesInQueue: (() => number)[] = [];
  const check = (): void => {
    const left = timesInQueue.reduce((end, time) => end + time(), start + timeout) - performance.now();
    if (left > 0) timer = setTimeout(check, Math.min(left, LONGEST_TIMER));
    else control.abort();
  };
  let timer = setTimeout(check, Math.min(timeout, LONGEST_TIMER));
  return {
    onQueued(lastMove) {
      const queued = performance.now();
      timesInQueue.push(() => Math.max(0, lastMove() - queued));
    },
    cancel: () => clearTimeout(timer),
  };
}

function redirectTarget(location: string, from: URL): URL {
  // Node gives a character for each byte. Browsers escape those beyond ASCII, which keeps UTF-8 and all else whole.
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  if (!URL.canParse(escaped, from.href)) throw new Unavailable('resource-failed', 'it redirects to an invalid URL');
  const url = new URL(escaped, from);
  if (!isWebUrl(url)) throw new Unavailable('resource-refused', `it redirects to a ${url.protocol} URL`);
  return url;
}

function failure(error: unknown): Unavailable {
  const isUntrusted = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(errorCode(error) ?? '');
  const hint = 'To trust a certificate authority of your own, name its file in NODE_EXTRA_CA_CERTS.';
  return new Unavailable('resource-failed', reasonOf(error), isUntrusted ? hint : undefined);
}
