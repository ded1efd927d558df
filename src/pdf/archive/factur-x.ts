// Factur-X, which is the same format as ZUGFeRD 2: https://fnfe-mpe.org/factur-x/factur-x_en/
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { attempt } from '../../core/attempt.js';
import { fromLatin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { Attachment, Relationship } from '../attachments.js';
import { description, property } from './xmp.js';

const INVOICE_NAMESPACE = 'urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100';
const GUIDELINE = 'ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter/ID';
const ISSUE_DATE = 'ExchangedDocument/IssueDateTime/DateTimeString';

/**
 * The profiles, keyed by the last part of the XML's guideline ID. The two smallest hold less than the page shows, so
 * their XML is attached as data and not as an alternative to the page.
 */
const PROFILES: readonly (readonly [guideline: RegExp, level: string, relationship: Relationship])[] = [
  [/:(?:1p0|2p0):minimum$/, 'MINIMUM', 'Data'],
  [/:(?:1p0|2p0):basicwl$/, 'BASIC WL', 'Data'],
  [/:(?:1p0|2p0):basic$/, 'BASIC', 'Alternative'],
  [/:(?:1p0|2p0):extended(?:-ctc-fr)?$/, 'EXTENDED', 'Alternative'],
  [/^urn:cen\.eu:en16931:2017#compliant#.*:xrechnung_\d/, 'XRECHNUNG', 'Alternative'],
  [/^urn:cen\.eu:en16931:2017(?:$|#compliant#)/, 'EN 16931', 'Alternative'],
];

/** What an edition of the standard calls the attachment, and its properties in the XMP. */
interface Edition {
  readonly title: string;
  readonly fileName: string;
  readonly namespace: string;
  readonly version: string;
}

/** ZUGFeRD took these names with its version 2.1. */
const FACTUR_X: Edition = {
  title: 'Factur-X',
  fileName: 'factur-x.xml',
  namespace: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
  version: '1.0',
};

const ZUGFERD_2_0: Edition = {
  title: 'ZUGFeRD',
  fileName: 'zugferd-invoice.xml',
  namespace: 'urn:zugferd:pdfa:CrossIndustryDocument:invoice:2p0#',
  version: '2p0',
};

const FIELDS = {
  DocumentType: 'The kind of document',
  DocumentFileName: 'The name of the attached XML file',
  Version: 'The version of the specification that the XML follows',
  ConformanceLevel: 'The profile that the XML follows',
};

/** What makes a PDF/A-3 file a Factur-X or ZUGFeRD invoice: the attachment, and descriptions for its XMP. */
export function facturXParts(xml: Uint8Array, date: Date | undefined): { attachment: Attachment; xmp: string[] } {
  const texts = readInvoice(decode(xml));
  const guideline = texts.get(GUIDELINE);
  if (!guideline) reject('it names no profile in GuidelineSpecifiedDocumentContextParameter');
  const [, level, relationship] =
    PROFILES.find(([pattern]) => pattern.test(guideline)) ?? reject(`its profile ${guideline} is none of Factur-X's`);
  const edition = guideline.includes('urn:zugferd.de:2p0:') ? ZUGFERD_2_0 : FACTUR_X;
  const name = level === 'XRECHNUNG' ? 'xrechnung.xml' : edition.fileName;
  const version = /xrechnung_(\d+\.\d+)/.exec(guideline)?.[1] ?? edition.version;
  const values = { DocumentType: 'INVOICE', DocumentFileName: name, Version: version, ConformanceLevel: level };
  const properties = Object.entries(values).map(([field, value]) => property(`fx:${field}`, value));
  // The attachment needs a date. The current time would make each conversion's bytes differ.
  const modified = date ?? issueDate(texts);
  return {
    attachment: {
      name,
      data: xml,
      mimeType: 'text/xml',
      description: `${edition.title} invoice`,
      relationship,
      modified,
    },
    xmp: [description({ fx: edition.namespace }, properties), extensionSchema(edition)],
  };
}

function reject(reason: string): never {
  throw new ScampiError('invalid-option', `The option facturX.xml is not a Factur-X or ZUGFeRD 2 invoice: ${reason}.`);
}

/** The XML's text. Its bytes must be in the encoding that it declares: https://www.w3.org/TR/xml/#charencoding */
function decode(xml: Uint8Array): string {
  const head = fromLatin1(xml.subarray(0, 200));
  const declared = /^(?:\xef\xbb\xbf)?<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1] ?? 'UTF-8';
  const asUtf8 = decodeAs('UTF-8', xml);
  if (/^utf-?8$/i.test(declared)) return asUtf8 ?? reject('its bytes are not UTF-8, and it declares no other encoding');
  // Any bytes can be read as Latin-1, but in real text they never happen to be UTF-8 as well.
  if (asUtf8 !== undefined && asUtf8.length < xml.length) reject(`it declares ${declared}, but its bytes are UTF-8`);
  const isImpossible = /^utf-?16/i.test(declared) || (/ascii/i.test(declared) && asUtf8 === undefined);
  return (
    (isImpossible ? undefined : decodeAs(declared, xml)) ??
    reject(`it cannot be read as ${declared}, which it declares`)
  );
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  return attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));
}

function issueDate(texts: ReadonlyMap<string, string>): Date | undefined {
  const date = new Date((texts.get(ISSUE_DATE) ?? '').replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3'));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Checks that the XML is well formed and has an invoice's root. Returns the two texts that are needed, by path. */
function readInvoice(xml: string): Map<string, string> {
  const texts = new Map<string, string>();
  const open: string[] = [];
  const parser = new SaxesParser({ xmlns: true });
  if (/^\s+<\?xml\s/.test(xml)) reject('it is not well-formed XML, since white space stands before <?xml. Trim it');
  const addText = (text: string): void => {
    const path = open.length === 4 ? open.slice(1).join('/') : '';
    if (path === GUIDELINE || path === ISSUE_DATE) texts.set(path, (texts.get(path) ?? '') + text.trim());
  };
  parser.on('opentag', (tag) => {
    if (open.length === 0) checkRoot(tag);
    open.push(tag.local);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', () => reject('it has a DOCTYPE'));
  parser.on('error', ({ message }) => {
    // After a bare ampersand saxes reads on to the next semicolon or the end, so its own place would mislead.
    const ampersand = BARE_AMPERSAND.exec(xml.slice(0, parser.position).replace(LITERAL_SECTION, blankOut));
    const line = xml.slice(0, ampersand?.index ?? parser.position).split('\n').length;
    const reason = ampersand ? 'write & as &amp;' : message.replace(/^[\d:]+ |\.$/g, '');
    reject(`it is not well-formed XML, at line ${line} (${reason})`);
  });
  parser.write(xml).close();
  return texts;
}

const BARE_AMPERSAND = /&(?!#?\w+;)/;
/** The parts of XML in which an ampersand stands for itself. */
const LITERAL_SECTION = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|<\?.*?(?:\?>|$)/gs;

function blankOut(text: string): string {
  return ' '.repeat(text.length);
}

function checkRoot({ name, local, uri }: SaxesTagNS): void {
  if (local !== 'CrossIndustryInvoice') reject(`its root is <${name}>, not <rsm:CrossIndustryInvoice>`);
  if (uri.trim() !== INVOICE_NAMESPACE) reject(`its root is not in the namespace ${INVOICE_NAMESPACE}`);
}

/** PDF/A takes XMP properties of other standards only with their description (ISO 19005-3 §6.6.2.3). */
function extensionSchema({ title, namespace }: Edition): string {
  const resource = (...properties: string[]): string =>
    `<rdf:li rdf:parseType="Resource">${properties.join('')}</rdf:li>\n`;
  const fields = Object.entries(FIELDS).map(([field, meaning]) =>
    resource(
      property('pdfaProperty:name', field),
      property('pdfaProperty:valueType', 'Text'),
      property('pdfaProperty:category', 'external'),
      property('pdfaProperty:description', meaning),
    ),
  );
  const schema = resource(
    property('pdfaSchema:schema', `${title} PDFA Extension Schema`),
    property('pdfaSchema:namespaceURI', namespace),
    property('pdfaSchema:prefix', 'fx'),
    `<pdfaSchema:property><rdf:Seq>\n${fields.join('')}</rdf:Seq></pdfaSchema:property>`,
  );
  const namespaces = {
    pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
    pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
    pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
  };
  return description(namespaces, [`<pdfaExtension:schemas><rdf:Bag>${schema}</rdf:Bag></pdfaExtension:schemas>`]);
}
