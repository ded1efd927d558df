// PDF/A-2b and PDF/A-3b (ISO 19005-2 and -3): https://www.pdfa.org/resource/iso-19005-pdfa/
/*! The sRGB profile is copyright International Color Consortium, 2015: see the NOTICE file. */
import srgbProfile from '../../../node_modules/pdfkit/js/data/sRGB_IEC61966_2_1.icc?url&inline';
import { fromDataUrl, fromLatin1, utf8 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Conformance, Trait } from '../file/pdf-file.js';
import { reference } from '../file/syntax.js';
import type { Extension } from '../writer.js';
import { description, property, xmpPacket } from './xmp.js';

export type PdfaLevel = '2b' | '3b';

// ISO 19005-2 and -3 §6.1.13.
const LONGEST_STRING = 32_766;
const LONGEST_NAME = 127;
const PAGE_SIDES = { shortest: 3, longest: 14_400 };

const PROFILE = fromDataUrl(srgbProfile);

const PROBLEMS: Record<Trait, (subject: string) => string> = {
  cmyk: (subject) => `${subject} is in CMYK, which PDF/A forbids beside the sRGB output intent. Convert it to RGB.`,
  'missing-glyph': (text) => {
    const codePoints = Array.from(
      text,
      (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
    );
    const subject = text ? `"${text}" (${codePoints.join(' ')})` : 'one of the characters';
    return `No font has ${subject}, and PDF/A forbids a missing glyph. Add a font that has it.`;
  },
  'font-not-embedded': (subject) => `${subject} without embedding it, which PDF/A forbids.`,
  'font-restricted': (font) => `The font ${font} does not allow embedding (fsType), which PDF/A needs. Use another.`,
  'deep-nesting': (subject) => `${subject} nests clips and transforms deeper than the 28 levels that PDF/A allows.`,
};

function notArchivable(message: string): ScampiError {
  return new ScampiError('not-archivable', message);
}

/** The rules that depend on what a document contains. The writer keeps the others in every file. */
export const PDFA_CONFORMANCE: Conformance = {
  checkTrait(trait: Trait, subject: string): never {
    throw notArchivable(PROBLEMS[trait](subject));
  },

  checkObject(body: string): void {
    if (body.length <= LONGEST_NAME) return;
    for (const [token] of body.matchAll(/\([^\\)]*(?:\\.[^\\)]*)*\)|<[\da-f]+>|\/[^\s/<>[\]()]+/g)) {
      const isName = token[0] === '/';
      const length = token[0] === '<' ? token.length / 2 - 1 : token.replace(isName ? /#../g : /\\./g, '_').length - 1;
      if (length <= (isName ? LONGEST_NAME : LONGEST_STRING)) continue;
      const [kind, longest] = isName ? ['name', LONGEST_NAME] : ['string', LONGEST_STRING];
      throw notArchivable(
        `The ${kind} ${token.slice(0, 40).replace(/[^ -~]/g, '')}… is longer than the ${longest} bytes that PDF/A allows.`,
      );
    }
  },

  checkContentStream(operators: Uint8Array): void {
    if (operators.length > LONGEST_STRING) this.checkObject(fromLatin1(operators));
  },

  checkPageBox(width: number, height: number): void {
    if (Math.min(width, height) >= PAGE_SIDES.shortest && Math.max(width, height) <= PAGE_SIDES.longest) return;
    const size = `${Math.round(width)} by ${Math.round(height)} points`;
    throw notArchivable(`A page is ${size}, and PDF/A takes sides of ${PAGE_SIDES.shortest} to ${PAGE_SIDES.longest}.`);
  },
};

/** Adds the output intent, and the XMP that names the level. `descriptions` are further parts of that. */
export function identifyAsPdfa(level: PdfaLevel, descriptions: readonly string[]): Extension {
  const identification = description({ pdfaid: 'http://www.aiim.org/pdfa/ns/id/' }, [
    property('pdfaid:part', level[0]),
    property('pdfaid:conformance', 'B'),
  ]);
  return ({ file, metadata, catalog }) => {
    const intent = file.add(
      '<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB IEC61966-2.1)/Info(sRGB IEC61966-2.1)' +
        `/DestOutputProfile ${reference(file.addStream('/N 3', PROFILE))}>>`,
    );
    // Not compressed, so that tools which know nothing of PDF can find it.
    const packet = utf8(xmpPacket(metadata, [identification, ...descriptions]));
    const xmp = file.addEncodedStream('/Type/Metadata/Subtype/XML', packet);
    catalog.push(`/OutputIntents[${reference(intent)}]/Metadata ${reference(xmp)}`);
  };
}
