// What PDF/A asks of the objects that are copied from another PDF (ISO 19005-2 §6.1, §6.2).
// https://www.pdfa.org/resource/iso-19005-pdfa/
import { PdfDict, PdfName, type PdfObject, type PdfStream } from '@libpdf/core';
import { fromLatin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Conformance } from '../file/pdf-file.js';
import type { SourceDocument } from './source-document.js';

/** Hints for a device, and lists of glyphs that are often wrong. PDF/A forbids or checks them; no page needs them. */
const DROPPED_KEYS = new Set('Interpolate Alternates OPI TR2 HT HTP HTO OPM CIDSet CharSet Ref PS'.split(' '));
const FONTS_WITH_PROGRAMS = new Set(['Type1', 'MMType1', 'TrueType', 'CIDFontType0', 'CIDFontType2']);
const DEEPEST_NESTING = 28;
const SYMBOLIC = 4;
const RENDERING_INTENTS = new Set(['RelativeColorimetric', 'AbsoluteColorimetric', 'Perceptual', 'Saturation']);
const BLEND_MODES = new Set([
  ...'Normal Compatible Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn'.split(' '),
  ...'HardLight SoftLight Difference Exclusion Hue Saturation Color Luminosity'.split(' '),
]);
/** Operators that name a resource. */
const RESOURCE_OPERATORS = /\/[^\s/]+\s+(?:Do|gs|sh|[\d.]+\s+Tf)\b/;

/** A dictionary's entries as PDF/A allows them. */
export function archivableEntries(
  dictionary: PdfDict,
  source: SourceDocument,
  conformance: Conformance,
): [PdfName, PdfObject][] {
  const subtype = source.nameIn(dictionary, 'Subtype') ?? '';
  // A soft mask's transfer function is allowed; a graphics state's is not.
  const isDropped = (key: string): boolean => DROPPED_KEYS.has(key) || (key === 'TR' && !dictionary.has('G'));
  const entries = [...dictionary].filter(([key]) => !isDropped(key.value));
  if (subtype === 'PS' || source.nameIn(dictionary, 'Subtype2') === 'PS') forbid(source, 'PostScript');
  if (subtype === 'CIDFontType2' && !dictionary.has('CIDToGIDMap')) {
    entries.push([PdfName.of('CIDToGIDMap'), PdfName.of('Identity')]);
  }
  if (FONTS_WITH_PROGRAMS.has(subtype) && dictionary.has('BaseFont')) checkFont(dictionary, source, conformance);
  checkColorHandling(dictionary, subtype, source);
  return entries;
}

function checkFont(font: PdfDict, source: SourceDocument, conformance: Conformance): void {
  const name = source.nameIn(font, 'BaseFont');
  const descriptor = source.dictionary(font, 'FontDescriptor');
  if (!['FontFile', 'FontFile2', 'FontFile3'].some((key) => source.get(descriptor, key) instanceof PdfDict)) {
    conformance.checkTrait('font-not-embedded', `${source.name} uses the font ${name}`);
  }
  const isSymbolic = ((source.number(descriptor, 'Flags') ?? 0) & SYMBOLIC) !== 0;
  if (source.nameIn(font, 'Subtype') === 'TrueType' && isSymbolic && font.has('Encoding')) {
    forbid(source, `an encoding for the symbolic font ${name}`);
  }
}

function checkColorHandling(dictionary: PdfDict, subtype: string, source: SourceDocument): void {
  const intent = source.nameIn(dictionary, subtype === 'Image' ? 'Intent' : 'RI');
  if (intent && !RENDERING_INTENTS.has(intent)) forbid(source, `the rendering intent ${intent}`);
  const blendMode = source.nameIn(dictionary, 'BM');
  if (blendMode && !BLEND_MODES.has(blendMode)) forbid(source, `the blend mode ${blendMode}`);
}

export function checkName(name: string, source: SourceDocument, conformance: Conformance): void {
  if (name === 'DeviceRGB') conformance.checkTrait('imported-rgb', source.name);
  if (name === 'DeviceCMYK') conformance.checkTrait('cmyk', source.name);
  if (name === 'LZWDecode') forbid(source, 'LZW compression');
}

export function checkStream(stream: PdfStream, source: SourceDocument, conformance: Conformance): void {
  if (stream.has('F')) forbid(source, 'a stream whose data is in another file');
  // Forms and tiling patterns.
  if (!stream.has('BBox') || stream.has('ShadingType')) return;
  const content = source.decode(stream);
  checkContent(content, source, conformance);
  if (!stream.has('Resources') && RESOURCE_OPERATORS.test(fromLatin1(content))) {
    forbid(source, "a form that borrows its page's resources");
  }
}

/** An inline image, a string, a comment, a name, or an operator. */
const CONTENT_TOKENS = /\bBI\b(?<image>.*?)\bID\s.*?\sEI\b|\([^\\)]*(?:\\.[^\\)]*)*\)|%[^\r\n]*|\/?[^\s/<>[\]()%]+/gs;

export function checkContent(content: Uint8Array, source: SourceDocument, conformance: Conformance): void {
  let depth = 0;
  for (const { 0: token, groups } of fromLatin1(content).matchAll(CONTENT_TOKENS)) {
    const image = groups?.image ?? '';
    if (token === 'rg' || token === 'RG' || token === '/DeviceRGB' || image.includes('RGB')) {
      conformance.checkTrait('imported-rgb', source.name);
    }
    if (token === 'k' || token === 'K' || token === '/DeviceCMYK' || image.includes('CMYK')) {
      conformance.checkTrait('cmyk', source.name);
    }
    if (/\/LZW|\/(?:I|Interpolate)\s+true/.test(image)) forbid(source, 'an inline image with LZW or interpolation');
    if (token === 'Q') depth--;
    if (token === 'q' && ++depth > DEEPEST_NESTING) conformance.checkTrait('deep-nesting', source.name);
  }
}

function forbid(source: SourceDocument, what: string): never {
  throw new ScampiError('not-archivable', `${source.name} has ${what}, which PDF/A forbids. Save it as PDF/A first.`);
}
