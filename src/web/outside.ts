import { LONGEST_TIMER } from '../convert/pipeline/stopper.js';
import { concatenate } from '../core/bytes.js';
import { messageOf, ScampiError } from '../core/diagnostics.js';
import { checkLimit, type Limits } from '../core/limits.js';
import { addressesAllowed, isWebUrl } from '../resources/allow-list.js';
import {
  failedWithStatus,
  fetchTimedOut,
  isSuccess,
  nameOfUrl,
  notAllowed,
  type Outside,
  type OutsidePolicy,
  Unavailable,
  unknownScheme,
} from '../resources/outside.js';
import type { Resource } from '../resources/resource.js';
import { fetchAnywhere, ownAddress } from './workerd.js';

/** Fetches what lies below `baseDir`, which is a URL here, and from the origins that `allow` names. */
export function webOutside(policy: OutsidePolicy): Outside {
  if (!policy.allow.every((entry) => 'origin' in entry)) {
    // `fetch` does not tell which address it connects to, so 'https://*' could not keep to public ones.
    throw new ScampiError(
      'invalid-option',
      "In scampi-pdf/web, allow takes only origins, such as 'https://cdn.example.com'.",
    );
  }
  const baseUrl = policy.baseDir === undefined ? undefined : folderUrl(policy.baseDir);
  // A server may take an escaped slash for a real one, and so climb out.
  const isBelowBase = (url: URL): boolean =>
    baseUrl !== undefined &&
    url.href.startsWith(baseUrl) &&
    !/%2f|%5c/i.test(url.pathname.slice(new URL(baseUrl).pathname.length));
  const ending = new AbortController();
  return {
    baseUrl,
    open(url, isRootRelative) {
      if (!isWebUrl(url)) throw unknownScheme(url);
      if (isBelowBase(url) || addressesAllowed(url, policy.allow) === 'any') return get(url, policy, ending.signal);
      const underBase = baseUrl && isRootRelative ? new URL(`.${url.pathname}${url.search}`, baseUrl) : undefined;
      if (underBase && isBelowBase(underBase)) return get(underBase, policy, ending.signal);
      throw notAllowed('it is neither below baseDir nor on an allowed host', url.origin);
    },
    close: () => ending.abort(),
  };
}

function folderUrl(baseDir: string): string {
  const page = ownAddress();
  const url = URL.canParse(baseDir, page) ? new URL(baseDir, page) : undefined;
  if (url && isWebUrl(url)) return url.origin + url.pathname.replace(/\/?$/, '/');
  throw new ScampiError('invalid-option', `In scampi-pdf/web, baseDir must be an http or https URL, not '${baseDir}'.`);
}

async function get(url: URL, policy: OutsidePolicy, ending: AbortSignal): Promise<Resource> {
  const { fetchTimeout, limits, headersFor } = policy;
  const name = nameOfUrl(url);
  const timeout = AbortSignal.timeout(Math.ceil(Math.min(fetchTimeout, LONGEST_TIMER)));
  try {
    // A browser hides where a redirect leads, so the policy could not judge it.
    const signal = AbortSignal.any([ending, timeout]);
    const response = await fetchAnywhere(url, {
      signal,
      redirect: 'manual',
      credentials: 'omit',
      headers: headersFor?.(url),
    });
    if (response.type === 'opaqueredirect' || response.headers.has('location')) throw new Error('it redirects');
    if (!isSuccess(response.status, response.headers.get('content-range'))) throw failedWithStatus(response.status);
    const bytes = await readBody(response, limits, name);
    return { url: url.href, name, bytes, mediaType: response.headers.get('content-type') ?? undefined };
  } catch (error) {
    // Whatever asked for it has failed already, and wants no warning.
    if (ending.aborted) throw new ScampiError('aborted', 'The conversion has ended.');
    if (error instanceof ScampiError) throw error;
    if (timeout.aborted) throw fetchTimedOut(fetchTimeout);
    throw new Unavailable('resource-failed', messageOf(error));
  }
}

async function readBody(response: Response, limits: Limits, name: string): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    checkLimit(limits, 'resourceBytes', size, name);
    chunks.push(part.value);
  }
  return concatenate(chunks);
}
