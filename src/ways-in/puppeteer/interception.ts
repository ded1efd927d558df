// `setRequestInterception` and Playwright's `route`: the program decides on each request.
import { ScampiError } from '../../core/diagnostics.js';
import { nodeHost } from '../../node/host.js';
import { needsBrowser } from './errors.js';

export type ResourceType = 'document' | 'stylesheet' | 'image' | 'font';

export interface Reply {
  status?: number;
  body?: string | Uint8Array;
  /** A file that holds the body. */
  path?: string;
  contentType?: string;
  headers?: Record<string, unknown>;
}

export interface Overrides {
  headers?: Record<string, string>;
  url?: string;
  method?: string;
  postData?: string;
}

/** The body that the program gave, or else the headers to fetch it with. */
export interface Decision {
  readonly body?: string | Uint8Array;
  readonly headers?: Record<string, string>;
}

/** Tells the program of a request, and waits for its decision if it has asked to make one. */
export type Ask = (url: URL, type: ResourceType, headers: Record<string, string>) => Promise<Decision>;

/** Serves as both Puppeteer's request and Playwright's route. */
export class HTTPRequest {
  /** Rejects if the program refuses the request. */
  readonly decision: Promise<Decision>;
  readonly #url: string;
  readonly #type: ResourceType;
  readonly #headers: Record<string, string>;
  #settle: ((outcome: Decision | Error) => void) | undefined;

  constructor(url: string, type: ResourceType, headers: Record<string, string>) {
    this.#url = url;
    this.#type = type;
    this.#headers = headers;
    this.decision = new Promise<Decision | Error>((settle) => {
      this.#settle = settle;
    }).then((outcome) => (outcome instanceof Error ? Promise.reject(outcome) : outcome));
    // The program may refuse before anything awaits the decision, which would be an unhandled rejection.
    this.decision.catch(() => {});
  }

  url(): string {
    return this.#url;
  }

  method(): string {
    return 'GET';
  }

  resourceType(): string {
    return this.#type;
  }

  headers(): Record<string, string> {
    return { ...this.#headers };
  }

  isNavigationRequest(): boolean {
    return this.#type === 'document';
  }

  isInterceptResolutionHandled(): boolean {
    return this.#settle === undefined;
  }

  request(): HTTPRequest {
    return this;
  }

  async continue({ headers, url = this.#url, method = 'GET', postData }: Overrides = {}): Promise<void> {
    if (url === this.#url && method === 'GET' && postData === undefined) return this.#decide({ headers });
    this.#decide(
      needsBrowser('Only the headers of a request can be changed. Fetch it yourself, and respond with that.'),
    );
  }

  async abort(_reason?: string): Promise<void> {
    this.#decide(new ScampiError('aborted', 'The program aborted the request.'));
  }

  async respond({ status = 200, path, body = '' }: Reply): Promise<void> {
    if (status >= 300) this.#decide(new ScampiError('file-error', `The program answered with status ${status}.`));
    else this.#decide({ body: path === undefined ? body : nodeHost.readFile(path) });
  }

  fulfill(reply: Reply = {}): Promise<void> {
    return this.respond(reply);
  }

  #decide(outcome: Decision | Error): void {
    this.#settle?.(outcome);
    this.#settle = undefined;
  }
}

export type UrlPattern = string | RegExp | ((url: URL) => boolean);
export type RouteHandler = (route: HTTPRequest, request: HTTPRequest) => unknown;

export interface Route {
  readonly pattern: UrlPattern;
  readonly handler: RouteHandler;
}

/** https://playwright.dev/docs/network#glob-url-patterns */
export function matchesUrl(pattern: UrlPattern, url: string, base: string | undefined): boolean {
  if (typeof pattern === 'function') return pattern(new URL(url));
  if (typeof pattern !== 'string') return url.search(pattern) >= 0;
  const glob = base && pattern.startsWith('/') ? new URL(base).origin + pattern : pattern;
  const source = glob
    .replace(/[.+?^$()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, (stars) => (stars.length > 1 ? '.*' : '[^/]*'))
    .replace(/\{([^{}]*)\}/g, (_, choices: string) => `(?:${choices.replaceAll(',', '|')})`);
  return new RegExp(`^${source}$`).test(url);
}
