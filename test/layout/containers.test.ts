// Containers, containment and scopes where they meet pages, headers and the audit. test/fidelity has their geometry.
import { expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { readBare, readPdf } from '../support/read.js';

const SIZED = `<style>div { container-type: inline-size } i::after { content: "narrow" }
  @container (width > 450px) { i::after { content: "wide" } }</style>`;
const texts = (pages: { text: string }[]) => pages.map(({ text }) => text);

test('a container on a named page has the width of that page', async () => {
  const pages = await readBare(
    `${SIZED}<style>@page big { size: 600px 300px }</style><div><i></i></div><div style="page: big"><i></i></div>`,
  );
  expect(texts(pages)).toEqual(['narrow', 'wide']);
});

test('a container is as wide as the page is laid out at its scale', async () => {
  expect(texts(await readBare(`${SIZED}<div><i></i></div>`, { scale: 0.5 }))).toEqual(['wide']);
});

test('containers in headers, positioned boxes and footnotes are measured', async () => {
  const inner = '<div style="width: 460px"><i></i></div>';
  const [page] = await readBare(
    `${SIZED}<style>@page { size: 500px 300px }</style><section style="position: fixed; top: 100px">${inner}</section>
    <section style="float: footnote">${inner}</section>`,
    { header: inner },
  );
  expect(page.text.match(/wide|narrow/g)).toEqual(['wide', 'wide', 'wide']);
});

test('one sheet serves containers of other sizes in the next conversion', async () => {
  const css = '<style>div { container-type: inline-size } p { margin: 0 0 0 10cqw }</style>';
  const xOf = async (width: number) =>
    (await readBare(`${css}<table width=${width} cellspacing=0 cellpadding=0><td><div><p>a`))[0].word('a').x;
  expect([await xOf(100), await xOf(300), await xOf(100)]).toEqual([10, 30, 10]);
});

test('an image that only a query shows is loaded', async () => {
  const svg = `<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><rect width='9' height='9' fill='red'/></svg>`;
  const [page] = await readBare(
    `<style>body { container-type: inline-size } img { display: none; @container (width > 1px) { display: block } }</style>
    <img src="data:image/svg+xml,${svg}">`,
  );
  expect(page.rect('#ff0000')).toMatchObject({ width: 9, height: 9 });
});

test('containers that never settle give a warning', async () => {
  const css = '<style>div { container-type: inline-size; width: 99cqw }</style>';
  expect(texts(await readBare(`${css}${'<div>'.repeat(20)}a`, { warnings: ['unsupported-css'] }))).toEqual(['a']);
});

test('a box with size containment is split sooner than lose text', async () => {
  const lines = Array.from({ length: 20 }, (_, index) => `line${index}`);
  for (const height of ['400px', '20px']) {
    const pages = await readBare(`<div style="contain: size; height: ${height}">${lines.join('<br>')}</div>`);
    expect(texts(pages).join('\n')).toBe(lines.join('\n'));
  }
});

test('text that paint containment cuts off is reported', async () => {
  await readBare('<div style="contain: paint; height: 20px">one<br>two<br>three</div>', { warnings: ['overflow'] });
});

test('a clamp over several blocks goes on over a page break, and ends in one ellipsis', async () => {
  const pages = await readBare(
    '<div style="height: 260px"></div><div style="line-clamp: 4"><div>a<br>b</div><div>c<br>d</div><div>e</div></div>f',
  );
  expect(texts(pages)).toEqual(['a\nb', 'c\nd…\nf']);
});

test('an invalid @scope or @container applies nothing', async () => {
  const [page] = await readBare(
    `<style>body { container-type: inline-size } @scope (body) until (b) { p { display: none } }
    @container (width > 1px) and { p { display: none } }</style><p>a`,
  );
  expect(page.text).toBe('a');
});

test('HTML in a Document has its containers measured at the width of the bounds', async () => {
  const doc = new Document({ systemFonts: false });
  await doc.html(`${SIZED}<div><i></i></div><div style="width: 50%"><i></i></div>`);
  expect(texts(await readPdf(await doc.render()))).toEqual(['wide\nnarrow']);
});

test('a document with containers and an initial letter can be tagged', async () => {
  const css = '<style>p::first-letter { initial-letter: 2 1 }</style>';
  const [page] = await readBare(`<html lang=en><title>T</title>${SIZED}${css}<div><p>A <i></i></p></div>`, {
    tagged: true,
  });
  expect(page.text).toMatch(/A\s+narrow/);
});

test('the lines beside an initial letter do not count as printed over it', async () => {
  const notes = [];
  await readBare('<style>p::first-letter { initial-letter: 3 }</style><p>Hello<br>two<br>three', {
    onNote: (note) => notes.push(note),
  });
  expect(notes).toEqual([]);
});
