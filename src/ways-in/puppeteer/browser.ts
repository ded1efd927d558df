// Browsers and their contexts. No process starts: they only hold pages, and what those share.
import { EventEmitter } from 'node:events';
import type { ConvertOptions } from '../../convert/options/options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { type Cookie, CookieJar, type CookieParam } from './cookies.js';
import { closedError } from './errors.js';
import type { RouteHandler, UrlPattern } from './interception.js';
import { Page } from './page.js';
import type { ContextOptions, Profile, Viewport } from './profile.js';

/** Options about a browser's process, such as `args` and `headless`, are ignored. */
export interface LaunchOptions {
  /** The origins and folders that pages may load from, besides where `goto` went. By default, every public host. */
  allow?: readonly string[];
  /** Further options of `htmlToPdf`, such as `onWarning`, `strict`, `fonts` or `pdfa`. */
  scampi?: Omit<ConvertOptions, 'allow' | 'requestHeaders'>;
  defaultViewport?: Viewport | null;
  [other: string]: unknown;
}

const PUBLIC_HOSTS = ['https://*', 'http://*'];
const DEFAULT_TIMEOUT = 30_000;
const VIEWPORTS = { puppeteer: { width: 800, height: 600 }, playwright: { width: 1280, height: 720 } };
const VERSION = 'Scampi';

export class BrowserContext extends EventEmitter {
  readonly #browser: Browser;
  readonly #profile: Profile;
  readonly #pages = new Set<Page>();
  #isClosed = false;

  constructor(browser: Browser, profile: Profile) {
    super();
    this.#browser = browser;
    this.#profile = profile;
  }

  async newPage(): Promise<Page> {
    if (this.#isClosed) throw closedError('browser or its context');
    const page = new Page(this, this.#profile, () => this.#pages.delete(page));
    this.#pages.add(page);
    this.emit('page', page);
    return page;
  }

  /** It is a promise in Puppeteer and a plain list in Playwright. A plain list works for both. */
  pages(): Page[] {
    return [...this.#pages];
  }

  browser(): Browser {
    return this.#browser;
  }

  async cookies(): Promise<Cookie[]> {
    return this.#profile.cookies.all;
  }

  async addCookies(cookies: readonly CookieParam[]): Promise<void> {
    for (const cookie of cookies) this.#profile.cookies.set(cookie);
  }

  setCookie(...cookies: CookieParam[]): Promise<void> {
    return this.addCookies(cookies);
  }

  async clearCookies(): Promise<void> {
    this.#profile.cookies.remove();
  }

  async setExtraHTTPHeaders(headers: Record<string, string>): Promise<void> {
    this.#profile.extraHTTPHeaders = headers;
  }

  async setOffline(offline: boolean): Promise<void> {
    this.#profile.offline = offline;
  }

  async route(pattern: UrlPattern, handler: RouteHandler): Promise<void> {
    this.#profile.routes = [{ pattern, handler }, ...this.#profile.routes];
  }

  setDefaultTimeout(timeout: number): void {
    this.#profile.timeout = timeout;
  }

  setDefaultNavigationTimeout(timeout: number): void {
    this.#profile.navigationTimeout = timeout;
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const page of this.pages()) await page.close();
    this.emit('close');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

export class Browser extends EventEmitter {
  readonly #tool: Profile['tool'];
  readonly #engine: ConvertOptions;
  readonly #viewport: Viewport | null;
  readonly #contexts = new Set<BrowserContext>();
  #default: BrowserContext | undefined;
  #isConnected = true;

  constructor(
    tool: Profile['tool'],
    { allow = PUBLIC_HOSTS, scampi, defaultViewport = VIEWPORTS[tool] }: LaunchOptions,
  ) {
    super();
    this.#tool = tool;
    // A browser finds the machine's fonts by name.
    this.#engine = { systemFonts: true, ...scampi, allow: [allow].flat() };
    this.#viewport = defaultViewport;
    settingsFrom(this.#engine);
  }

  /** In Playwright the page has a context of its own, which closes with it. */
  async newPage(options?: ContextOptions): Promise<Page> {
    if (this.#tool === 'puppeteer') return this.defaultBrowserContext().newPage();
    const context = this.#open(options);
    return (await context.newPage()).once('close', () => void context.close());
  }

  async newContext(options?: ContextOptions): Promise<BrowserContext> {
    return this.#open(options);
  }

  readonly createBrowserContext = this.newContext;
  readonly createIncognitoBrowserContext = this.newContext;

  defaultBrowserContext(): BrowserContext {
    this.#default ??= this.#open();
    return this.#default;
  }

  contexts(): BrowserContext[] {
    return [...this.#contexts];
  }

  readonly browserContexts = this.contexts;

  async pages(): Promise<Page[]> {
    return this.contexts().flatMap((context) => context.pages());
  }

  cookies(): Promise<Cookie[]> {
    return this.defaultBrowserContext().cookies();
  }

  setCookie(...cookies: CookieParam[]): Promise<void> {
    return this.defaultBrowserContext().addCookies(cookies);
  }

  version(): string {
    return VERSION;
  }

  async userAgent(): Promise<string> {
    return 'scampi-pdf';
  }

  /** Always null, since no browser runs. */
  process(): { pid?: number; kill(signal?: string): boolean } | null {
    return null;
  }

  get connected(): boolean {
    return this.#isConnected;
  }

  isConnected(): boolean {
    return this.#isConnected;
  }

  async close(): Promise<void> {
    if (!this.#isConnected) return;
    this.#isConnected = false;
    for (const context of this.contexts()) await context.close();
    this.emit('disconnected');
  }

  readonly disconnect = this.close;

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #open(options: ContextOptions = {}): BrowserContext {
    if (!this.#isConnected) throw closedError('browser');
    const context = new BrowserContext(this, {
      viewport: this.#viewport,
      ...options,
      tool: this.#tool,
      engine: this.#engine,
      cookies: new CookieJar(),
      routes: [],
      timeout: DEFAULT_TIMEOUT,
    });
    this.#contexts.add(context);
    return context.once('close', () => this.#contexts.delete(context));
  }
}
