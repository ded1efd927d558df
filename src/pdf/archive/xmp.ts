// XMP metadata (ISO 16684-1): https://developer.adobe.com/xmp/docs/XMPSpecifications/
import { utf8 } from '../../core/bytes.js';
import { reference } from '../file/syntax.js';
import { informationTexts, type PdfMetadata } from '../metadata.js';
import type { Extension } from '../writer.js';

/** Characters that XML cannot hold. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function property(name: string, text: string): string {
  const escaped = text.replace(NOT_XML, '').replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<${name}>${escaped}</${name}>`;
}

export function description(namespaces: Readonly<Record<string, string>>, properties: readonly string[]): string {
  const declarations = Object.entries(namespaces).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  return `<rdf:Description rdf:about=""${declarations.join('')}>\n${properties.join('\n')}\n</rdf:Description>\n`;
}

/** Wraps the descriptions of the XMP schemas that PDF/A does not know (ISO 19005-2 §6.6.2.3). */
export function extensionSchemaList(schemas: string): string {
  const namespaces = {
    pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
    pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
    pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
  };
  return description(namespaces, [`<pdfaExtension:schemas><rdf:Bag>${schemas}</rdf:Bag></pdfaExtension:schemas>`]);
}

function alternatives(name: string, text: string): string {
  const item = property('rdf:li', text).replace('>', ' xml:lang="x-default">');
  return `<${name}><rdf:Alt>${item}</rdf:Alt></${name}>`;
}

/** The property that says the same as each entry of the information dictionary (ISO 19005-2 table 7). */
const PROPERTIES = new Map<string, (text: string) => string>([
  ['Title', (text) => alternatives('dc:title', text)],
  ['Author', (text) => `<dc:creator><rdf:Seq>${property('rdf:li', text)}</rdf:Seq></dc:creator>`],
  ['Subject', (text) => alternatives('dc:description', text)],
  ['Keywords', (text) => property('pdf:Keywords', text)],
  ['Creator', (text) => property('xmp:CreatorTool', text)],
  ['Producer', (text) => property('pdf:Producer', text)],
]);

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
};

/** Adds an XMP packet with the document's information, and further descriptions. */
export function addXmp(descriptions: readonly string[]): Extension {
  return ({ file, metadata, catalog }) => {
    // Not compressed, so that tools which know nothing of PDF can find it.
    const xmp = file.addEncodedStream('/Type/Metadata/Subtype/XML', utf8(xmpPacket(metadata, descriptions)));
    catalog.push(`/Metadata ${reference(xmp)}`);
  };
}

function xmpPacket(metadata: PdfMetadata, descriptions: readonly string[]): string {
  const properties = [...informationTexts(metadata)].flatMap(([key, text]) => PROPERTIES.get(key)?.(text) ?? []);
  const { creationDate } = metadata;
  if (creationDate) properties.push(property('xmp:CreateDate', `${creationDate.toISOString().slice(0, 19)}Z`));
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
${description(NAMESPACES, properties)}${descriptions.join('')}</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>`;
}
