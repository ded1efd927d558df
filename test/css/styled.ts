import type { SourcePlace } from '../../src/core/diagnostics.js';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import { pageStyles } from '../../src/css/cascade/page-styles.js';
import { styleDocument } from '../../src/css/cascade/style-document.js';
import { loadSheets } from '../../src/css/sheets/load-sheets.js';
import { attribute } from '../../src/html/element.js';
import { parseHtml } from '../../src/html/parse.js';

interface Setup {
  /** Sheets by their path below `file:///site/`. */
  files?: Record<string, string>;
  extraCss?: string[];
  width?: number;
  ch?: number;
  doctype?: string;
}

/** Runs the cascade on some HTML. */
export async function styled(html: string, setup: Setup = {}) {
  const { files = {}, extraCss = [], width = 720, ch = 8, doctype = '<!doctype html>' } = setup;
  const warnings: (SourcePlace & { code: string; message: string })[] = [];
  const warn = (code, message, details) => {
    if (warnings.every((known) => known.message !== message)) {
      warnings.push({ code, message, ...details?.origin?.locate() });
    }
  };
  const requested: string[] = [];
  const load = async (address: string) => {
    const url = new URL(address, 'file:///site/').href;
    const name = url.slice('file:///site/'.length);
    requested.push(name);
    return name in files ? { url, name, bytes: new TextEncoder().encode(files[name]) } : undefined;
  };
  const document = parseHtml(doctype + html, { dialect: 'html', limits: DEFAULT_LIMITS, warn });
  const options = { viewport: { width, height: 1000 }, fontUnits: () => ({ ex: 8, ch }), warn };
  const sheets = await loadSheets(document, { ...options, extraCss, loader: { load } });
  const result = styleDocument(document, sheets, options);
  const element = (id: string) => document.elements.find((candidate) => attribute(candidate, 'id') === id);
  return {
    result,
    sheets,
    warnings,
    requested,
    element,
    of: (id: string) => result.stylesOf(element(id)),
    page: pageStyles(sheets, result.stylesOf(document.root).style, options),
  };
}

/** The `order` that a sheet gives `<p id=a class=b>`: a property whose value names the winning declaration. */
export async function winner(css: string, setup: Setup = {}, attributes = '') {
  const { of } = await styled(`<style>${css}</style><div><p id=a class=b ${attributes}>`, setup);
  return of('a').style.order;
}
