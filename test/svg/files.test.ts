import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { RED } from '../support/recording-canvas.js';

const NAMESPACE = 'http://www.w3.org/2000/svg';
const FULL = '<rect width="100%" height="100%" fill="red"/>';
const url = (file: string | Buffer) => `data:image/svg+xml;base64,${Buffer.from(file).toString('base64')}`;
const img = (file: string | Buffer, style = '') => `<img src="${url(file)}" style="display: block; ${style}">`;
const svg = (content: string, attributes = 'width="20" height="10"') =>
  `<svg xmlns="${NAMESPACE}" ${attributes}>${content}</svg>`;

test.each([
  ['width="30pt" height="15pt"', 40, 20],
  ['width="40" viewBox="0 0 4 1"', 40, 10],
  ['viewBox="0 0 4 1"', 400, 100],
  ['', 300, 150],
])('a file with the attributes [%s] is %i by %i', async (attributes, width, height) => {
  const [page] = await readBare(img(svg(FULL, attributes)));
  expect(page.rect(RED)).toMatchObject({ width, height });
});

test('a viewBox with no width draws nothing', async () => {
  const [page] = await readBare(img(svg(FULL, 'width="20" height="10" viewBox="0 0 0 1"')));
  expect(page.rects).toEqual([]);
});

test('a file with a size and no viewBox is scaled to its box', async () => {
  const [page] = await readBare(img(svg('<rect width="10" height="10" fill="red"/>'), 'width: 200px'));
  expect(page.rect(RED)).toMatchObject({ width: 100, height: 100 });
});

test.each([
  [
    'entities',
    `<?xml version="1.0"?><!-- it's <svg> --><!DOCTYPE svg [<!ENTITY ns "${NAMESPACE}"><!ENTITY st "fill:red">]><svg xmlns="&ns;" width="20" height="10"><rect width="20" height="10" style="&st;"/></svg>`,
  ],
  ['CDATA', svg('<style><![CDATA[ svg > rect { fill: red } ]]></style><rect width="20" height="10"/>')],
  [
    'prefixes',
    `<s:svg xmlns:s="${NAMESPACE}" xmlns:l="http://www.w3.org/1999/xlink" width="20" height="10"><s:defs><s:rect id="a" width="20" height="10" fill="red"/></s:defs><s:use l:href="#a"/></s:svg>`,
  ],
  ['names that HTML has too', svg(`<title/><metadata><p>Made by</p><b/></metadata>${FULL}`)],
  [
    'an empty element in a foreign object',
    svg(`<switch><foreignObject requiredExtensions="x"><i:pgfRef/><div/></foreignObject>${FULL}</switch>`),
  ],
  ['an apostrophe in a processing instruction', `<?note it's here?>${svg(`${FULL}<desc>it's</desc>`)}`],
  ['a tag in a processing instruction', svg(`<?note a > <p> ?>${FULL}`)],
  [
    'one prefix for two namespaces',
    svg(`<g xmlns:s="${NAMESPACE}"><s:a xmlns:s="urn:a"/>${FULL.replace('<', '<s:')}</g><s:b xmlns:s="urn:b"/>`),
  ],
  ['a declaration that lacks its question mark', `\n<?xml version="1.0">${svg(FULL)}`],
  ['a bare ampersand and a bare bracket', svg(`<title>Smith & Sons < Jones</title>${FULL}`)],
  ['attributes with no quotes', svg('<RECT width=20 height=10 fill=red />')],
  ['stray and missing end tags', `<svg width="20" height="10"></g><g>${FULL}`],
  ['UTF-16', Buffer.from(`\ufeff${svg(FULL)}`, 'utf16le')],
  ['an image of its own', svg(`<image width="20" height="10" href="${url(svg(FULL, 'viewBox="0 0 2 1"'))}"/>`)],
])('a file with %s is read', async (_, file) => {
  const [page] = await readBare(img(file));
  expect(page.rect(RED)).toMatchObject({ width: 20, height: 10 });
});

test("a file loads no other file, and the document's rules do not reach it", async () => {
  const html = `<style>rect { fill: blue }</style>${img(svg(`<image href="logo.png"/>${FULL}`))}`;
  const [page] = await readBare(html, { warnings: ['resource-refused'] });
  expect(page.rects).toMatchObject([{ color: RED }]);
});

test('entities that multiply are refused', async () => {
  const entities = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
  const file = `<!DOCTYPE svg [<!ENTITY e0 "x">${entities.join('')}]>${svg('&e12;')}`;
  await expect(readBare(img(file))).rejects.toThrow(/entities.*limit/);
});
