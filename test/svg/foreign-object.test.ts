import { expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { dataUrl, pngFile } from '../images/png-file.js';
import { convert, read, readBare, readPdf } from '../support/read.js';

const svg = (content: string, size = 'width="100" height="60"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100" style="display: block"><foreignObject x="10" y="20" ${size}>${content}</foreignObject></svg>`;
const div = (content: string) =>
  `<div xmlns="http://www.w3.org/1999/xhtml" style="font: 16px/20px Arial">${content}</div>`;
const asFile = (markup: string) =>
  `<img style="display: block" src="data:image/svg+xml,${encodeURIComponent(markup)}">`;

test.each([
  ['inline', (markup: string) => markup],
  ['in a file', asFile],
])('HTML wraps in its box, %s', async (_, place) => {
  const [page] = await readBare(place(svg(div('Order <b>placed</b> today<br/>Paid'))));
  expect(page.lines).toMatchObject([
    { text: 'Order placed', x: 10, y: 35 },
    { text: 'today', y: 55 },
    { text: 'Paid', y: 75 },
  ]);
  expect(page.words[1].font).toBe('Arimo-Bold');
});

test('a file may use prefixes, CDATA, a body and embedded images', async () => {
  const dot = dataUrl(pngFile({ width: 1, height: 1, colorType: 0, rows: [[0, 0]] }));
  const html = `<h:body xmlns:h="http://www.w3.org/1999/xhtml"><h:span/><![CDATA[a<b & c]]><h:img src="${dot}"/></h:body>`;
  const [page] = await readBare(asFile(svg(html)));
  expect([page.text, page.images.length]).toEqual(['a<b & c', 1]);
});

test('a file’s HTML loads nothing from outside', async () => {
  const { warnings } = await convert(asFile(svg(div('<img src="logo.png" alt=""/>'))));
  expect(warnings).toMatchObject([{ code: 'resource-refused' }]);
});

test('it contains positioned boxes, links and further drawings', async () => {
  const content = `<a href="https://example.com/" style="position: fixed; right: 0; bottom: 0">H</a>
    <svg width="9" height="9" style="display: block"><rect width="9" height="9" fill="red"/></svg>`;
  const [page] = await readBare(svg(content));
  expect(page.words).toMatchObject([{ right: expect.closeTo(110, 1), y: 75 }]);
  expect(page.rect('#ff0000')).toMatchObject({ x: 10, y: 20, width: 9 });
  expect(page.links).toMatchObject([{ url: 'https://example.com/' }]);
});

test('text that it cuts off is reported, unless its overflow shows', async () => {
  const { warnings } = await convert(svg(div('One<br>Two'), 'width="100" height="20"'));
  expect(warnings).toMatchObject([{ code: 'overflow', message: expect.stringContaining('Two') }]);
  expect((await readBare(svg(div('One<br>Two'), 'width="100" height="20" overflow="visible"')))[0].text).toBe(
    'One\nTwo',
  );
});

test('a forced page break inside it loses nothing', async () => {
  const pages = await readBare(
    svg('<div>One</div><div style="break-before: page">Two</div>', 'width="99" height="60" overflow="visible"'),
  );
  expect(pages.map(({ text }) => text)).toEqual(['One\nTwo']);
});

test('a page number inside it gets a warning', async () => {
  const { warnings } = await convert(`<style>i::after { content: counter(page) }</style>${svg('<i></i>')}`);
  expect(warnings).toMatchObject([{ code: 'unsupported-svg', message: expect.stringContaining('page numbers') }]);
});

test('a switch prefers it to the text that stands in for it', async () => {
  const html = `<svg><switch><foreignObject width="99" height="30" requiredExtensions="http://www.w3.org/1999/xhtml">Rich</foreignObject><text y="20">Plain</text></switch></svg>`;
  expect((await readBare(html))[0].text).toBe('Rich');
});

test('it is drawn in a header, in a tagged archive and in a Document', async () => {
  const drawing = svg(div('Chart'));
  const [page] = await read(`<html lang="en"><title>T</title>${drawing}`, {
    header: drawing,
    tagged: true,
    pdfa: '2b',
  });
  expect(page.text).toBe('Chart\nChart');
  const document = new Document();
  document.image(drawing);
  expect((await readPdf(await document.render()))[0].text).toBe('Chart');
});

test('a drawing cannot hold itself', async () => {
  const html =
    '<svg><g id="a"><foreignObject width="9" height="9"><svg><use href="#a"/></svg></foreignObject></g></svg>';
  await expect(convert(html)).rejects.toMatchObject({ code: 'limit-exceeded' });
  const square = '<rect width="9" height="9" fill="url(#p)"/>';
  const pattern = `<pattern id="p" width="1" height="1"><foreignObject width="9" height="9"><svg>${square}</svg></foreignObject></pattern>`;
  expect((await convert(`<svg>${pattern}${square}</svg>`)).warnings).toMatchObject([{ code: 'unsupported-svg' }]);
});
