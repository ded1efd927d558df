// How long an answer may be used again, by the rules for a shared cache.
// https://www.rfc-editor.org/rfc/rfc9111#name-freshness
import type { IncomingHttpHeaders } from 'node:http';
import type { Answer } from './http-get.js';

/** Seconds that an answer is fresh: where the server does not say, and at most. */
const USUAL_LIFETIME = 60;
const LONGEST_LIFETIME = 3600;
/** §4.2.2: a file that changed lately is likely to change again. */
const SHARE_OF_TIME_UNCHANGED = 0.1;

/** Errors and temporary redirects are never kept. */
const STORED_STATUSES = new Set([200, 203, 204, 301, 308]);

/** §5.2. Of a directive that is repeated, the first counts. */
function directivesOf(headers: IncomingHttpHeaders): Map<string, string> {
  const field = headers['cache-control'] ?? headers.pragma ?? '';
  const found = [...field.toLowerCase().matchAll(/([\w-]+)(?:\s*=\s*(?:"([^"]*)"|([^,\s]*)))?/g)];
  return new Map(found.reverse().map(([, name, quoted, bare]) => [name, quoted ?? bare ?? '']));
}

/** Whether the answer may serve any request but the one that it was made for. */
export function isShareable({ headers }: Answer): boolean {
  const directives = directivesOf(headers);
  return !directives.has('no-store') && !directives.has('private') && !headers.vary?.includes('*');
}

export function isStorable(answer: Answer): boolean {
  return STORED_STATUSES.has(answer.status) && isShareable(answer);
}

/** The time, as `Date.now` counts, at which a storable answer goes stale. */
export function staleTime({ headers, requestTime, responseTime }: Answer): number {
  const date = httpDate(headers.date) ?? responseTime;
  // §4.2.3
  const apparentAge = Math.max(0, responseTime - date);
  const correctedAge = 1000 * deltaSeconds(headers.age?.split(',')[0]) + (responseTime - requestTime);
  const left = lifetimeOf(headers, date) - Math.max(apparentAge, correctedAge);
  return responseTime + Math.min(left, 1000 * LONGEST_LIFETIME);
}

/** §4.2.1, in milliseconds. A value that cannot be read, such as `Expires: 0`, makes the answer stale. */
function lifetimeOf(headers: IncomingHttpHeaders, date: number): number {
  const directives = directivesOf(headers);
  if (directives.has('no-cache')) return 0;
  const maxAge = directives.get('s-maxage') ?? directives.get('max-age');
  if (maxAge !== undefined) return 1000 * deltaSeconds(maxAge);
  if (headers.expires !== undefined) return (httpDate(headers.expires) ?? date) - date;
  if (directives.has('must-revalidate')) return 0;
  const timeUnchanged = date - (httpDate(headers['last-modified']) ?? -Infinity);
  return Math.min(1000 * USUAL_LIFETIME, SHARE_OF_TIME_UNCHANGED * timeUnchanged);
}

function deltaSeconds(text = ''): number {
  return /^\d+$/.test(text) ? Math.min(Number(text), 2 ** 31) : 0;
}

/** RFC 9110 §5.6.7. `Date.parse` alone takes a bare number for a year, and a time with no zone as local. */
function httpDate(text = ''): number | undefined {
  if (!/\d\d:\d\d:\d\d/.test(text)) return undefined;
  const time = Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
  return Number.isNaN(time) ? undefined : time;
}

/** §4.3.1: the headers that ask whether a stored answer still holds. */
export function conditionsFor({ headers }: Answer): Record<string, string> {
  const { etag, 'last-modified': modified } = headers;
  return { ...(etag && { 'if-none-match': etag }), ...(modified && { 'if-modified-since': modified }) };
}

/** §4.3.4: the stored answer, with the headers and times of the 304 that confirmed it. */
export function freshened(stored: Answer, confirmation: Answer): Answer {
  const { age: _age, date: _date, ...lasting } = stored.headers;
  const headers = { ...lasting, ...confirmation.headers, 'content-type': lasting['content-type'] };
  return { ...confirmation, status: stored.status, body: stored.body, headers };
}
