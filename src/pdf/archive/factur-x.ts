// Factur-X, which is the same format as ZUGFeRD 2: https://fnfe-mpe.org/factur-x/factur-x_en/
import type { Attachment, Relationship } from '../attachments.js';
import { decodeXml, GUIDELINE, ISSUE_DATE, readInvoice, reject } from './invoice-xml.js';
import { description, extensionSchemaList, property } from './xmp.js';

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
  const texts = readInvoice(decodeXml(xml));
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

function issueDate(texts: ReadonlyMap<string, string>): Date | undefined {
  const date = new Date((texts.get(ISSUE_DATE) ?? '').replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3'));
  return Number.isNaN(date.getTime()) ? undefined : date;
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
  return extensionSchemaList(schema);
}
