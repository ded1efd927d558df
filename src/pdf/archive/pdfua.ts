// PDF/UA-1 (ISO 14289-1): https://www.pdfa.org/resource/iso-14289-pdfua/
import { type Origin, ScampiError, type SourcePlace } from '../../core/diagnostics.js';
import type { Conformance, Trait } from '../file/pdf-file.js';
import type { PdfMetadata } from '../metadata.js';
import { descendants, type Kid } from '../tagging/nodes.js';
import { isLanguageTag, missingGlyph } from './text-rules.js';
import { description, extensionSchemaList, property } from './xmp.js';

const NAMESPACE = 'http://www.aiim.org/pdfua/ns/id/';

interface Cause {
  readonly message: string;
  readonly origin?: Origin;
}

export type Locate = (origin: Origin) => SourcePlace | undefined;

/** Collects what keeps a file from being PDF/UA, so that one error can list it all. The rules of `pdfa` apply too. */
export function pdfuaConformance(metadata: PdfMetadata, locate: Locate, pdfa: Conformance | undefined): Conformance {
  const traits = new Set<string>();
  return {
    checkObject() {},
    checkContentStream() {},
    checkPageBox() {},
    ...pdfa,

    checkTrait(trait: Trait, subject: string): void {
      if (trait === 'missing-glyph') traits.add(missingGlyph(subject, 'PDF/UA'));
      else if (trait === 'font-not-embedded') traits.add(`${subject} without embedding it.`);
      else if (trait === 'font-restricted') traits.add(`The font ${subject} does not allow embedding. Use another.`);
      else pdfa?.checkTrait(trait, subject);
    },

    checkStructure(kids: readonly Kid[]): void {
      const ofFonts = Array.from(traits, (message) => ({ message }));
      const causes = [...metadataCauses(metadata), ...structureCauses(kids), ...ofFonts];
      if (causes.length > 0) throw notAccessible(causes, locate);
    },
  };
}

function* metadataCauses({ title, lang }: PdfMetadata): Generator<Cause> {
  if (!title?.trim())
    yield { message: 'It has no title. Add a <title>, or set title in metadata (info in a Document).' };
  if (!lang)
    yield { message: 'It has no language. Write <html lang="en">, or set lang in metadata (info in a Document).' };
  else if (!isLanguageTag(lang)) yield { message: badLanguage(lang) };
}

function* structureCauses(kids: readonly Kid[]): Generator<Cause> {
  let lastLevel = 0;
  for (const { element } of descendants(kids)) {
    const { role, alt, lang, origin } = element;
    if (lang && !isLanguageTag(lang)) yield { message: badLanguage(lang), origin };
    if ((role === 'Figure' || role === 'Formula') && !alt?.trim()) {
      const remedy = 'Add alt or aria-label, or aria-hidden="true" if it is decoration.';
      yield { message: `A ${role === 'Figure' ? 'picture' : 'formula'} has no alternative text. ${remedy}`, origin };
    }
    if (!/^H\d$/.test(role)) continue;
    const level = Number(role[1]);
    if (level > lastLevel + 1) {
      const place = lastLevel === 0 ? 'is the first heading' : `follows one of level ${lastLevel}`;
      yield { message: `A heading of level ${level} ${place}. Make it level ${lastLevel + 1}.`, origin };
    }
    lastLevel = level;
  }
}

function badLanguage(lang: string): string {
  return `The language '${lang}' is not a tag such as 'en' or 'de-CH'.`;
}

function notAccessible(causes: readonly Cause[], locate: Locate): ScampiError {
  const places = causes.map(({ origin }) => origin && locate(origin));
  // A row of a template gives the same cause once for each record.
  const lines = new Set(
    causes.map(({ message }, index) => {
      const { file, line } = places[index] ?? {};
      return line ? `- ${file ? `${file}, line` : 'Line'} ${line}: ${message}` : `- ${message}`;
    }),
  );
  return new ScampiError('not-accessible', `The document cannot be PDF/UA:\n${[...lines].join('\n')}`);
}

/** PDF/A wants a description of each XMP schema that it does not know (ISO 19005-2 §6.6.2.3). */
const SCHEMA = [
  '<rdf:li rdf:parseType="Resource">',
  property('pdfaSchema:schema', 'PDF/UA identification'),
  property('pdfaSchema:namespaceURI', NAMESPACE),
  property('pdfaSchema:prefix', 'pdfuaid'),
  '<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">',
  property('pdfaProperty:name', 'part'),
  property('pdfaProperty:valueType', 'Integer'),
  property('pdfaProperty:category', 'internal'),
  property('pdfaProperty:description', 'The part of ISO 14289 that the file conforms to'),
  '</rdf:li></rdf:Seq></pdfaSchema:property></rdf:li>',
].join('\n');

const SCHEMA_LIST = /<pdfaExtension:schemas>\s*<rdf:Bag>/;

/** Adds the claim of PDF/UA to the descriptions of an XMP packet. */
export function withPdfuaIdentification(descriptions: readonly string[], isPdfa: boolean): string[] {
  const all = [...descriptions, description({ pdfuaid: NAMESPACE }, [property('pdfuaid:part', '1')])];
  if (!isPdfa) return all;
  // A packet may have each property only once, so the schema joins Factur-X's list if there is one.
  if (!all.some((each) => SCHEMA_LIST.test(each))) all.push(extensionSchemaList(''));
  return all.map((each) => each.replace(SCHEMA_LIST, (start) => start + SCHEMA));
}
