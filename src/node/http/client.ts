// Answers single requests for all conversions of a thread: from the cache, from a request in flight, or by a new one.
// https://www.rfc-editor.org/rfc/rfc9111#name-constructing-responses-from
import { sharedCache } from '../../core/caches.js';
import type { Limits } from '../../core/limits.js';
import { Connections, type Reach } from './connections.js';
import { conditionsFor, freshened, isShareable, isStorable, staleTime } from './freshness.js';
import { type Answer, type GetOptions, httpGet } from './http-get.js';

export interface Request {
  readonly url: URL;
  readonly reach: Reach;
  /** Beyond the usual ones. */
  readonly headers: Readonly<Record<string, string>>;
  readonly limits: Limits;
  /** Ends this caller's wait. The request itself ends when nobody waits for it. */
  readonly signal: AbortSignal;
  /** Gets a function that tells when the request last moved up in the queue for a connection. */
  onQueued(lastMove: () => number): void;
}

/** A request that is under way. Its times are those of `performance.now`. */
interface Flight {
  readonly answer: Promise<Answer>;
  readonly control: AbortController;
  readonly times: { turn?: number; sent?: number };
  waiters: number;
}

/** The flights to one origin. */
interface Traffic {
  readonly flights: Map<string | symbol, Flight>;
  lastAnswerTime: number;
}

/** It holds single answers, so each conversion's own policy judges every step to a resource. */
const stored = sharedCache<string, { readonly answer?: Answer; readonly staleTime: number }>(
  'fetches',
  ({ answer }, key) =>
    key.length + 2000 + (answer ? answer.body.buffer.byteLength + JSON.stringify(answer.headers).length : 0),
);

/**
 * Requests share an answer only if they have the same reach, so none gets round the check of addresses; and the same
 * headers, which is all that `Vary` can ask.
 */
function keyOf({ url, reach, headers }: Request): string {
  return `${reach} ${url.href.split('#')[0]} ${JSON.stringify(headers)}`;
}

export class Client {
  readonly #connections: Connections;
  readonly #traffic = new Map<string, Traffic>();

  constructor(connections = new Connections()) {
    this.#connections = connections;
  }

  async get(request: Request): Promise<Answer> {
    const key = keyOf(request);
    const askedTime = performance.now();
    // A flight fails at its own limit, which must not be another conversion's.
    let flightKey: string | symbol = `${request.limits.resourceBytes} ${key}`;
    for (;;) {
      request.signal.throwIfAborted();
      const known = stored.get(key);
      // §5.2.1.4: a request may ask that the server be heard.
      const mayReuse = request.headers['cache-control'] !== 'no-cache';
      if (mayReuse && known?.answer && known.staleTime > Date.now()) return known.answer;
      const traffic = this.#trafficTo(request.url);
      const joined = traffic.flights.get(flightKey);
      const flight = joined ?? this.#start(request, traffic, flightKey, known?.answer);
      request.onQueued(() => flight.times.turn ?? traffic.lastAnswerTime);
      const answer = await this.#waitFor(flight, request, flightKey);
      if (!joined) return answer;
      // An answer that is not fresh may be older than this request, unless it was asked for later. Then ask again.
      if (!isShareable(answer)) flightKey = Symbol('alone');
      else if ((flight.times.sent ?? 0) >= askedTime) return answer;
      else if (isStorable(answer) && staleTime(answer) > Date.now()) return answer;
    }
  }

  #trafficTo({ origin }: URL): Traffic {
    const traffic = this.#traffic.get(origin) ?? { flights: new Map(), lastAnswerTime: 0 };
    this.#traffic.set(origin, traffic);
    return traffic;
  }

  #start(request: Request, traffic: Traffic, flightKey: string | symbol, stale: Answer | undefined): Flight {
    const control = new AbortController();
    const times: Flight['times'] = {};
    const answer = this.#ask(request, stale, {
      signal: control.signal,
      onTurn: () => Object.assign(times, { turn: performance.now() }),
      onSent: () => Object.assign(times, { sent: performance.now() }),
    }).finally(() => {
      if (!control.signal.aborted) traffic.lastAnswerTime = performance.now();
      this.#forget(flight, request.url, flightKey);
    });
    const flight = { answer, control, times, waiters: 0 };
    traffic.flights.set(flightKey, flight);
    return flight;
  }

  #forget(flight: Flight, { origin }: URL, flightKey: string | symbol): void {
    const flights = this.#traffic.get(origin)?.flights;
    if (flights?.get(flightKey) === flight) flights.delete(flightKey);
    if (flights?.size === 0) this.#traffic.delete(origin);
  }

  #waitFor(flight: Flight, { url, signal }: Request, flightKey: string | symbol): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal.reason);
        if (--flight.waiters > 0) return;
        this.#forget(flight, url, flightKey);
        flight.control.abort();
      };
      flight.waiters++;
      signal.addEventListener('abort', leave);
      flight.answer.finally(() => signal.removeEventListener('abort', leave)).then(resolve, reject);
    });
  }

  async #ask(
    request: Request,
    stale: Answer | undefined,
    options: Pick<GetOptions, 'signal' | 'onTurn' | 'onSent'>,
  ): Promise<Answer> {
    const { url, reach, limits } = request;
    const agent = this.#connections.agentFor(url, reach);
    const headers = { ...request.headers, ...(stale && conditionsFor(stale)) };
    const given = await httpGet(url, { ...options, agent, headers, limits });
    const answer = stale && given.status === 304 ? freshened(stale, given) : given;
    if (isStorable(answer)) stored.set(keyOf(request), { answer, staleTime: staleTime(answer) });
    else if (stale) stored.set(keyOf(request), { staleTime: 0 });
    return answer;
  }
}
