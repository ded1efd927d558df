import { LONGEST_TIMER } from '../convert/pipeline/stopper.js';
import { sharedCache } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';
import { checkLimit } from '../core/limits.js';
import { addressesAllowed, isWebUrl } from '../resources/allow-list.js';
import { fetchTimedOut, nameOfUrl, notAllowed, type OutsidePolicy, Unavailable } from '../resources/outside.js';
import { isPublicAddress } from '../resources/public-address.js';
import type { Resource } from '../resources/resource.js';
import { reasonOf } from './files.js';
import { type Answer, httpGet } from './http-get.js';

const FETCHES_AT_ONCE = 16;
const MOST_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** Seconds that an answer is kept: where the server does not say, and at most. */
const USUAL_LIFETIME = 60;
const LONGEST_LIFETIME = 3600;

/** It holds single answers, with their addresses, so each conversion's own policy judges every step to a resource. */
const answers = sharedCache<string, { answer: Answer; expires: number }>(
  'fetches',
  ({ answer }, url) => answer.body.buffer.byteLength + url.length + 2000,
);

/** The fetches of one conversion. */
export class Fetcher {
  readonly #policy: OutsidePolicy;
  readonly #running = new Set<AbortController>();
  readonly #waiting: (() => void)[] = [];
  #closed = false;

  constructor(policy: OutsidePolicy) {
    this.#policy = policy;
  }

  async fetch(url: URL): Promise<Resource> {
    while (this.#running.size >= FETCHES_AT_ONCE) await new Promise<void>((resume) => this.#waiting.push(resume));
    // Whatever asked for it has failed already, and wants no warning.
    if (this.#closed) throw new ScampiError('aborted', 'The conversion has ended.');
    const { fetchTimeout } = this.#policy;
    const control = new AbortController();
    const timer = setTimeout(() => control.abort(), Math.min(fetchTimeout, LONGEST_TIMER));
    this.#running.add(control);
    try {
      return await this.#follow(url, control.signal);
    } catch (error) {
      if (this.#closed || error instanceof Unavailable || error instanceof ScampiError) throw error;
      throw control.signal.aborted ? fetchTimedOut(fetchTimeout) : new Unavailable('resource-failed', reasonOf(error));
    } finally {
      clearTimeout(timer);
      this.#running.delete(control);
      this.#waiting.shift()?.();
    }
  }

  close(): void {
    this.#closed = true;
    for (const control of this.#running) control.abort();
    for (const resume of this.#waiting.splice(0)) resume();
  }

  async #follow(first: URL, signal: AbortSignal): Promise<Resource> {
    let url = first;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const { status, headers, body } = await this.#ask(url, signal);
      if (status === 200)
        return { url: url.href, name: nameOfUrl(url), bytes: body, mediaType: headers['content-type'] };
      if (!REDIRECTS.has(status) || headers.location === undefined) {
        throw new Unavailable('resource-failed', `the server answered with status ${status}`);
      }
      url = new URL(headers.location, url);
      if (!isWebUrl(url)) throw new Unavailable('resource-refused', `it redirects to a ${url.protocol} URL`);
    }
    throw new Unavailable('resource-failed', `it redirects more than ${MOST_REDIRECTS} times`);
  }

  async #ask(url: URL, signal: AbortSignal): Promise<Answer> {
    const { allow, limits } = this.#policy;
    const allowed = addressesAllowed(url, allow);
    if (allowed === 'none') throw notAllowed('it redirects to a host that is not allowed', url.origin);
    const checkAddress = (address: string): void => {
      if (allowed === 'public' && !isPublicAddress(address)) {
        throw notAllowed(`${url.host} is not at a public address`, url.origin);
      }
    };
    const cached = answers.get(url.href);
    if (cached && cached.expires > Date.now()) {
      checkAddress(cached.answer.address);
      return cached.answer;
    }
    const checkSize = (bytes: number): void => checkLimit(limits, 'resourceBytes', bytes, nameOfUrl(url));
    const answer = await httpGet(url, { signal, checkAddress, checkSize });
    const lifetime = lifetimeOf(answer);
    if (lifetime > 0) answers.set(url.href, { answer, expires: Date.now() + 1000 * lifetime });
    return answer;
  }
}

function lifetimeOf({ status, headers }: Answer): number {
  const directives = headers['cache-control'] ?? '';
  if ((status !== 200 && !REDIRECTS.has(status)) || /no-store|no-cache|private/i.test(directives)) return 0;
  return Math.min(LONGEST_LIFETIME, Number(/max-age=(\d+)/i.exec(directives)?.[1] ?? USUAL_LIFETIME));
}
