// Checks an e-invoice's XML, and reads the two values that the PDF needs from it.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { attempt } from '../../core/attempt.js';
import { fromLatin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';

const INVOICE_NAMESPACE = 'urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100';

export const GUIDELINE = 'ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter/ID';

export const ISSUE_DATE = 'ExchangedDocument/IssueDateTime/DateTimeString';

export function reject(reason: string): never {
  throw new ScampiError('invalid-option', `The option facturX.xml is not a Factur-X or ZUGFeRD 2 invoice: ${reason}.`);
}

/** The XML's text. Its bytes must be in the encoding that it declares: https://www.w3.org/TR/xml/#charencoding */
export function decodeXml(xml: Uint8Array): string {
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

/** Checks that the XML is well formed and has an invoice's root. Returns the two texts that are needed, by path. */
export function readInvoice(xml: string): Map<string, string> {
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
