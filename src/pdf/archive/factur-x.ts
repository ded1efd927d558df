// Factur-X, which is the same format as ZUGFeRD 2: https://fnfe-mpe.org/factur-x/factur-x_en/
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { ScampiError } from '../../core/diagnostics.js';
import type { Attachment, Relationship } from '../attachments.js';
import { description, property } from './xmp.js';

const INVOICE_NAMESPACE = 'urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100';
const XMP_NAMESPACE = 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#';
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

const FIELDS = {
  DocumentType: 'The kind of document',
  DocumentFileName: 'The name of the attached XML file',
  Version: 'The version of the specification that the XML follows',
  ConformanceLevel: 'The profile that the XML follows',
};

/** What makes a PDF/A-3 file a Factur-X or ZUGFeRD invoice: the attachment, and descriptions for its XMP. */
export function facturXParts(xml: Uint8Array, date: Date | undefined): { attachment: Attachment; xmp: string[] } {
  const texts = readInvoice(new TextDecoder().decode(xml));
  const guideline = texts.get(GUIDELINE);
  if (!guideline) reject('it names no profile in GuidelineSpecifiedDocumentContextParameter');
  const [, level, relationship] =
    PROFILES.find(([pattern]) => pattern.test(guideline)) ?? reject(`its profile ${guideline} is none of Factur-X's`);
  const name = level === 'XRECHNUNG' ? 'xrechnung.xml' : 'factur-x.xml';
  const version = /xrechnung_(\d+\.\d+)/.exec(guideline)?.[1] ?? '1.0';
  const values = { DocumentType: 'INVOICE', DocumentFileName: name, Version: version, ConformanceLevel: level };
  const properties = Object.entries(values).map(([field, value]) => property(`fx:${field}`, value));
  // The attachment needs a date. The current time would make each conversion's bytes differ.
  const modified = date ?? issueDate(texts);
  return {
    attachment: { name, data: xml, mimeType: 'text/xml', description: 'Factur-X invoice', relationship, modified },
    xmp: [description({ fx: XMP_NAMESPACE }, properties), extensionSchema()],
  };
}

function reject(reason: string): never {
  throw new ScampiError('invalid-option', `The option facturX.xml is not a Factur-X or ZUGFeRD 2 invoice: ${reason}.`);
}

function issueDate(texts: ReadonlyMap<string, string>): Date | undefined {
  const date = new Date((texts.get(ISSUE_DATE) ?? '').replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3'));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Checks that the XML is well formed and has an invoice's root. Returns the two texts that are needed, by path. */
function readInvoice(xml: string): Map<string, string> {
  const texts = new Map<string, string>();
  const open: string[] = [];
  const parser = new SaxesParser();
  // XML allows no white space before its declaration, but text from a template literal often starts with some.
  const start = xml.length - xml.trimStart().length;
  const addText = (text: string): void => {
    const path = open.length === 4 ? open.slice(1).join('/') : '';
    if (path === GUIDELINE || path === ISSUE_DATE) texts.set(path, (texts.get(path) ?? '') + text.trim());
  };
  parser.on('opentag', (tag) => {
    if (open.length === 0) checkRoot(tag);
    open.push(localName(tag.name));
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', () => reject('it has a DOCTYPE'));
  parser.on('error', ({ message }) => {
    // After a bare ampersand saxes reads on to the next semicolon or the end, so its own place would mislead.
    const ampersand = BARE_AMPERSAND.exec(xml.slice(0, start + parser.position).replace(LITERAL_SECTION, blankOut));
    const line = xml.slice(0, ampersand?.index ?? start + parser.position).split('\n').length;
    const reason = ampersand ? 'write & as &amp;' : message.replace(/^[\d:]+ |\.$/g, '');
    reject(`it is not well-formed XML in UTF-8, at line ${line} (${reason})`);
  });
  parser.write(xml.slice(start)).close();
  return texts;
}

const BARE_AMPERSAND = /&(?!#?\w+;)/;
/** The parts of XML in which an ampersand stands for itself. */
const LITERAL_SECTION = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|<\?.*?(?:\?>|$)/gs;

function blankOut(text: string): string {
  return ' '.repeat(text.length);
}

function localName(tag: string): string {
  return tag.slice(tag.indexOf(':') + 1);
}

function checkRoot({ name, attributes }: SaxesTagPlain): void {
  if (localName(name) !== 'CrossIndustryInvoice') reject(`its root is <${name}>, not <rsm:CrossIndustryInvoice>`);
  if (!Object.values(attributes).some((value) => value.includes(INVOICE_NAMESPACE))) {
    reject(`its root is not in the namespace ${INVOICE_NAMESPACE}`);
  }
}

/** PDF/A takes XMP properties of other standards only with their description (ISO 19005-3 §6.6.2.3). */
function extensionSchema(): string {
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
    property('pdfaSchema:schema', 'Factur-X PDFA Extension Schema'),
    property('pdfaSchema:namespaceURI', XMP_NAMESPACE),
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
