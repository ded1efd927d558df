import { ScampiError } from '../core/diagnostics.js';
import { checkLimit } from '../core/limits.js';
import { decodeDocument, prepareDecoding } from '../html/decode.js';
import type { HtmlDocument } from '../html/element.js';
import { parseHtml } from '../html/parse.js';
import { describeValue } from './checks.js';
import type { Conversion } from './conversion.js';

/** Parses the input. If there is data, it is a template, and is filled first. */
export async function readDocument(html: string | Uint8Array, conversion: Conversion): Promise<HtmlDocument> {
  const { settings, warn, warnings, poll } = conversion;
  const { data, dialect, encoding, limits } = settings;
  if (typeof html !== 'string' && !ArrayBuffer.isView(html)) {
    throw new ScampiError('invalid-input', `The HTML must be a string or a Uint8Array, not ${describeValue(html)}.`);
  }
  checkLimit(limits, 'inputBytes', html.length, 'The input');
  await prepareDecoding(html, encoding);
  if (data === undefined) return parseHtml(html, { dialect, encoding, limits, warn, poll });

  const { fillTemplate } = await import('../template/fill-template.js');
  const template = decodeDocument(html, { encoding, warn });
  const filled = fillTemplate(template.text, data, warn);
  warnings.placeInTemplate = filled.placeInTemplate;
  return { ...parseHtml(filled.html, { dialect, limits, warn, poll }), encoding: template.encoding };
}
