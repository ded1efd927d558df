import { sign } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Document } from '../../src/index.js';
import { dataUrl, pngFile } from '../images/png-file.js';
import { loopbackCertificate } from '../support/certificate.js';
import { convert } from '../support/read.js';
import { brokenRules, catalogOf, elementsOf, pagesOf, shapeOf } from './pdfua-rules.js';
import { onePage, textOf } from './written.js';

vi.setConfig({ testTimeout: 60_000 });

const IMAGE = dataUrl(pngFile({ width: 1, height: 1, colorType: 0, rows: [[0, 0]] }));
const HEAD = '<!doctype html><html lang="en"><title>Tea</title>';
const letterhead = (content: string) => onePage(content, '/Resources<<>>');

async function conforming(html: string, options = {}) {
  const { pdf } = await convert(HEAD + html, { pdfua: true, ...options });
  expect(await brokenRules(pdf)).toEqual([]);
  return catalogOf(pdf);
}

test('the checker finds what a file that is only tagged lacks, and such a file gets no warning', async () => {
  const { pdf, warnings } = await convert(`<h2>a</h2><img src="${IMAGE}">`, { tagged: true });
  expect(await brokenRules(pdf)).toEqual(['5-1', '7.1-10', '7.1-9', '7.2-34', '7.3-1', '7.4.2-1']);
  expect(warnings).toEqual([]);
  expect(await brokenRules((await convert('a')).pdf)).toContain('7.1-3');
});

test.each([
  ['<ul><div><li>a</li></div><div>b</div>c</ul>', 'L(LI(Lbl LBody) LI(LBody(P)))'],
  ['<table><tr><td aria-hidden="true">a<th>b<tr><td>c<td>d</table>', 'Table(TBody(TR(TD TH) TR(TD TD)))'],
  ['<table><tr><td rowspan="9">a<td>b<td>c<tr><td>d</table>', 'Table(TBody(TR(TD TD TD) TR(TD TD)))'],
  ['<table><tr><td>a<td rowspan="2">b<tr><td colspan="2">c</table>', 'Table(TBody(TR(TD TD) TR(TD)))'],
  ['<table><thead><tr><th>a</table>', 'Table(TBody(TR(TH)))'],
  ['<table><caption>a</caption><caption>b</caption><tr><td>c</table>', 'Table(Caption(P) TBody(TR(TD)))'],
  ['<table><tr role="none"><td>a</table>', 'Table(TBody(TR(TD(Div(P)))))'],
  ['<input type="checkbox" checked aria-label="Paid"><input type="radio">', 'Figure"Paid ☑" Figure"○"'],
  ['<progress value="3" max="4"></progress>', 'Figure"3 / 4"'],
  ['<p>a<span style="float: footnote">b</span>c<i style="float: footnote">d</i>', 'P(Reference Note Reference Note)'],
  ['<math><mfrac><mi>a</mi><mrow><mi>b</mi><mo>+</mo><mn>1</mn></mrow></mfrac></math>', 'Formula"a/(b + 1)"'],
  ['<p><ruby>a<rt>b</rt>c<rt>d</rt></ruby>', 'P(Ruby(RB RT RB RT))'],
  ['<div role="heading" aria-level="1">a</div><b role="heading">b</b><h5 aria-level="3">c</h5>', 'H1 H2 H3'],
  ['<div role="list"><div><div role="listitem">a</div></div></div>', 'L(LI(LBody))'],
  ['<p role="table"><b role="row"><i role="rowheader">a</i><i role="cell">b</i></b>', 'Table(TR(TH TD))'],
  ['<p id="n">Two stars</p><div role="img" aria-labelledby="n"><p>*<p>*</div>', 'P Figure"Two stars"'],
  [`<p>a<img src="${IMAGE}" role="presentation">`, 'P'],
  ['<nav data-toc></nav><h1>a</h1>', 'Div(TOC(TOCI(Reference(Link)))) H1'],
])('%s conforms as %s', async (html, shape) => {
  expect(shapeOf((await conforming(html)).StructTreeRoot.K)).toBe(shape);
});

test('a picture in a link makes one annotation, which says what the link says', async () => {
  const html = `<a href="https://example.com/"><img src="${IMAGE}" width="40" alt="Shop"></a> <a href="#a" id="a">Top</a>`;
  const [page] = pagesOf((await conforming(html)).Pages);
  expect(page.Annots.map(({ Contents }) => Contents)).toEqual(['Shop', 'Top']);
});

test('fields are in Form elements of their own', async () => {
  const html = '<p><label>Name <input name="a" value="Ann"></label><label><input type="checkbox" name="b">Paid</label>';
  const { StructTreeRoot } = await conforming(html, { forms: true });
  expect(shapeOf(StructTreeRoot.K)).toBe('P(Form"Name" Form"Paid")');
});

test('a signed PDF/A-3a file with fields and colour emoji conforms', async () => {
  const { key, cert } = loopbackCertificate();
  const signer = { certificate: cert, sign: (data: Uint8Array) => sign('sha256', data, key) };
  const html =
    '<p id="seal">Signed 🍵<ul><select><option>a</select><input type="radio" name="r"></ul><textarea></textarea>';
  for (const element of ['#seal', undefined])
    await conforming(html, { pdfa: '3a', forms: true, systemFonts: 'fallback', sign: { signer, element } });
});

test.each([{}, { pageRanges: '2' }, { letterhead: letterhead('0 0 9 9 re f') }, { pdfa: '2a' }])(
  'effects, margins and a table over pages conform with %o',
  async (options) => {
    const link = '<a href="https://example.com/">link</a>';
    const html = `<p style="mix-blend-mode: multiply; text-shadow: 1px 1px 2px red">a ${link}
      <p style="mask: linear-gradient(red, #0000)">b\ufeff<p style="filter: blur(1px)">c ${link}
      <svg aria-label="Chart"><foreignObject width="90" height="40"><p style="opacity: .5">${link}</p></foreignObject></svg>
      <table><thead><tr><th>${link}<th>b</thead>${'<tr><td rowspan="7">a<td>b'.concat('<tr><td>c'.repeat(6)).repeat(9)}`;
    await conforming(html, { footer: link, watermark: 'Draft', ...options });
  },
);

test('an encrypted file conforms', async () => {
  const { pdf } = await convert(`${HEAD}a`, { pdfua: true, encrypt: { userPassword: 'tea' } });
  expect(await brokenRules(pdf, 'tea')).toEqual([]);
});

test('one error lists each cause, with its line in the template', async () => {
  const html = `<h2>a</h2>\n{{#each rows}}\n<img src="${IMAGE}">\n{{/each}}\n<h4>\u{10ffff}</h4>\n<p lang="en_US">b`;
  const error = await convert(html, { pdfua: true, data: { rows: [1, 2, 3] } }).catch((thrown) => thrown);
  expect(error.code).toBe('not-accessible');
  expect(error.message.split('\n').map((line: string) => line.split('. ')[0])).toEqual([
    'The document cannot be PDF/UA:',
    '- It has no title',
    '- It has no language',
    '- Line 1: A heading of level 2 is the first heading',
    '- Line 3: A picture has no alternative text',
    '- Line 5: A heading of level 4 follows one of level 2',
    "- Line 6: The language 'en_US' is not a tag such as 'en' or 'de-CH'.",
    '- No font has "\u{10ffff}" (U+10FFFF), and PDF/UA forbids a missing glyph',
  ]);
});

test('appended pages are refused', async () => {
  await expect(convert(HEAD, { pdfua: true, append: onePage('') })).rejects.toThrow('Appended pages lose their tags');
});

test('a Document conforms', async () => {
  const doc = new Document({ pdfua: true, info: { title: 'Tea', lang: 'en' } });
  doc.text('Tea', { role: 'H1' });
  doc.text('<a href="https://example.com/">Shop</a>', { inlineFormat: true });
  doc.table([['a', 'b'], ['c']], { header: true });
  doc.linkAnnotation([0, 0, 9, 9], { link: 'https://example.com/' });
  doc.textAnnotation([0, 0, 9, 9], '');
  await doc.html('<h2>More</h2><ul><li>a</ul>');
  expect(await brokenRules(await doc.render())).toEqual([]);
});

test.each(readdirSync('samples/templates').filter((name) => name.endsWith('.html')))('%s conforms', async (name) => {
  const path = `samples/templates/${name}`;
  const data = JSON.parse(readFileSync(path.replace(/html$/, 'json'), 'utf8'));
  const options = { data, baseDir: resolve('samples/templates'), allow: [resolve('stylesheets')], pdfua: true };
  expect(await brokenRules((await convert(readFileSync(path), options)).pdf)).toEqual([]);
});

// These were not written to conform, so they may lack what only an author can give.
const OF_THE_AUTHOR = ['5-1', '7.1-9', '7.1-10', '7.2-34', '7.3-1', '7.4.2-1'];
const documents = ['samples', 'test/fidelity/documents'].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.html') ? `${folder}/${name}` : [])),
);

test.each(documents.filter((_, index) => process.env.ALL_DOCUMENTS || index % 12 === 0))(
  'the structure of %s is sound',
  async (path) => {
    const { pdf } = await convert(readFileSync(path), { tagged: true, baseDir: resolve(path, '..') });
    expect((await brokenRules(pdf)).filter((rule) => !OF_THE_AUTHOR.includes(rule))).toEqual([]);
  },
);

describe('PDF/A', () => {
  test.each(['2u', '3u', '2a', '3a'] as const)('%s names its level, and has tags if it is a', async (pdfa) => {
    const { Metadata, StructTreeRoot = {} } = await catalogOf((await convert('<p>a', { pdfa })).pdf);
    expect(Metadata.data).toContain(`<pdfaid:part>${pdfa[0]}<`);
    expect(Metadata.data).toContain(`<pdfaid:conformance>${pdfa[1].toUpperCase()}<`);
    expect(elementsOf(StructTreeRoot).map(({ S }) => S)).toEqual(pdfa[1] === 'a' ? ['Document', 'P'] : []);
  });

  test('level a gives a private-use character ActualText, and refuses a malformed language', async () => {
    const fonts = [{ family: 'Own', src: 'fonts/DejaVuSans.ttf' }];
    const { pdf } = await convert('<p style="font-family: Own">a\uef00', { pdfa: '2a', fonts });
    expect(textOf(pdf)).toMatch(/ActualText<feffef00>/i);
    await expect(convert('<p lang="en_US">a', { pdfa: '2a' })).rejects.toThrow("'en_US' is not a tag");
  });

  /** Only the header is read, so sRGB's with another colour space stands in for a press's profile. */
  const outputProfile = readFileSync('node_modules/pdfkit/js/data/sRGB_IEC61966_2_1.icc');
  outputProfile.write('prtrCMYK', 12);

  test('a CMYK profile allows CMYK, and RGB is then marked as sRGB', async () => {
    const html = '<p style="color: device-cmyk(0 1 1 0)">a<p style="color: red; opacity: .5">b';
    const catalog = await catalogOf((await convert(html, { pdfa: '2b', outputProfile })).pdf);
    const [{ Resources }] = pagesOf(catalog.Pages);
    expect(catalog.OutputIntents[0].DestOutputProfile.N).toBe(4);
    for (const { ColorSpace } of [Resources, ...Object.values(Resources.XObject).map((form) => form.Resources)])
      expect(ColorSpace.DefaultRGB).toMatchObject(['ICCBased', { N: 3 }]);
  });

  test('beside a CMYK profile, no picture, gradient or mask is in DeviceRGB', async () => {
    const red = dataUrl(pngFile({ width: 1, height: 1, colorType: 2, rows: [[0, 255, 0, 0]] }));
    const html = `<p style="background: linear-gradient(red, blue); mask: linear-gradient(red, #0000)"><img src="${red}">`;
    const count = async (options) =>
      textOf((await convert(html, { pdfa: '2b', ...options })).pdf).split('/DeviceRGB').length - 1;
    expect(await count({})).toBeGreaterThanOrEqual(3);
    expect(await count({ outputProfile })).toBe(0);
  });

  test.each([
    ['Set pdfa too', { outputProfile }],
    ['is not an ICC profile', { pdfa: '2b', outputProfile: Buffer.from('tea') }],
    ['is cut short', { pdfa: '2b', outputProfile: outputProfile.subarray(0, 200) }],
    ['has RGB colours', { pdfa: '2b', outputProfile, letterhead: letterhead('1 0 0 rg') }],
  ] as const)('a wrong use of outputProfile says: %s', async (message, options) => {
    await expect(convert('a', options)).rejects.toThrow(message);
  });
});
