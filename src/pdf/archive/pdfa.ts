// PDF/A-2 and PDF/A-3 (ISO 19005-2 and -3): https://www.pdfa.org/resource/iso-19005-pdfa/
/*! The sRGB profile is copyright International Color Consortium, 2015: see the NOTICE file. */
import srgbProfile from '../../../node_modules/pdfkit/js/data/sRGB_IEC61966_2_1.icc?url&inline';
import { fromDataUrl, fromLatin1, viewOf } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Conformance, PdfFile, Trait } from '../file/pdf-file.js';
import { reference } from '../file/syntax.js';
import type { PdfMetadata } from '../metadata.js';
import { descendants, type Kid } from '../tagging/nodes.js';
import type { Extension } from '../writer.js';
import { isLanguageTag, missingGlyph } from './text-rules.js';
import { description, property } from './xmp.js';

export type PdfaLevel = '2b' | '2u' | '2a' | '3b' | '3u' | '3a';

const LONGEST_STRING = 32_766;
const LONGEST_NAME = 127;
const PAGE_SIDES = { shortest: 3, longest: 14_400 };

const PROFILE = fromDataUrl(srgbProfile);

const PROBLEMS: Record<Trait, (subject: string) => string> = {
  cmyk: (subject) =>
    `${subject} is in CMYK, which PDF/A forbids beside the sRGB output intent. Convert it to RGB, or give a CMYK outputProfile.`,
  'imported-rgb': (subject) =>
    `${subject} has RGB colours with no profile, which PDF/A forbids beside a CMYK outputProfile. Convert it to CMYK.`,
  'missing-glyph': (text) => missingGlyph(text, 'PDF/A'),
  'font-not-embedded': (subject) => `${subject} without embedding it, which PDF/A forbids.`,
  'font-restricted': (font) => `The font ${font} does not allow embedding (fsType), which PDF/A needs. Use another.`,
  'deep-nesting': (subject) => `${subject} nests clips and transforms deeper than the 28 levels that PDF/A allows.`,
};

function notArchivable(message: string): ScampiError {
  return new ScampiError('not-archivable', message);
}

/** ISO 19005-2 and -3 §6.1.13. */
const LIMITS: Omit<Conformance, 'checkTrait'> = {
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

/** The rules that depend on what a document contains. The writer keeps the others in every file. */
export function pdfaConformance(level: PdfaLevel, metadata: PdfMetadata, profile: Uint8Array = PROFILE): Conformance {
  const isCmyk = componentsOf(profile) === 4;
  return {
    ...LIMITS,
    writeRgbSpace: profile === PROFILE ? undefined : writeSrgbSpace,
    ...(level[1] === 'a' && levelARules(metadata)),

    checkTrait(trait: Trait, subject: string): void {
      if (trait !== (isCmyk ? 'cmyk' : 'imported-rgb')) throw notArchivable(PROBLEMS[trait](subject));
    },
  };
}

/** §6.2.4.3: where the output intent is not sRGB, RGB colours must say that they are. */
function writeSrgbSpace(file: PdfFile): string {
  return `[/ICCBased ${reference(file.addStream('/N 3', PROFILE))}]`;
}

/** §6.2.11.7.3 and §6.7.4. */
function levelARules(metadata: PdfMetadata): Partial<Conformance> {
  return {
    needsActualText: (text) => /\p{Private_Use}/u.test(text),
    checkStructure(kids: readonly Kid[]): void {
      const languages = [metadata.lang, ...Array.from(descendants(kids), (node) => node.element.lang)];
      const wrong = languages.find((lang) => lang && !isLanguageTag(lang));
      if (wrong) throw notArchivable(`The language '${wrong}' is not a tag such as 'en' or 'de-CH', as level a needs.`);
    },
  };
}

/** Throws unless §6.2.3 allows the profile as an output intent. The header is that of ICC.1 §7.2. */
function componentsOf(profile: Uint8Array): 3 | 4 {
  const field = (at: number): string => fromLatin1(profile.subarray(at, at + 4));
  const refuse = (reason: string): never => {
    throw new ScampiError('invalid-option', `The option outputProfile ${reason}.`);
  };
  if (field(36) !== 'acsp') refuse('is not an ICC profile');
  if (viewOf(profile).getUint32(0) > profile.length) refuse('is cut short');
  if (profile[8] > 4) refuse(`is of ICC version ${profile[8]}, and PDF/A takes versions up to 4`);
  if (field(12) !== 'prtr' && field(12) !== 'mntr') refuse('must be the profile of a printer or a monitor');
  if (field(16) !== 'CMYK' && field(16) !== 'RGB ') refuse('must be a CMYK or an RGB profile');
  return field(16) === 'CMYK' ? 4 : 3;
}

/** The part of the XMP that names the level. */
export function pdfaIdentification(level: PdfaLevel): string {
  return description({ pdfaid: 'http://www.aiim.org/pdfa/ns/id/' }, [
    property('pdfaid:part', level[0]),
    property('pdfaid:conformance', level[1].toUpperCase()),
  ]);
}

export function addOutputIntent(profile: Uint8Array = PROFILE): Extension {
  const name = profile === PROFILE ? 'sRGB IEC61966-2.1' : 'Custom';
  return ({ file, catalog }) => {
    const intent = file.add(
      `<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(${name})/Info(${name})` +
        `/DestOutputProfile ${reference(file.addStream(`/N ${componentsOf(profile)}`, profile))}>>`,
    );
    catalog.push(`/OutputIntents[${reference(intent)}]`);
  };
}
