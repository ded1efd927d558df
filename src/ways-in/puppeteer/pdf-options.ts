// The options of `page.pdf()`, as those of `htmlToPdf`.
// https://pptr.dev/api/puppeteer.pdfoptions
import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { type Format, format, length, PLAYWRIGHT_FORMATS, paperOf } from './paper.js';
import { bandsOf, type PrintFacts } from './templates.js';

export type PaperFormat = Format | Uppercase<Format> | Capitalize<Format>;

/** A number is pixels. A text may end in `px`, `in`, `cm` or `mm`. */
export interface PDFMargin {
  top?: string | number;
  right?: string | number;
  bottom?: string | number;
  left?: string | number;
}

export interface PDFOptions {
  /** Letter by default. It wins over `width` and `height`. */
  format?: PaperFormat;
  width?: string | number;
  height?: string | number;
  landscape?: boolean;
  /** None by default. `@page` wins over it. */
  margin?: PDFMargin;
  /** Lets `@page` choose the paper. By default its page is fitted to ours. */
  preferCSSPageSize?: boolean;
  /** From 0.1 to 2. */
  scale?: number;
  /** As in `'1-3, 5'`. */
  pageRanges?: string;
  printBackground?: boolean;
  /** Ignored, since Scampi paints no white behind a page. */
  omitBackground?: boolean;
  displayHeaderFooter?: boolean;
  /** Elements of class `date`, `title`, `url`, `pageNumber` and `totalPages` are filled in. */
  headerTemplate?: string;
  footerTemplate?: string;
  /** On by default in Puppeteer, and off in Playwright. */
  tagged?: boolean;
  outline?: boolean;
  /** A file to write, too. */
  path?: string;
  /** In milliseconds, with 0 for none. */
  timeout?: number;
  /** Fonts are always loaded first. */
  waitForFonts?: boolean;
}

const side = is.optional(length);
const flag = is.optional(is.boolean);

/** As in Puppeteer, unknown keys are ignored, and null counts as not given. */
function lenient<Table extends Record<string, is.Check<unknown>>>(table: Table): is.Check<is.Checked<Table>> {
  const check = is.shape(table);
  return (value, name) =>
    check(Object.fromEntries(Object.keys(table).map((key) => [key, Object(value)[key] ?? undefined])), name);
}

const checkOptions = lenient({
  format: (value, name) => (value ? format(value, name) : undefined),
  width: side,
  height: side,
  landscape: flag,
  margin: lenient({ top: side, right: side, bottom: side, left: side }),
  preferCSSPageSize: flag,
  scale: is.optional(
    is.satisfying<number>('a number from 0.1 to 2', (value) => typeof value === 'number' && value >= 0.1 && value <= 2),
  ),
  pageRanges: is.optional(is.text),
  printBackground: is.withDefault(is.boolean, false),
  displayHeaderFooter: flag,
  headerTemplate: is.optional(is.text),
  footerTemplate: is.optional(is.text),
  tagged: is.withDefault(is.boolean, true),
  outline: is.withDefault(is.boolean, false),
  timeout: is.optional((value, name) => (value === 0 ? undefined : is.positive(value, name))),
});

/** Gives plain JSON. `path` is left to the caller. */
export function fromPagePdf(options: PDFOptions = {}, facts: PrintFacts = {}): ConvertOptions {
  const settings = checkOptions(options, '');
  const { scale, pageRanges, printBackground, tagged, outline, timeout } = settings;
  return {
    paper: paperOf(settings),
    ...{ scale, pageRanges, printBackground, outline, timeout },
    // Chromium makes its outline from the tags.
    tagged: tagged || outline,
    ...(settings.displayHeaderFooter && bandsOf(settings.headerTemplate, settings.footerTemplate, facts)),
  };
}

/** Playwright's options, as Puppeteer would have to be given them. */
export function fromPlaywright(options: PDFOptions): PDFOptions {
  const size = options.format && PLAYWRIGHT_FORMATS[format(options.format, 'format')];
  const paper = size && { format: undefined, width: `${size[0]}in`, height: `${size[1]}in` };
  return { ...options, ...paper, tagged: options.tagged ?? false };
}
