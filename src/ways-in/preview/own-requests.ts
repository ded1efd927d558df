import type { IncomingHttpHeaders } from 'node:http';

/** Any port will do, since a tunnel may forward another one to ours. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Whether a request comes from the preview's own page, from the address bar, or from a program that is no browser.
 * Any site that is open in the browser can send requests to loopback, and the pages may show a customer's data.
 */
export function isOwnRequest({ host = '', origin, 'sec-fetch-site': site }: IncomingHttpHeaders): boolean {
  // A site that points its own name at 127.0.0.1 (DNS rebinding) is of the same origin, and only this gives it away.
  if (!LOOPBACK_HOST.test(host)) return false;
  if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) return false;
  // Images, frames and scripts send no Origin. https://w3c.github.io/webappsec-fetch-metadata/#sec-fetch-site-header
  return site === undefined || site === 'same-origin' || site === 'none';
}
