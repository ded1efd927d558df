// As much of RFC 6265 as loading one page needs: https://www.rfc-editor.org/rfc/rfc6265#section-5.4
import { ScampiError } from '../../core/diagnostics.js';

export interface CookieParam {
  name: string;
  value: string;
  /** Gives the `domain` and the `path`, if they are left out. */
  url?: string;
  /** With a dot before it, the cookie goes to subdomains too. */
  domain?: string;
  path?: string;
  /** In seconds since 1970. */
  expires?: number;
  secure?: boolean;
  httpOnly?: boolean;
  sameSite?: string;
}

export interface Cookie extends CookieParam {
  domain: string;
  path: string;
}

export class CookieJar {
  #cookies: Cookie[] = [];

  get all(): Cookie[] {
    return this.#cookies.filter(({ expires = -1 }) => expires === -1 || expires * 1000 > Date.now());
  }

  /** `pageUrl` serves where the cookie has neither a URL nor a domain. */
  set({ url, ...given }: CookieParam, pageUrl = ''): void {
    const home = URL.canParse(url ?? pageUrl) ? new URL(url ?? pageUrl) : undefined;
    const domain = (given.domain || home?.hostname)?.toLowerCase();
    if (!domain) throw new ScampiError('invalid-option', `The cookie ${given.name} needs a url or a domain.`);
    const path = given.path || (!given.domain && home?.pathname.replace(/\/[^/]*$/, '')) || '/';
    this.remove({ name: given.name, domain, path });
    this.#cookies.push({ ...given, domain, path });
  }

  /** Removes the cookies that match every field that is given. */
  remove({ name, domain, path }: Partial<CookieParam> = {}): void {
    this.#cookies = this.#cookies.filter(
      (it) => (name ?? it.name) !== it.name || (domain ?? it.domain) !== it.domain || (path ?? it.path) !== it.path,
    );
  }

  /** Takes a `Set-Cookie` header. The cookie is kept for that host alone, since we know no public suffixes. */
  receive(header: string, url: URL): void {
    const [[name, value], ...rest] = header.split(';').map((part) => part.split(/=(.*)/s).map((it) => it.trim()));
    if (value === undefined) return;
    const attributes = new Map(rest.map(([key, text = '']) => [key.toLowerCase(), text]));
    const end = attributes.has('max-age')
      ? Date.now() + 1000 * Number(attributes.get('max-age'))
      : Date.parse(attributes.get('expires') ?? '');
    const expires = Number.isNaN(end) ? undefined : end / 1000;
    this.set({ name, value, url: url.href, path: attributes.get('path'), secure: attributes.has('secure'), expires });
  }

  sentTo({ hostname, pathname, protocol }: URL): Cookie[] {
    const isSecure = protocol === 'https:' || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);
    return this.all.filter(
      ({ domain, path, secure }) =>
        (domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain) &&
        `${pathname}/`.startsWith(path.endsWith('/') ? path : `${path}/`) &&
        (isSecure || !secure),
    );
  }
}
