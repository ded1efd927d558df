// What a program has said about how its pages load and print.
import type { ConvertOptions } from '../../convert/options/options.js';
import { basicAuthorization } from '../../core/basic-authorization.js';
import { isWebUrl } from '../../resources/allow-list.js';
import type { CookieJar } from './cookies.js';
import type { Route } from './interception.js';

export interface Viewport {
  width: number;
  height: number;
  deviceScaleFactor?: number;
  isMobile?: boolean;
  isLandscape?: boolean;
  hasTouch?: boolean;
}

export interface Credentials {
  username: string;
  password: string;
  origin?: string;
}

/** Playwright's options for a context. Others are passed over. */
export interface ContextOptions {
  baseURL?: string;
  extraHTTPHeaders?: Record<string, string>;
  httpCredentials?: Credentials;
  javaScriptEnabled?: boolean;
  locale?: string;
  offline?: boolean;
  timezoneId?: string;
  userAgent?: string;
  viewport?: Viewport | null;
  [other: string]: unknown;
}

/**
 * A page's profile has its context's profile as its prototype, so the page inherits each setting that it has not
 * changed.
 */
export interface Profile extends ContextOptions {
  readonly tool: 'puppeteer' | 'playwright';
  /** The options of `htmlToPdf` that `launch` was given. */
  readonly engine: ConvertOptions;
  readonly cookies: CookieJar;
  /** The latest first. */
  routes: readonly Route[];
  timeout: number;
  navigationTimeout?: number;
}

/** `home` is where `goto` went. Only that, and an origin that `allow` names, gets the password. */
export function headersFor(url: URL, profile: Profile, home: URL): Record<string, string> {
  const { userAgent, locale, httpCredentials: credentials, extraHTTPHeaders = {} } = profile;
  const headers: Record<string, string> = {};
  if (userAgent) headers['user-agent'] = userAgent;
  if (locale) headers['accept-language'] = locale;
  const cookies = profile.cookies.sentTo(url);
  if (cookies.length > 0) headers.cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  const trusted = credentials?.origin ? [credentials.origin] : [home.href, ...(profile.engine.allow ?? [])];
  if (credentials && isWebUrl(url) && trusted.some((it) => URL.canParse(it) && new URL(it).origin === url.origin)) {
    headers.authorization = basicAuthorization(`${credentials.username}:${credentials.password}`);
  }
  for (const [name, value] of Object.entries(extraHTTPHeaders)) headers[name.toLowerCase()] = value;
  return headers;
}
