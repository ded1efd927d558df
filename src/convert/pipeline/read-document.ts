import { ScampiError, type SourcePlace, type Warn } from '../../core/diagnostics.js';
import { checkLimit } from '../../core/limits.js';
import { decodeDocument, prepareDecoding } from '../../html/decode.js';
import type { HtmlDocument } from '../../html/element.js';
import { parseHtml } from '../../html/parse.js';
import { describeValue } from '../options/checks.js';
import type { Conversion } from './conversion.js';

type Trace = (place: SourcePlace) => SourcePlace;

/** Parses the input. If there is data, it is a template, and is filled first. */
export function readDocument(html: string | Uint8Array, conversion: Conversion): Promise<HtmlDocument> {
  return fillAndParse(html, conversion, conversion.warn, (trace) => {
    conversion.warnings.placeInTemplate = trace;
  });
}

/** Likewise for HTML that an option holds. Its places name `file`, so that none is taken for one in the input. */
export async function readPart(html: string | Uint8Array, file: string, conversion: Conversion): Promise<HtmlDocument> {
  let inTemplate: Trace = (place) => place;
  const inPart = (place: SourcePlace | undefined): SourcePlace => ({ ...(place?.line ? inTemplate(place) : {}), file });
  const warn: Warn = (code, message, { origin, hint } = {}) =>
    conversion.warn(code, message, { origin: { locate: () => inPart(origin?.locate()) }, hint });
  try {
    const document = await fillAndParse(html, conversion, warn, (trace) => {
      inTemplate = trace;
    });
    for (const element of document.elements) {
      const locate = element.locate.bind(element);
      element.locate = () => inPart(locate());
    }
    return document;
  } catch (error) {
    throw error instanceof ScampiError ? Object.assign(error, { file }) : error;
  }
}

async function fillAndParse(
  html: string | Uint8Array,
  { settings, poll }: Conversion,
  warn: Warn,
  onFilled: (placeInTemplate: Trace) => void,
): Promise<HtmlDocument> {
  const { data, dialect, encoding, limits } = settings;
  if (typeof html !== 'string' && !ArrayBuffer.isView(html)) {
    throw new ScampiError('invalid-input', `The HTML must be a string or a Uint8Array, not ${describeValue(html)}.`);
  }
  checkLimit(limits, 'inputBytes', html.length, 'The input');
  await prepareDecoding(html, encoding);
  if (data === undefined) return parseHtml(html, { dialect, encoding, limits, warn, poll });

  const { fillTemplate } = await import('../../template/fill-template.js');
  const template = decodeDocument(html, { encoding, warn });
  const filled = fillTemplate(template.text, data, warn);
  onFilled(filled.placeInTemplate);
  return { ...parseHtml(filled.html, { dialect, limits, warn, poll }), encoding: template.encoding };
}
