import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { addressesAllowed, isWebUrl } from '../resources/allow-list.js';
import { notAllowed, type Outside, type OutsidePolicy, unknownScheme } from '../resources/outside.js';
import type { Resource } from '../resources/resource.js';
import { openFolder, readWithin } from './folders.js';
import type { Fetcher } from './http/fetcher.js';

/** `onPath` hears of each file that is asked for within the policy, whether or not it exists. */
export function nodeOutside(policy: OutsidePolicy, onPath?: (path: string) => void): Outside {
  const base = policy.baseDir === undefined ? undefined : openFolder(policy.baseDir, 'baseDir');
  const folders = policy.allow.flatMap((entry) => ('folder' in entry ? [openFolder(entry.folder, 'allow')] : []));
  if (base) folders.unshift(base);
  let fetcher: Promise<Fetcher> | undefined;

  async function fetch(url: URL): Promise<Resource> {
    if (addressesAllowed(url, policy.allow) === 'none') throw notAllowed('its host is not allowed', url.origin);
    fetcher ??= import('./http/fetcher.js').then(({ Fetcher }) => new Fetcher(policy));
    return (await fetcher).fetch(url);
  }

  return {
    baseUrl: base && pathToFileURL(base.path + sep).href,
    open(url) {
      if (url.protocol === 'file:') return readWithin(url, { base, folders, limits: policy.limits, onPath });
      if (isWebUrl(url)) return fetch(url);
      throw unknownScheme(url);
    },
    close: () => void fetcher?.then((started) => started.close()),
  };
}
