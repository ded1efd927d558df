import { runInNewContext } from 'node:vm';
import type { ConvertOptions } from '../../../convert/options/options.js';
import { fromPagePdf, type PDFOptions } from '../../puppeteer/pdf-options.js';
import { badRequest } from '../refusal.js';
import type { Fields } from './fields.js';

const DEFAULT_MARGIN = 0.39;
/** Without a template, Chromium would print its own date, title and page number. */
const BLANK = '<html><head></head><body></body></html>';
/** Milliseconds. An ordinary header takes about one. */
const TEMPLATE_TIME = 1000;

/** Gotenberg hands these fields to Chromium's `printToPDF`, as Puppeteer does. Only the names and defaults differ. */
export function pageOptions(fields: Fields, uploads: ReadonlyMap<string, Uint8Array>): ConvertOptions {
  const length = (name: string, fallback: number): string => `${fields.inches(name, fallback).toFixed(8)}in`;
  const [header, footer] = [uploads.get('header.html'), uploads.get('footer.html')];
  const template = (bytes?: Uint8Array): string => (bytes?.length ? new TextDecoder().decode(bytes) : BLANK);
  const [width, height] = [length('paperWidth', 8.5), length('paperHeight', 11)];
  const landscape = fields.boolean('landscape');
  const outline = fields.boolean('generateDocumentOutline');
  const options = translateWithinTime({
    width,
    height,
    landscape,
    margin: {
      top: length('marginTop', DEFAULT_MARGIN),
      right: length('marginRight', DEFAULT_MARGIN),
      bottom: length('marginBottom', DEFAULT_MARGIN),
      left: length('marginLeft', DEFAULT_MARGIN),
    },
    preferCSSPageSize: fields.boolean('preferCssPageSize'),
    printBackground: fields.boolean('printBackground'),
    scale: fields.number('scale'),
    pageRanges: fields.text('nativePageRanges'),
    displayHeaderFooter: Boolean(header ?? footer),
    headerTemplate: template(header),
    footerTemplate: template(footer),
    outline,
    tagged: fields.boolean('generateTaggedPdf') || outline,
  });
  return {
    ...options,
    media: fields.choice('emulatedMediaType', { print: 'print', screen: 'screen' } as const),
    ...(fields.boolean('singlePage') && { pageSize: `${landscape ? height : width} auto`, pageRanges: undefined }),
  };
}

/** The templates are parsed on the server's own thread, where no limit of the pool holds. Only `vm` can stop that. */
function translateWithinTime(options: PDFOptions): ConvertOptions {
  const run = (): ConvertOptions => fromPagePdf(options);
  if (!options.displayHeaderFooter) return run();
  try {
    return runInNewContext('run()', { run }, { timeout: TEMPLATE_TIME });
  } catch (error) {
    const isTooSlow = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (!isTooSlow && !(error instanceof RangeError)) throw error;
    throw badRequest('header.html or footer.html is too large, or is nested too deep.');
  }
}
