// A reader draws a field that has no appearance from its value (ISO 32000-2 §12.7.4.3). @libpdf/core can too.
import { type PDF, PdfArray, PdfDict, PdfName, PdfNumber, type PdfObject, PdfString } from '@libpdf/core';
import type { SourceDocument } from './source-document.js';

const MULTILINE = 1 << 12;
const READ_ONLY = 1;
const WIN_ANSI = /^[\s!-ÿ€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]*$/;

/** Whether the annotation has a text or a check mark to show. */
export function hasValue(annotation: PdfDict, source: SourceDocument): boolean {
  const subtype = source.nameIn(annotation, 'Subtype');
  if (subtype !== 'Widget' && subtype !== 'FreeText') return false;
  const value = source.resolve(subtype === 'Widget' ? source.inherited(annotation, 'V') : annotation.get('Contents'));
  if (value instanceof PdfName) return (source.nameIn(annotation, 'AS') ?? value.value) !== 'Off';
  return value instanceof PdfString ? value.asString() !== '' : value instanceof PdfArray && value.length > 0;
}

/** Gives the annotation an appearance that shows its value, if the library can make one. */
export function drawValue(annotation: PdfDict, source: SourceDocument, pdf: PDF): void {
  const field = asLoneField(annotation, source);
  const form = source.dictionary(source.catalog, 'AcroForm');
  // The library draws whole forms, so it is shown one that has only this field.
  const alone = new PdfDict(form ? [...form] : []);
  alone.set('Fields', new PdfArray([pdf.register(field)]));
  source.catalog.set('AcroForm', pdf.register(alone));
  try {
    const drawn = pdf.getForm();
    for (const each of drawn?.getFields() ?? []) Object.assign(each, { needsAppearanceUpdate: true });
    drawn?.updateAppearances();
  } catch {
    // It stays without an appearance, which is reported.
    return;
  } finally {
    source.catalog.set('AcroForm', form ?? new PdfDict());
  }
  const appearances = field.get('AP');
  if (!appearances || !settleEncoding(field, source)) return;
  annotation.set('AP', appearances);
  const states = source.dictionary(source.dictionary(field, 'AP'), 'N');
  const checked = [...(states ?? [])].find(([state]) => state.value !== 'Off');
  if (checked && source.nameIn(field, 'FT') === 'Btn') annotation.set('AS', checked[0]);
}

/** The library writes Windows' codes, but names no encoding for its own Helvetica. Returns false if letters are lost. */
function settleEncoding(field: PdfDict, source: SourceDocument): boolean {
  const resources = source.dictionary(source.dictionary(source.dictionary(field, 'AP'), 'N'), 'Resources');
  const fonts = source.dictionary(resources, 'Font') ?? new PdfDict();
  for (const [, font] of fonts) {
    // A reference leads to one of the file's own fonts, which its pages may use too.
    if (!(font instanceof PdfDict) || source.nameIn(font, 'BaseFont') !== 'Helvetica') continue;
    font.set('Encoding', PdfName.of('WinAnsiEncoding'));
  }
  const value = field.get('V');
  const needsMore = value instanceof PdfString && !WIN_ANSI.test(value.asString());
  return (
    !needsMore ||
    [...fonts].some(([name]) => source.nameIn(source.dictionary(fonts, name.value), 'Subtype') === 'Type0')
  );
}

/** A copy with all that it inherits. A free text annotation looks like a text field of several lines. */
function asLoneField(annotation: PdfDict, source: SourceDocument): PdfDict {
  const field = PdfDict.of({ Subtype: PdfName.of('Widget'), T: PdfString.fromString('field') });
  const set = (key: string, value: PdfObject | undefined): void => value && field.set(key, value);
  for (const key of ['Rect', 'MK', 'BS', 'FT', 'V', 'DA', 'Q', 'Opt', 'MaxLen']) {
    set(key, source.resolve(source.inherited(annotation, key)));
  }
  const [flags = 0] = source.numbers(source.inherited(annotation, 'Ff'));
  // The library leaves read-only fields alone.
  set('Ff', PdfNumber.of(flags & ~READ_ONLY));
  if (source.nameIn(annotation, 'Subtype') === 'FreeText') {
    set('FT', PdfName.of('Tx'));
    set('Ff', PdfNumber.of(MULTILINE));
    set('V', source.get(annotation, 'Contents'));
  }
  return field;
}
