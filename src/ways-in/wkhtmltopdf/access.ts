// What one object may load. By default wkhtmltopdf lets an input read no file, not even one beside it, which `baseDir`
// cannot express.
import { existsSync, realpathSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import type { Host } from '../../convert/host.js';
import { basicAuthorization } from '../../core/basic-authorization.js';
import { ScampiError } from '../../core/diagnostics.js';
import { DEFAULT_LIMITS } from '../../core/limits.js';
import { percentDecoded } from '../../html/links.js';
import { type Folder, readWithin } from '../../node/folders.js';
import { nodeHost } from '../../node/host.js';
import { nodeOutside } from '../../node/outside.js';
import { type AllowEntry, isWebUrl, parseAllowEntry } from '../../resources/allow-list.js';
import { nameOfUrl, type Outside, type OutsidePolicy, Unavailable } from '../../resources/outside.js';
import type { Resource } from '../../resources/resource.js';
import { pathOfFileUrl } from './addresses.js';
import { type Cookie, cookiesFor } from './cookies.js';
import type { PageSettings } from './settings.js';

/** For wrappers that take no further flags: origins and paths, with commas between them. */
const ALLOW_VARIABLE = 'SCAMPI_WKHTMLTOPDF_ALLOW';
/** wkhtmltopdf waits for ever, and a server may take long to render a report. */
const FETCH_TIMEOUT = 120_000;

export class Access {
  readonly #settings: PageSettings;
  readonly #jar: readonly Cookie[];
  readonly #allowed: AllowEntry[] = [{ publicHosts: 'http:' }, { publicHosts: 'https:' }];
  readonly #paths: Folder[] = [];
  readonly #forDocuments: Outside;
  readonly #forResources: Outside;
  /** A header is laid out for each page, and its files are fetched once. */
  readonly #fetched = new Map<string, Resource | Promise<Resource>>();

  constructor(settings: PageSettings, jar: readonly Cookie[]) {
    this.#settings = settings;
    this.#jar = jar;
    for (const text of [...settings.allow, ...(process.env[ALLOW_VARIABLE]?.split(',') ?? [])]) this.#add(text.trim());
    const outside = (headersFor: OutsidePolicy['headersFor']): Outside =>
      nodeOutside({
        baseDir: undefined,
        allow: this.#allowed,
        fetchTimeout: FETCH_TIMEOUT,
        limits: DEFAULT_LIMITS,
        headersFor,
      });
    // One process may be asked for a page twice, and the page may have changed.
    this.#forDocuments = outside((url) => ({ 'cache-control': 'no-cache', ...this.#headersFor(url, true) }));
    this.#forResources = outside((url) => this.#headersFor(url, settings.propagatesHeaders));
  }

  /** Allows a URL that the caller named: that one file, or the whole of that origin. */
  trust(url: URL): void {
    if (isWebUrl(url)) this.#allowed.push({ origin: url.origin });
    else if (url.protocol === 'file:') this.#add(pathOfFileUrl(url));
  }

  async fetchDocument(url: URL): Promise<Resource> {
    this.trust(url);
    try {
      return await this.#forDocuments.open(url);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      throw new ScampiError('file-error', `Cannot fetch ${nameOfUrl(url)}: ${inFlagWords(error.message)}.`);
    }
  }

  /** The host for a document at this address. */
  hostAt(address: URL): Host {
    const open = (url: URL): Resource | Promise<Resource> =>
      url.protocol === 'file:' ? this.#read(url, address) : this.#fetch(url);
    return { ...nodeHost, outside: () => ({ baseUrl: address.href, open, close() {} }) };
  }

  close(): void {
    this.#forDocuments.close();
    this.#forResources.close();
  }

  /** As in wkhtmltopdf, a path that does not exist allows nothing, and is no error. */
  #add(text: string): void {
    const isFileUrl = text.startsWith('file:') && URL.canParse(text);
    const entry = isFileUrl ? { folder: pathOfFileUrl(new URL(text)) } : parseAllowEntry(text);
    if (!entry) throw new ScampiError('invalid-option', `--allow takes a path, or an origin with none, not '${text}'.`);
    if (!('folder' in entry)) this.#allowed.push(entry);
    else if (existsSync(entry.folder))
      this.#paths.push({ path: resolve(entry.folder), realPath: realpathSync.native(entry.folder) });
  }

  /** A page from the web gets only the files that `--allow` names. */
  #read(url: URL, from: URL): Resource {
    const path = pathOfFileUrl(url);
    const disk = parse(path).root;
    const isOpen = this.#settings.localFileAccess && from.protocol === 'file:' && !disk.startsWith('\\\\');
    const folders = isOpen ? [{ path: disk, realPath: disk }, ...this.#paths] : this.#paths;
    try {
      return { ...readWithin(url, { base: undefined, folders, limits: DEFAULT_LIMITS }), name: path };
    } catch (error) {
      if (!(error instanceof Unavailable) || error.code !== 'resource-refused' || isOpen) throw error;
      const flags = from.protocol === 'file:' ? '--allow, or pass --enable-local-file-access' : '--allow';
      throw new Unavailable('resource-refused', 'access to local files is blocked', `Name its folder with ${flags}.`);
    }
  }

  #fetch(url: URL): Resource | Promise<Resource> {
    const fetching = this.#fetched.get(url.href) ?? this.#forResources.open(url);
    this.#fetched.set(url.href, fetching);
    return fetching;
  }

  /**
   * The flags' cookies, password and headers name no domain, so they go only to the origins that the caller named, and
   * never to a third party.
   */
  #headersFor(url: URL, hasCustomHeaders: boolean): Record<string, string> {
    const { cookies, customHeaders, username, password = '' } = this.#settings;
    const headers: Record<string, string> = {};
    const pairs = cookiesFor(url, this.#jar);
    if (this.#allowed.some((entry) => 'origin' in entry && entry.origin === url.origin)) {
      pairs.push(...cookies.map(([name, value]) => `${name}=${percentDecoded(value)}`));
      if (username) headers.authorization = basicAuthorization(`${username}:${password}`);
      if (hasCustomHeaders) for (const [name, value] of customHeaders) headers[name.toLowerCase()] = value;
    }
    if (pairs.length > 0) headers.cookie = [headers.cookie ?? [], pairs].flat().join('; ');
    return headers;
  }
}

/** The engine's refusals name the option `allow`. This names the flag instead. */
export function inFlagWords(message: string): string {
  return message.replace(/add ('.*') to allow/, `pass --allow $1, or put it in ${ALLOW_VARIABLE}`);
}
