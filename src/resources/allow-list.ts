/** An entry of the `allow` option. */
export type AllowEntry =
  | { readonly folder: string }
  | { readonly origin: string }
  /** Every public host under this scheme, such as `https:`. */
  | { readonly publicHosts: string };

/**
 * Returns undefined for a URL that is not a bare origin. A path is refused, since it would suggest a limit that is not
 * enforced.
 */
export function parseAllowEntry(entry: string): AllowEntry | undefined {
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(entry)) return { folder: entry };
  const wildcard = /^(https?:)\/\/\*\/?$/i.exec(entry);
  if (wildcard) return { publicHosts: wildcard[1].toLowerCase() };
  if (entry.includes('*') || !URL.canParse(entry)) return undefined;
  const url = new URL(entry);
  return isWebUrl(url) && url.href === `${url.origin}/` ? { origin: url.origin } : undefined;
}

export function isWebUrl(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'http:';
}

/** The addresses at which `url` may be fetched. An origin that the caller named is trusted wherever it is. */
export function addressesAllowed(url: URL, allow: readonly AllowEntry[]): 'any' | 'public' | 'none' {
  if (allow.some((entry) => 'origin' in entry && entry.origin === url.origin)) return 'any';
  return allow.some((entry) => 'publicHosts' in entry && entry.publicHosts === url.protocol) ? 'public' : 'none';
}
