// Keeps connections alive, and opens none to an address that fails its check.
// This rests on Node's own client: undici needs a newer Node than Scampi does, and `fetch` takes no look-up without it.
import { type LookupAddress, type LookupAllOptions, lookup } from 'node:dns';
import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { isPublicAddress } from '../../resources/public-address.js';

/** Twice what one conversion fetches at once, so that one whose fetches hang does not hold up the others. */
export const CONNECTIONS_PER_HOST = 32;
/** Milliseconds. Many servers hang up after five seconds. */
const LONGEST_IDLE_TIME = 4000;

/** The addresses that a request may go to. */
export type Reach = 'any' | 'public';

export interface Network {
  lookup(host: string, options: LookupAllOptions, done: (error: Error | null, found: LookupAddress[]) => void): void;
  isPublic(address: string): boolean;
}

export const SYSTEM_NETWORK: Network = { lookup, isPublic: isPublicAddress };

export class NotPublic extends Error {}

/** Each reach has its own connections, so one that was opened with no check never serves a request that needs it. */
export class Connections {
  readonly #network: Network;
  readonly #agents = new Map<string, HttpAgent>();

  constructor(network = SYSTEM_NETWORK) {
    this.#network = network;
  }

  /** An idle connection of the agent does not keep the process alive. */
  agentFor(url: URL, reach: Reach): HttpAgent {
    // Node looks up only names.
    const literal = url.hostname.replace(/^\[|\]$/g, '');
    if (isIP(literal) && !this.#admits(literal, reach)) throw new NotPublic();
    const key = `${reach} ${url.protocol}`;
    let agent = this.#agents.get(key);
    if (agent === undefined) {
      agent = new (url.protocol === 'https:' ? HttpsAgent : HttpAgent)({
        keepAlive: true,
        maxSockets: CONNECTIONS_PER_HOST,
        timeout: LONGEST_IDLE_TIME,
        lookup: this.#checkedLookup(reach),
      });
      this.#agents.set(key, agent);
    }
    return agent;
  }

  #admits(address: string, reach: Reach): boolean {
    return reach === 'any' || this.#network.isPublic(address);
  }

  /** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
  #checkedLookup(reach: Reach): LookupFunction {
    return (host, options, done) => {
      this.#network.lookup(host, { ...options, all: true }, (error, found) => {
        if (error) done(error, '');
        else if (!found.every(({ address }) => this.#admits(address, reach))) done(new NotPublic(), '');
        else if (options.all) done(null, found);
        else done(null, found[0].address, found[0].family);
      });
    };
  }
}
