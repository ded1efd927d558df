// `--cookie-jar`: a file with one `Set-Cookie` value on each line. https://www.rfc-editor.org/rfc/rfc6265#section-5.4
import { existsSync } from 'node:fs';
import { nodeHost } from '../../node/host.js';

export interface Cookie {
  /** As `name=value`. */
  readonly pair: string;
  readonly domain: string;
  readonly path: string;
  readonly secure: boolean;
}

/** A jar that does not exist yet is empty. */
export function readCookieJar(path: string | undefined): Cookie[] {
  if (!path || !existsSync(path)) return [];
  const lines = new TextDecoder().decode(nodeHost.readFile(path)).split('\n');
  return lines.flatMap((line) => {
    const [pair, ...attributes] = line.split(';').map((part) => part.trim());
    const value = (name: string): string | undefined =>
      attributes.find((each) => each.split('=')[0].toLowerCase() === name)?.slice(name.length + 1);
    const domain = value('domain')?.replace(/^\./, '').toLowerCase();
    if (!pair.includes('=') || !domain || Date.parse(value('expires') ?? '') < Date.now()) return [];
    return { pair, domain, path: value('path') || '/', secure: value('secure') !== undefined };
  });
}

export function cookiesFor({ hostname, pathname, protocol }: URL, jar: readonly Cookie[]): string[] {
  const matches = ({ domain, path, secure }: Cookie): boolean =>
    `.${hostname}`.endsWith(`.${domain}`) &&
    `${pathname}/`.startsWith(path.replace(/\/?$/, '/')) &&
    (!secure || protocol === 'https:');
  return jar.filter(matches).map(({ pair }) => pair);
}
