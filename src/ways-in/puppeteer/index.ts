// `scampi-pdf/puppeteer`: the part of Puppeteer and Playwright that makes PDFs. docs/migrating.md describes it.
/// <reference lib="esnext.disposable" preserve="true" />
import { Browser, type LaunchOptions } from './browser.js';

export { Browser, BrowserContext, type LaunchOptions } from './browser.js';
export type { Cookie, CookieParam } from './cookies.js';
export { TimeoutError } from './errors.js';
export type { HTTPRequest } from './interception.js';
export type { HTTPResponse } from './navigation.js';
export { Page, type WaitForOptions } from './page.js';
export type { PaperFormat, PDFMargin, PDFOptions } from './pdf-options.js';
export type { ContextOptions, Credentials, Viewport } from './profile.js';

/** As in Puppeteer, the browser starts with one blank page. */
export async function launch(options: LaunchOptions = {}): Promise<Browser> {
  const browser = new Browser('puppeteer', options);
  await browser.newPage();
  return browser;
}

/** It connects to nothing: the pages are made in this process. */
export function connect(options?: LaunchOptions): Promise<Browser> {
  return launch(options);
}

/** There is no executable. Programs only hand this back to `launch`. */
export function executablePath(): string {
  return '';
}

export function defaultArgs(_options?: object): string[] {
  return [];
}

async function launchPlaywright(options: LaunchOptions = {}): Promise<Browser> {
  return new Browser('playwright', options);
}

/** Playwright's spelling. */
export const chromium = {
  launch: launchPlaywright,
  connect: (_endpoint: string, options?: LaunchOptions): Promise<Browser> => launchPlaywright(options),
  connectOverCDP: (_endpoint: string, options?: LaunchOptions): Promise<Browser> => launchPlaywright(options),
  executablePath,
};

export default { launch, connect, executablePath, defaultArgs, chromium };
