import { ScampiError } from '../../core/diagnostics.js';
import type { Attachment, Relationship } from '../attachments.js';
import { description, property } from './xmp.js';

const INVOICE_NAMESPACE = 'urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100';
const XMP_NAMESPACE = 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#';
const GUIDELINE = 'ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter/ID';
const ISSUE_DATE = 'ExchangedDocument/IssueDateTime/DateTimeString';

/** By the end of the guideline's identifier. The two smallest profiles hold less than the page, so they are data. */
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
  // The attachment should have a date, and the clock's would make each conversion differ.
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

const TOKENS =
  /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[(?<data>.*?)\]\]>|<(?<end>\/)?(?<tag>[\w:.-]+)(?<attributes>(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(?<empty>\/)?>|(?<text>[^<&]+|&(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/gsy;

/** Checks that the XML is well formed and has an invoice's root. Gives the two texts that are needed, by path. */
function readInvoice(xml: string): Map<string, string> {
  const texts = new Map<string, string>();
  const open: string[] = [];
  let [read, roots] = [0, 0];
  for (const token of xml.matchAll(TOKENS)) {
    const { data, end, tag, attributes, empty, text = data } = token.groups ?? {};
    if (end && open.pop() !== tag) break;
    if (tag && !end && open.length === 0 && roots++ === 0) checkRoot(tag, attributes);
    if (tag && !end && !empty) open.push(tag);
    if (text?.trim() && open.length === 0) break;
    const path = text && open.length === 4 ? open.slice(1).map(localName).join('/') : '';
    if (path === GUIDELINE || path === ISSUE_DATE) texts.set(path, (texts.get(path) ?? '') + text.trim());
    read += token[0].length;
  }
  if (read < xml.length || open.length > 0 || roots !== 1) {
    reject(`it is not well-formed XML in UTF-8, at line ${xml.slice(0, read).split('\n').length}`);
  }
  return texts;
}

function localName(tag: string): string {
  return tag.slice(tag.indexOf(':') + 1);
}

function checkRoot(tag: string, attributes: string): void {
  if (localName(tag) !== 'CrossIndustryInvoice') reject(`its root is <${tag}>, not <rsm:CrossIndustryInvoice>`);
  if (!attributes.includes(INVOICE_NAMESPACE)) reject(`its root is not in the namespace ${INVOICE_NAMESPACE}`);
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
