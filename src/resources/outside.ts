import type { Limits } from '../core/limits.js';
import type { AllowEntry } from './allow-list.js';
import type { Resource } from './resource.js';

export interface OutsidePolicy {
  readonly baseDir: string | undefined;
  readonly allow: readonly AllowEntry[];
  readonly fetchTimeout: number;
  readonly limits: Limits;
  /** Further request headers, by their names in lower case. It is asked anew at each redirect. */
  readonly headersFor?: (url: URL) => Readonly<Record<string, string>>;
  /** Hears each answer on Node, also a redirect or a failure. */
  readonly onAnswer?: (url: URL, answer: AnswerHead) => void;
}

export interface AnswerHead {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
}

/** The files and servers within one conversion's policy. `open` throws `Unavailable` for all others. */
export interface Outside {
  /** What the document's relative URLs resolve against. */
  readonly baseUrl: string | undefined;
  /** `isRootRelative` says that the document wrote it as `/site.css`, which may mean a file under `baseDir`. */
  open(url: URL, isRootRelative?: boolean): Resource | Promise<Resource>;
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

/** Whether an answer holds the whole resource. No range is ever asked for, but some servers send all as one. */
export function isSuccess(status: number, contentRange: string | null | undefined): boolean {
  if (status !== 206) return status >= 200 && status < 300;
  const range = /^bytes 0-(\d+)\/(\d+)$/i.exec(contentRange ?? '');
  return range !== null && Number(range[1]) + 1 === Number(range[2]);
}

export function failedWithStatus(status: number): Unavailable {
  return new Unavailable('resource-failed', `the server answered with status ${status}`);
}

export function fetchTimedOut(fetchTimeout: number): Unavailable {
  return new Unavailable('resource-failed', `it took longer than the fetchTimeout of ${fetchTimeout} ms`);
}

/** How messages name what is fetched: without a password or a query. */
export function nameOfUrl(url: URL): string {
  return url.origin + url.pathname;
}
