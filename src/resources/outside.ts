import type { Limits } from '../core/limits.js';
import type { AllowEntry } from './allow-list.js';
import type { Resource } from './resource.js';

export interface OutsidePolicy {
  readonly baseDir: string | undefined;
  readonly allow: readonly AllowEntry[];
  readonly fetchTimeout: number;
  readonly limits: Limits;
}

/** The files and servers within one conversion's policy. `open` throws `Unavailable` for all others. */
export interface Outside {
  /** What the document's relative URLs resolve against. */
  readonly baseUrl: string | undefined;
  open(url: URL): Resource | Promise<Resource>;
  /** Ends the fetches that are still running. */
  close(): void;
}

/** Why a resource was not loaded. The message continues "The image logo.png was not loaded: ". */
export class Unavailable extends Error {
  readonly code: 'resource-refused' | 'resource-failed';
  readonly hint: string | undefined;

  constructor(code: Unavailable['code'], reason: string, hint?: string) {
    super(reason);
    this.code = code;
    this.hint = hint;
  }
}

/** A refusal that names the `allow` entry which would lift it. */
export function notAllowed(reason: string, entry: string): Unavailable {
  return new Unavailable('resource-refused', `${reason}. To load it, add '${entry}' to allow`);
}

export function unknownScheme(url: URL): Unavailable {
  return new Unavailable('resource-refused', `${url.protocol} URLs are not read`, 'Supply it by loadResource.');
}

export function fetchTimedOut(fetchTimeout: number): Unavailable {
  return new Unavailable('resource-failed', `it took longer than the fetchTimeout of ${fetchTimeout} ms`);
}

/** How messages name what is fetched: without a password or a query. */
export function nameOfUrl(url: URL): string {
  return url.origin + url.pathname;
}
