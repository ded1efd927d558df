import { ScampiError, type SourcePlace, type Warn } from '../../core/diagnostics.js';
import { checkLimit } from '../../core/limits.js';
import type { Steps } from '../../core/steps.js';
import { decodeDocument } from '../../html/decode.js';
import type { HtmlDocument } from '../../html/element.js';
import { type ParseOptions, parseHtmlInSteps } from '../../html/parse.js';
import { isMhtml } from '../../html/sniff-encoding.js';
import { describeValue } from '../options/checks.js';
import type { Conversion } from './conversion.js';
import { warnOfNameAsHtml, warnOfNamesAsCss, warnOfUnfilledFields } from './mistakes.js';
import type { PlaceInTemplate } from './warnings.js';

/** The input, with a template's fields filled in. */
interface Source {
  /** Undefined unless the input was a template. */
  readonly placeInTemplate?: PlaceInTemplate;
  parse(warn: Warn): Steps<HtmlDocument>;
}

/** Parses the input. If there is data, the input is a template, and is filled first. */
export async function readDocument(html: string | Uint8Array, conversion: Conversion): Promise<HtmlDocument> {
  const source = await conversion.once('input', () => readSource(html, conversion, conversion.warn));
  warnOfNameAsHtml(html, 'input', conversion.warn);
  warnOfNamesAsCss(conversion.settings.css, conversion.warn);
  conversion.warnings.traceInto(source.placeInTemplate);
  const document = { ...(await conversion.inTurns(source.parse(conversion.warn))), url: conversion.settings.baseUrl };
  conversion.editDocument?.(document);
  return document;
}

/** Parses a header or a footer. Its places name `file`, so that none is mistaken for a place in the input. */
export async function readPart(html: string | Uint8Array, file: string, conversion: Conversion): Promise<HtmlDocument> {
  const inPart = (place: SourcePlace | undefined, placeInTemplate?: PlaceInTemplate): SourcePlace => ({
    file,
    // A place in a partial names its own file.
    ...(place?.line ? (placeInTemplate?.(place) ?? place) : {}),
  });
  const warnInPart =
    (placeInTemplate?: PlaceInTemplate): Warn =>
    (code, message, { origin, hint } = {}) =>
      conversion.warn(code, message, { origin: { locate: () => inPart(origin?.locate(), placeInTemplate) }, hint });
  try {
    const { parse, placeInTemplate } = await conversion.once(file, () => readSource(html, conversion, warnInPart()));
    warnOfNameAsHtml(html, file.replace(/[<>]/g, ''), warnInPart());
    const document = await conversion.inTurns(parse(warnInPart(placeInTemplate)));
    for (const element of document.elements) {
      const locate = element.locate.bind(element);
      element.locate = () => inPart(locate(), placeInTemplate);
    }
    return { ...document, url: conversion.settings.baseUrl };
  } catch (error) {
    throw error instanceof ScampiError ? Object.assign(error, { file: error.file ?? file }) : error;
  }
}

async function readSource(input: string | Uint8Array, conversion: Conversion, warnOfTemplate: Warn): Promise<Source> {
  const { settings, poll } = conversion;
  const { data, dialect, encoding, limits } = settings;
  const { html, mediaType } = await unpack(input, conversion, warnOfTemplate);
  const parsing = { dialect, limits, poll, compilesTailwind: settings.tailwind !== undefined };
  if (data === undefined) return { parse: (warn) => parseUnfilled(html, { encoding, mediaType, warn, ...parsing }) };

  const { fillTemplate } = await import('../../template/fill-template.js');
  const { templateParts } = await import('./template-parts.js');
  const template = decodeDocument(html, { encoding, mediaType, warn: warnOfTemplate });
  conversion.templates.add(template.text);
  const parts = await templateParts(conversion, warnOfTemplate);
  const filled = await conversion.inTurns(fillTemplate(template.text, data, warnOfTemplate, parts));
  return {
    placeInTemplate: filled.placeInTemplate,
    parse: (warn) => parseDecoded({ text: filled.html, encoding: template.encoding }, { ...parsing, warn }),
  };
}

/** Checks the input. Of an MHTML file it returns the page, and gives the other parts to the loader. */
async function unpack(
  input: string | Uint8Array,
  conversion: Conversion,
  warn: Warn,
): Promise<{ html: string | Uint8Array; mediaType?: string }> {
  const { limits } = conversion.settings;
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throw new ScampiError('invalid-input', `The HTML must be a string or a Uint8Array, not ${describeValue(input)}.`);
  }
  checkLimit(limits, 'inputBytes', input.length, 'The input');
  if (!isMhtml(input)) return { html: input };
  // It is read as text, in pieces that are then joined.
  conversion.poll(2 * input.length);
  const page = (await import('../../html/mhtml.js')).unpackMhtml(input, limits, warn);
  conversion.loader.addArchive(page.archive);
  return page;
}

function* parseDecoded(
  { text, encoding }: ReturnType<typeof decodeDocument>,
  options: ParseOptions,
): Steps<HtmlDocument> {
  return { ...(yield* parseHtmlInSteps(text, options)), encoding };
}

function* parseUnfilled(html: string | Uint8Array, options: ParseOptions): Steps<HtmlDocument> {
  // Decoded text may take two bytes for each character.
  if (typeof html !== 'string') options.poll?.(2 * html.length);
  const decoded = decodeDocument(html, options);
  const document = yield* parseDecoded(decoded, options);
  warnOfUnfilledFields(document, decoded.text, options.warn);
  return document;
}
