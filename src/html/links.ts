import type { Origin, Warn } from '../core/diagnostics.js';
import type { LinkTarget } from '../graphics/canvas.js';
import { attribute, type HtmlDocument } from './element.js';
import { elementsNamed } from './tag-index.js';

const SAFE_PROTOCOLS = new Set(['http:', 'https:', 'mailto:', 'tel:']);

/**
 * Where a link leads in the PDF. One to a script or a file is dropped with a warning. A relative one with no base
 * leads nowhere once the page has left its site, and is plain text.
 */
export function linkTarget(
  href: string,
  baseUrl: string | undefined,
  warn: Warn,
  origin?: Origin,
): LinkTarget | undefined {
  const address = href.trim();
  if (address === '' || address === '#') return undefined;
  if (address.startsWith('#')) return { anchor: percentDecoded(address.slice(1)) };
  const url =
    parseUrl(address) ?? parseUrl(address, baseUrl ?? (address.startsWith('//') ? 'https://host' : undefined));
  if (!url) return undefined;
  if (SAFE_PROTOCOLS.has(url.protocol)) return { url: url.href };
  const hint = 'Links may be http, https, mailto, tel or #id.';
  warn('link-dropped', `A ${url.protocol} link was dropped; its text still shows.`, { origin, hint });
  return undefined;
}

/** The `href` of the first `<base>` that has one, or else the document's own address. */
export function baseUrlOf(document: HtmlDocument): string | undefined {
  const { url } = document;
  const base = elementsNamed(document, 'base').find((element) => attribute(element, 'href') !== undefined);
  const href = (base && attribute(base, 'href')?.trim()) || undefined;
  return url === undefined ? href : (parseUrl(href ?? '', url)?.href ?? url);
}

function parseUrl(address: string, base?: string): URL | undefined {
  return URL.canParse(address, base) ? new URL(address, base) : undefined;
}

/** Text with a `%` that starts no escape is returned as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
