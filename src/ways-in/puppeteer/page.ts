// A page only notes what it is told. `pdf()` turns that into one call of `htmlToPdf`.
// https://pptr.dev/api/puppeteer.page
// https://playwright.dev/docs/api/class-page

import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { headerValues } from '../../convert/options/request-options.js';
import { ScampiError } from '../../core/diagnostics.js';
import { nodeHost } from '../../node/host.js';
import type { PdfBuffer } from '../../node/html-to-pdf.js';
import { writeWhole } from '../../node/write-whole.js';
import { isWebUrl } from '../../resources/allow-list.js';
import type { Browser, BrowserContext } from './browser.js';
import type { Cookie, CookieParam } from './cookies.js';
import { closedError, withinTime } from './errors.js';
import {
  type Ask,
  type Decision,
  HTTPRequest,
  matchesUrl,
  type RouteHandler,
  type UrlPattern,
} from './interception.js';
import { serialized, titleOf } from './markup.js';
import { BLANK, type Content, HTTPResponse, navigate, parseAddress } from './navigation.js';
import type { PDFOptions } from './pdf-options.js';
import { print } from './print.js';
import { type Credentials, headersFor, type Profile, type Viewport } from './profile.js';
import { ScriptlessPage } from './scriptless-page.js';

export interface WaitForOptions {
  /** In milliseconds, with 0 for none. */
  timeout?: number;
  /** Accepted and ignored. */
  waitUntil?: string | string[];
  referer?: string;
  signal?: AbortSignal;
}

const mediaType = is.optional(is.oneOf('screen', 'print'));

export class Page extends ScriptlessPage {
  readonly #context: BrowserContext;
  readonly #profile: Profile;
  /** Not an event listener, since programs call `removeAllListeners`. */
  readonly #onClose: () => void;
  #content = BLANK;
  #sheets: string[] = [];
  #media: ConvertOptions['media'];
  #intercepts = false;
  #isClosed = false;

  constructor(context: BrowserContext, shared: Profile, onClose: () => void) {
    super();
    this.#onClose = onClose;
    this.#context = context;
    this.#profile = Object.assign(Object.create(shared), { routes: [] });
  }

  /** As in a browser, the page keeps its URL. */
  async setContent(html: string, _options?: WaitForOptions): Promise<void> {
    if (typeof html !== 'string') {
      throw new ScampiError('invalid-input', `page.setContent() takes a string, not ${is.describeValue(html)}.`);
    }
    this.#show({ url: this.#content.url, asked: this.#content.asked, html });
  }

  async goto(address: string, options: WaitForOptions = {}): Promise<HTTPResponse | null> {
    this.#requireOpen();
    const profile = this.#profile;
    const url = parseAddress(address, profile.baseURL);
    const own = (to: URL): Record<string, string> => ({
      ...headersFor(to, profile, url),
      ...(options.referer && { referer: options.referer }),
    });
    const timeout = (options.timeout ?? profile.navigationTimeout ?? profile.timeout) || Infinity;
    const { body, headers }: Decision =
      url.protocol === 'about:'
        ? {}
        : await withinTime(this.#ask(url, 'document', own(url)), timeout, 'The handler of the request');
    const fetching: ConvertOptions = {
      ...profile.engine,
      fetchTimeout: timeout,
      requestHeaders: (to) => ({ ...own(new URL(to)), ...(to === url.href && headers) }),
    };
    const content =
      body === undefined ? await navigate(url, fetching, profile.cookies) : { url, asked: url, html: body };
    const response = content === BLANK ? null : new HTTPResponse(content);
    if (response) this.emit('response', response);
    this.#show(content);
    return response;
  }

  reload(options?: WaitForOptions): Promise<HTTPResponse | null> {
    return this.goto(this.#content.asked.href, options);
  }

  async addStyleTag({ content, path, url }: { content?: string; path?: string; url?: string }): Promise<void> {
    if ([content, path, url].filter((given) => given !== undefined).length !== 1) {
      throw new ScampiError('invalid-option', 'page.addStyleTag() takes exactly one of content, path and url.');
    }
    if (path !== undefined) this.#sheets.push(new TextDecoder().decode(nodeHost.readFile(path)));
    else this.#sheets.push(url === undefined ? is.text(content, 'content') : `@import ${JSON.stringify(url)};`);
  }

  async pdf(options: PDFOptions = {}): Promise<PdfBuffer> {
    const pdf = await this.#print(options);
    const { path } = options;
    if (path && this.#profile.tool === 'playwright') await mkdir(dirname(resolve(path)), { recursive: true });
    if (path) writeWhole(path, pdf);
    return pdf;
  }

  /** As in Puppeteer, the PDF is whole before the stream starts, so a failure rejects this call. */
  async createPDFStream(options: PDFOptions = {}): Promise<ReadableStream<Uint8Array>> {
    const pdf = await this.#print(options);
    return new ReadableStream({
      start(stream) {
        stream.enqueue(pdf);
        stream.close();
      },
    });
  }

  url(): string {
    return this.#content.url.href;
  }

  async content(): Promise<string> {
    return serialized(this.#content, this.#sheets);
  }

  async title(): Promise<string> {
    return titleOf(this.#content, this.#profile.engine);
  }

  async emulateMediaType(type?: string | null): Promise<void> {
    this.#media = mediaType(type ?? undefined, 'media');
  }

  /** Early versions of Puppeteer took the media type as a string. */
  async emulateMedia(options: string | { media?: string | null; [other: string]: unknown } = {}): Promise<void> {
    const media = typeof options === 'string' ? options : options?.media;
    if (media !== undefined || options === null) await this.emulateMediaType(media);
  }

  async emulateTimezone(timezoneId?: string): Promise<void> {
    this.#profile.timezoneId = timezoneId;
  }

  /** The paper decides the layout, as it does when a browser prints. */
  async setViewport(viewport: Viewport | null): Promise<void> {
    this.#profile.viewport = viewport;
  }

  viewport(): Viewport | null {
    return this.#profile.viewport ?? null;
  }

  readonly setViewportSize = this.setViewport;
  readonly viewportSize = this.viewport;

  /** With `false` the program expects no script to run, so nothing warns of them. */
  async setJavaScriptEnabled(enabled: boolean): Promise<void> {
    this.#profile.javaScriptEnabled = enabled;
  }

  isJavaScriptEnabled(): boolean {
    return this.#profile.javaScriptEnabled !== false;
  }

  setDefaultTimeout(timeout: number): void {
    this.#profile.timeout = timeout;
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#profile.navigationTimeout = timeout;
  }

  /** As in a browser, every host that the page loads from gets them. */
  async setExtraHTTPHeaders(headers: Record<string, string>): Promise<void> {
    const shared: Profile = Object.getPrototypeOf(this.#profile);
    this.#profile.extraHTTPHeaders = { ...shared.extraHTTPHeaders, ...headerValues(headers, 'headers') };
  }

  async setUserAgent(agent: string | { userAgent?: string }): Promise<void> {
    this.#profile.userAgent = typeof agent === 'string' ? agent : agent.userAgent;
  }

  async authenticate(credentials: Credentials | null): Promise<void> {
    this.#profile.httpCredentials = credentials ?? undefined;
  }

  async setOfflineMode(offline: boolean): Promise<void> {
    this.#profile.offline = offline;
  }

  async setCookie(...cookies: CookieParam[]): Promise<void> {
    for (const cookie of cookies) this.#profile.cookies.set(cookie, this.url());
  }

  async deleteCookie(...cookies: Partial<CookieParam>[]): Promise<void> {
    for (const cookie of cookies) this.#profile.cookies.remove(cookie);
  }

  async cookies(url = this.url()): Promise<Cookie[]> {
    return this.#profile.cookies.sentTo(new URL(url));
  }

  async setRequestInterception(intercepts: boolean): Promise<void> {
    this.#intercepts = intercepts;
  }

  async route(pattern: UrlPattern, handler: RouteHandler): Promise<void> {
    this.#profile.routes = [{ pattern, handler }, ...this.#profile.routes];
  }

  context(): BrowserContext {
    return this.#context;
  }

  readonly browserContext = this.context;

  browser(): Browser {
    return this.#context.browser();
  }

  isClosed(): boolean {
    return this.#isClosed;
  }

  async close(_options?: object): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#onClose();
    this.emit('close');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #requireOpen(): void {
    if (this.#isClosed) throw closedError('page');
  }

  #show(content: Content): void {
    this.#requireOpen();
    this.#content = content;
    this.#sheets = [];
    this.emit('domcontentloaded');
    this.emit('load');
  }

  #print(options: PDFOptions): Promise<PdfBuffer> {
    this.#requireOpen();
    return print(
      { content: this.#content, sheets: this.#sheets, media: this.#media },
      options,
      this.#profile,
      this.#ask,
    );
  }

  readonly #ask: Ask = async (url, type, headers) => {
    const { routes, baseURL, offline } = this.#profile;
    const shared: Profile = Object.getPrototypeOf(this.#profile);
    const request = new HTTPRequest(url.href, type, headers);
    const route = [...routes, ...shared.routes].find(({ pattern }) => matchesUrl(pattern, url.href, baseURL));
    const isHeard = this.emit('request', request);
    await route?.handler(request, request);
    const decision = route || (isHeard && this.#intercepts) ? await request.decision : {};
    if (offline && decision.body === undefined && isWebUrl(url))
      throw new ScampiError('file-error', 'The page is offline.');
    return decision;
  };
}
