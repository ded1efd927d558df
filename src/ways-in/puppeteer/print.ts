// All that a page has been told, as one call of `htmlToPdf`.

import { pathToFileURL } from 'node:url';
import { convert } from '../../convert/convert.js';
import type { Host } from '../../convert/host.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { ScampiError } from '../../core/diagnostics.js';
import { nodeHost } from '../../node/host.js';
import { collect, type PdfBuffer } from '../../node/html-to-pdf.js';
import { nameOfUrl } from '../../resources/outside.js';
import { needsBrowser, TimeoutError } from './errors.js';
import type { Ask, Decision } from './interception.js';
import { isMadeByScripts } from './markup.js';
import { type Content, locationOptions } from './navigation.js';
import { fromPagePdf, fromPlaywright, type PDFOptions } from './pdf-options.js';
import { headersFor, type Profile } from './profile.js';

interface Shown {
  readonly content: Content;
  readonly sheets: readonly string[];
  readonly media: ConvertOptions['media'];
}

const RESOURCE_TYPES = { sheet: 'stylesheet', image: 'image', font: 'font' } as const;
/** A browser that runs scripts does not show `<noscript>`. */
const HIDE_NOSCRIPT = 'noscript { display: none !important }';

export async function print(
  { content, sheets, media }: Shown,
  options: PDFOptions,
  profile: Profile,
  ask: Ask,
): Promise<PdfBuffer> {
  const { tool, engine, timeout, locale, timezoneId } = profile;
  const expectsScripts = profile.javaScriptEnabled !== false;
  requireAnswer(content);
  if (expectsScripts && isMadeByScripts(content, engine)) {
    throw needsBrowser(
      'The page is made by its scripts, which Scampi does not run, so the PDF would be empty. ' +
        'Render it to HTML on the server, and give that to page.setContent().',
    );
  }
  const given = { ...options, timeout: options.timeout ?? timeout };
  const facts = { url: addressShown(content.url), locale, timeZone: timezoneId, date: nodeHost.defaultDate() };
  const printing = fromPagePdf(tool === 'playwright' ? fromPlaywright(given) : given, facts);
  const chosen = Object.entries({ ...printing, media }).filter(([, value]) => value !== undefined);
  const all: ConvertOptions = {
    encoding: content.encoding,
    ...engine,
    ...Object.fromEntries(chosen),
    ...loadingOptions(content, profile, ask),
    css: [...sheets, engine.css ?? [], expectsScripts ? HIDE_NOSCRIPT : []].flat(),
  };
  const host: Host = { ...nodeHost, expectedWarnings: expectsScripts ? [] : ['script-ignored'] };
  try {
    // Empty input would give a warning, but here a blank page is allowed.
    return await collect(convert(content.html.length > 0 ? content.html : '<html>', all, host));
  } catch (error) {
    throw error instanceof ScampiError && error.code === 'timeout' ? new TimeoutError(error.message) : error;
  }
}

function requireAnswer({ url, head }: Content): void {
  if (!head || head.status < 400) return;
  throw new ScampiError(
    'file-error',
    `${nameOfUrl(url)} answered with status ${head.status}, so there is no page to print.`,
  );
}

/** The URL for a footer: without its password, and without the document that a `data:` URL holds. */
function addressShown(url: URL): string {
  return url.protocol === 'data:' ? 'data:' : Object.assign(new URL(url), { username: '', password: '' }).href;
}

function loadingOptions(content: Content, profile: Profile, ask: Ask): ConvertOptions {
  const { engine } = profile;
  const place = locationOptions(content, engine.allow);
  const baseDir = place.baseDir ?? engine.baseDir;
  const base = place.baseUrl ?? (baseDir && `${pathToFileURL(baseDir).href}/`);
  const changed = new Map<string, Decision['headers']>();
  return {
    ...place,
    requestHeaders: (url) => ({ ...headersFor(new URL(url), profile, content.asked), ...changed.get(url) }),
    async loadResource(written, kind) {
      // As in the loader, `//host/logo.png` means https.
      const address = written.replace(/^\/\//, 'https://');
      if (!URL.canParse(address, base)) return engine.loadResource?.(written, kind);
      const url = new URL(address, base);
      const { body, headers } = await ask(url, RESOURCE_TYPES[kind], headersFor(url, profile, content.asked));
      changed.set(url.href, headers);
      return body ?? engine.loadResource?.(written, kind);
    },
  };
}
