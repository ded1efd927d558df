// `page.goto()`: from a URL to what the page holds.
import { STATUS_CODES } from 'node:http';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ConvertOptions } from '../../convert/options/options.js';
import { ScampiError } from '../../core/diagnostics.js';
import { fetchDocument } from '../../node/fetch-document.js';
import { nodeHost } from '../../node/host.js';
import { isWebUrl } from '../../resources/allow-list.js';
import { documentInDataUrl } from '../../resources/data-url.js';
import { type AnswerHead, nameOfUrl } from '../../resources/outside.js';
import type { CookieJar } from './cookies.js';
import { TimeoutError } from './errors.js';

/** What a page shows. */
export interface Content {
  readonly url: URL;
  /** The URL that the program asked for. A redirect may have led on from there. */
  readonly asked: URL;
  readonly html: string | Uint8Array;
  readonly encoding?: string;
  readonly head?: AnswerHead;
}

const BLANK_URL = new URL('about:blank');
export const BLANK: Content = { url: BLANK_URL, asked: BLANK_URL, html: '' };

export class HTTPResponse {
  readonly #content: Content;

  constructor(content: Content) {
    this.#content = content;
  }

  url(): string {
    return this.#content.url.href;
  }

  status(): number {
    return this.#content.head?.status ?? 200;
  }

  statusText(): string {
    return STATUS_CODES[this.status()] ?? '';
  }

  ok(): boolean {
    return this.status() < 300;
  }

  headers(): Record<string, string> {
    const entries = Object.entries(this.#content.head?.headers ?? {});
    return Object.fromEntries(entries.map(([name, value]) => [name, [value].flat().join('\n')]));
  }

  /** Empty unless the status is a success. */
  async buffer(): Promise<Buffer> {
    return Buffer.from(this.#content.html);
  }

  body(): Promise<Buffer> {
    return this.buffer();
  }

  async text(): Promise<string> {
    return String(await this.buffer());
  }
}

export function parseAddress(address: string, base: string | undefined): URL {
  if (URL.canParse(address, base)) return new URL(address, base);
  throw new ScampiError('invalid-input', 'page.goto() needs a whole URL. For a file, use pathToFileURL(path).href.');
}

export async function navigate(url: URL, options: ConvertOptions, cookies: CookieJar): Promise<Content> {
  if (isWebUrl(url)) return fetchPage(url, options, cookies);
  if (url.protocol === 'about:') return BLANK;
  if (url.protocol === 'data:') return { url, asked: url, html: documentInDataUrl(url.href) };
  // Programs go to a folder so that the HTML which they set next can load its files.
  const path = localPathOf(url);
  return { url, asked: url, html: nodeHost.isFolder(path) ? '' : nodeHost.readFile(path) };
}

function localPathOf(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw new ScampiError('invalid-input', 'page.goto() takes an http, https or data URL, or that of a local file.');
  }
}

/** As in a browser, a status such as 404 is returned as a response, and is not thrown. */
async function fetchPage(asked: URL, options: ConvertOptions, cookies: CookieJar): Promise<Content> {
  let last: Content = { url: asked, asked, html: '' };
  const start = performance.now();
  try {
    const fetched = await fetchDocument(asked.href, options, (url, head) => {
      last = { ...last, url, head };
      for (const header of [head.headers['set-cookie'] ?? []].flat()) cookies.receive(header, url);
    });
    return { ...last, html: fetched.html, encoding: fetched.options.encoding };
  } catch (error) {
    if ((last.head?.status ?? 0) >= 400) return last;
    const { fetchTimeout = Infinity } = options;
    if (performance.now() - start < fetchTimeout) throw error;
    throw new TimeoutError(`Loading ${nameOfUrl(asked)} took longer than the timeout of ${fetchTimeout} ms.`);
  }
}

/** The options that resolve a page's URLs, and let it load from where `goto` went. */
export function locationOptions({ url, asked }: Content, allow: readonly string[] = []): ConvertOptions {
  if (url.protocol === 'file:') {
    const path = localPathOf(url);
    return { allow, baseDir: nodeHost.isFolder(path) ? path : dirname(path) };
  }
  if (!isWebUrl(url)) return { allow };
  // A server chose where a redirect led, so that place is trusted no more than `allow` says.
  return { allow: [...allow, asked.origin], baseUrl: url.origin + url.pathname + url.search };
}
