import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { ConvertOptions } from '../../src/index.js';
import { Document } from '../../src/index.js';
import { dataUrl } from '../images/png-file.js';
import { convert, openPdf } from '../support/read.js';
import { onePage, stream, textOf } from './written.js';

const invoice = (guideline: string) => `<?xml version="1.0" encoding="UTF-8"?>
<!-- <ram:ID>urn:other</ram:ID> -->
<rsm:CrossIndustryInvoice xmlns:rsm="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100" xmlns:ram="urn:r" xmlns:udt="urn:u">
  <rsm:ExchangedDocumentContext>
    <ram:BusinessProcessSpecifiedDocumentContextParameter><ram:ID>A1</ram:ID></ram:BusinessProcessSpecifiedDocumentContextParameter>
    <ram:GuidelineSpecifiedDocumentContextParameter><ram:ID> ${guideline} </ram:ID></ram:GuidelineSpecifiedDocumentContextParameter>
  </rsm:ExchangedDocumentContext>
  <rsm:ExchangedDocument><ram:Name>Tee &amp; Käse<![CDATA[<]]></ram:Name><ram:Note/>
    <ram:IssueDateTime><udt:DateTimeString format="102">20260131</udt:DateTimeString></ram:IssueDateTime>
  </rsm:ExchangedDocument>
</rsm:CrossIndustryInvoice>
`;
const EN_16931 = 'urn:cen.eu:en16931:2017';

test('attachments come back whole, with their names and kinds', async () => {
  const data = Uint8Array.from({ length: 999 }, (_, index) => index);
  const attachments = [
    { name: 'Stunden für Mai.csv', data: 'ä;b', description: 'Hours', relationship: 'data' as const },
    { name: 'b', data },
    { path: 'LICENSE', mimeType: 'text/plain' },
  ];
  const { pdf } = await convert('Tea', { attachments });
  expect(await (await openPdf(pdf)).getAttachments()).toMatchObject({
    'Stunden für Mai.csv': { description: 'Hours', content: new TextEncoder().encode('ä;b') },
    b: { content: data },
    LICENSE: { content: new Uint8Array(readFileSync('LICENSE')) },
  });
  expect(textOf(pdf)).toMatch(
    /text#2fcsv.*application#2foctet-stream.*AFRelationship\/Data.*AFRelationship\/Unspecified.*\/AF\[/s,
  );
  await expect(convert('Tea', { attachments: [attachments[1], attachments[1]] })).rejects.toThrow(
    'Two attachments are named b',
  );
  await expect(convert('Tea', { attachments: [{ name: 'a' }] })).rejects.toThrow(
    'attachments[0] must have either data or path',
  );
});

test.each(['2b', '3b'] as const)(
  'PDF/A-%s has an output intent, and XMP that agrees with its information',
  async (pdfa) => {
    const metadata = {
      title: 'Tee & <Käse>',
      author: 'Ann',
      subject: 'May',
      keywords: 'a, b',
      creator: 'Shop',
      creationDate: '2026-01-31T09:00:00Z',
    };
    const { pdf } = await convert('<pre>1\u202f000\u200b\u2060\u00ad\t€\u200e', { pdfa, metadata });
    const read = await (await openPdf(pdf)).getMetadata();
    expect(read.info).toMatchObject({ Title: metadata.title, CreationDate: 'D:20260131090000Z', Producer: 'Scampi' });
    expect(Object.fromEntries(read.metadata as never)).toEqual({
      'dc:title': metadata.title,
      'dc:creator': ['Ann'],
      'dc:description': 'May',
      'pdf:keywords': 'a, b',
      'pdf:producer': 'Scampi',
      'xmp:creatortool': 'Shop',
      'xmp:createdate': metadata.creationDate,
      'pdfaid:part': pdfa[0],
      'pdfaid:conformance': 'B',
    });
    expect(textOf(pdf)).toMatch(
      /^%PDF-1\.7\n%[\x80-\xff]{4}\n.*mntrRGB .*\/GTS_PDFA1.*\/OutputIntents.*\/ID\[.*%%EOF\n$/s,
    );
  },
);

const withoutFonts = (content: string, resources = '', ...more: string[]) =>
  onePage(content, `/Resources<<${resources}>>`, ...more);

test.each<[string, string, ConvertOptions]>([
  ['encryption', 'a', { encrypt: {} }],
  ['U+E123', '&#xe123;', {}],
  ['colour is in CMYK', '<color c="0" m="50" y="0" k="0">a</color>', {}],
  ['JPEG image is in CMYK', `<img src="${dataUrl(readFileSync('test/images/files/cmyk.jpg'))}">`, {}],
  ['letterhead uses the font Helvetica without embedding it', 'a', { letterhead: onePage('BT /F 9 Tf (a) Tj ET') }],
  ['letterhead is in CMYK', 'a', { letterhead: withoutFonts('0 0 0 1 k') }],
  [
    'appended file is in CMYK',
    'a',
    { append: withoutFonts('/X Do', '/XObject<</X 5 0 R>>', stream('0 0 0 1 K', '/BBox[0 0 1 1]')) },
  ],
  ['blend mode Glow', 'a', { letterhead: withoutFonts('/G gs', '/ExtGState<</G<</BM/Glow>>>>') }],
  ['rendering intent Vivid', 'a', { letterhead: withoutFonts('/G gs', '/ExtGState<</G<</RI/Vivid>>>>') }],
  [
    "borrows its page's resources",
    'a',
    { append: withoutFonts('/X Do', '/XObject<</X 5 0 R>>/ExtGState<</G<<>>>>', stream('/G gs', '/BBox[0 0 1 1]')) },
  ],
  [
    'symbolic font Own',
    'a',
    {
      append: withoutFonts(
        '',
        '/Font<</F<</Subtype/TrueType/BaseFont/Own/Encoding/WinAnsiEncoding/FontDescriptor<</Flags 4/FontFile2 5 0 R>>>>>>',
        stream('font'),
      ),
    },
  ],
  ['string (', `<p style="overflow: hidden">${'0'.repeat(17_000)}</p>`, {}],
  ["Set pdfa to '3b'", 'a', { attachments: [{ name: 'a', data: 'a' }] }],
  ['is PDF/A-3b', 'a', { facturX: { xml: invoice(EN_16931) } }],
  ['28 levels', `${'<div style="transform: translateX(1px)">'.repeat(30)}a`, {}],
  ['32766 bytes', `<a href="https://example.com/${'a'.repeat(33_000)}">a</a>`, {}],
  ['127 bytes', 'a', { metadata: { ['k'.repeat(128)]: 'a' } }],
])('PDF/A is refused with "%s"', async (message, html, options) => {
  await expect(convert(html, { pdfa: '2b', ...options })).rejects.toMatchObject({
    code: 'not-archivable',
    message: expect.stringContaining(message),
  });
});

test('a letterhead loses only what steers a device', async () => {
  const image = stream(
    'a',
    '/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray/Interpolate true',
  );
  const letterhead = withoutFonts('% 0 0 0 1 k\n/Span<</Alt( k )>>BDC /PS Do EMC', '/XObject<</PS 5 0 R>>', image);
  const text = textOf((await convert('a', { pdfa: '2b', letterhead })).pdf);
  expect(text).toMatch(/\/PS \d+ 0 R/);
  expect(text).not.toContain('Interpolate');
});

test.each([
  ['urn:factur-x.eu:1p0:minimum', 'MINIMUM', 'factur-x.xml', 'Data'],
  ['urn:factur-x.eu:1p0:basicwl', 'BASIC WL', 'factur-x.xml', 'Data'],
  [`${EN_16931}#compliant#urn:factur-x.eu:1p0:basic`, 'BASIC', 'factur-x.xml', 'Alternative'],
  [EN_16931, 'EN 16931', 'factur-x.xml', 'Alternative'],
  [`${EN_16931}#conformant#urn:factur-x.eu:1p0:extended`, 'EXTENDED', 'factur-x.xml', 'Alternative'],
  [`${EN_16931}#compliant#urn:zugferd.de:2p0:basic`, 'BASIC', 'zugferd-invoice.xml', 'Alternative'],
  [`${EN_16931}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`, 'XRECHNUNG', 'xrechnung.xml', 'Alternative'],
])('an invoice of %s is %s', async (guideline, level, name, relationship) => {
  const xml = Buffer.from(`\ufeff${invoice(guideline)}`);
  const { pdf } = await convert('Invoice', { facturX: { xml } });
  const document = await openPdf(pdf);
  expect(Buffer.from((await document.getAttachments())[name].content)).toEqual(xml);
  expect(Object.fromEntries((await document.getMetadata()).metadata as never)).toMatchObject({
    'pdfaid:part': '3',
    'fx:conformancelevel': level,
    'fx:documentfilename': name,
    'fx:documenttype': 'INVOICE',
  });
  expect(textOf(pdf).match(/<pdfaProperty:name>/g)).toHaveLength(4);
  expect(textOf(pdf)).toMatch(new RegExp(`/ModDate\\(D:20260131.*/AFRelationship/${relationship}`, 's'));
});

test.each([
  ['<Invoice xmlns="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"/>', 'its root is <Invoice>'],
  [invoice('urn:other'), 'urn:other'],
  [invoice(''), 'no profile'],
  [invoice(EN_16931).slice(0, -20), 'not well-formed'],
  [invoice(EN_16931).replace('&amp;', '&'), 'at line 8'],
  [invoice(EN_16931).replace('</ram:Name>', '</ram:Nom>'), 'not well-formed'],
  ['invoice.xml', 'not well-formed'],
  [invoice(EN_16931).replace('<ram:Name>', '<ram:Name a="1" a="2">'), 'at line 8 (duplicate attribute: a)'],
  [invoice(EN_16931).replace('<ram:Name>', '<ram:Name a="b & c">'), 'at line 8 (write & as &amp;)'],
  [invoice(EN_16931).replace('&amp;', '<![CDATA[&]]>\v'), 'at line 8 (disallowed character)'],
  [invoice(EN_16931).replace('&amp;', '&#0;'), 'not well-formed'],
  [invoice(EN_16931).replace('?>', '?><!DOCTYPE a>'), 'DOCTYPE'],
  [`\n${invoice(EN_16931)}`, 'white space stands before <?xml'],
  [invoice(EN_16931).replace(' xmlns:udt="urn:u"', ''), 'unbound namespace prefix'],
  [Buffer.from(invoice(EN_16931), 'latin1'), 'its bytes are not UTF-8'],
  [Buffer.from(invoice(EN_16931).replace('UTF-8', 'ISO-8859-1')), 'declares ISO-8859-1, but its bytes are UTF-8'],
  [Buffer.from(invoice(EN_16931).replace('UTF-8', 'UTF-16').replace('ä', 'a')), 'cannot be read as UTF-16'],
])('XML that is no such invoice is an error (%#)', async (xml, message) => {
  await expect(convert('Invoice', { facturX: { xml } })).rejects.toThrow(message);
});

test('XML that is given as text declares the UTF-8 that it is stored in', async () => {
  const { pdf } = await convert('Invoice', { facturX: { xml: invoice(EN_16931).replace('UTF-8', 'ISO-8859-1') } });
  const { content } = (await (await openPdf(pdf)).getAttachments())['factur-x.xml'];
  expect(Buffer.from(content).toString()).toBe(invoice(EN_16931));
});

test('PDF/A is refused for a drawn page longer than 14400 points', async () => {
  const document = new Document({ pageSize: [200, 15_000], pdfa: '2b' });
  await expect(document.render()).rejects.toMatchObject({
    code: 'not-archivable',
    message: expect.stringContaining('14400'),
  });
});

test.each([
  ['Latin-1 that says so', Buffer.from(invoice(EN_16931).replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['a character reference in its profile', invoice(EN_16931.replace('urn:', 'urn&#58;'))],
])('an invoice with %s is accepted', async (_, xml) => {
  const { pdf } = await convert('Invoice', { facturX: { xml } });
  expect(pdf.toString('latin1')).toContain('>EN 16931<');
});

test("PDF/UA's extension schema shares one list with that of Factur-X", async () => {
  const options = { pdfua: true, pdfa: '3a', facturX: { xml: invoice(EN_16931) } } as const;
  const text = textOf((await convert('<html lang="en"><title>Invoice</title>a', options)).pdf);
  expect(text.match(/<pdfaExtension:schemas>/g)).toHaveLength(1);
  expect(text.match(/(?<=<pdfaSchema:prefix>)\w+/g)).toEqual(['pdfuaid', 'fx']);
});
