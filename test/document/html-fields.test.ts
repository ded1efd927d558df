import { expect, test } from 'vitest';
import { drawn, numbered, textsOf } from './drawn.js';

const NEXT = '<div style="break-before: page"></div>';
const css = `p { margin: 0 } i::after { content: counter(page) "/" counter(pages) } b { string-set: part content() }
  u::after { content: string(part) } a::after { content: target-counter(attr(href), page) }`;

test.each([{}, { tagged: true }])('HTML shows the pages of the whole document, with %o', async (options) => {
  const texts = await textsOf(async (doc) => {
    doc.text('Cover');
    doc.startNewPage();
    await doc.html(`<p><i></i> <a href="#own"></a> <a href="#later"></a></p>${NEXT}<p id="own"><i></i></p>`, { css });
    doc.startNewPage();
    await doc.html('<p id="later">Later</p>');
    doc.startNewPage();
  }, options);
  expect(texts).toEqual(['Cover', '2/5 3 4', '3/5', 'Later', '']);
});

test('a page that is inserted afterwards counts too', async () => {
  const texts = await textsOf(async (doc) => {
    doc.startNewPage();
    await doc.html('<i></i>', { css });
    doc.goToPage(1);
    doc.startNewPage();
  });
  expect(texts).toEqual(['', '', '3/3']);
});

test('a named string shows on its own page, and on later ones', async () => {
  const html = `<p><u></u> <b>Tea</b></p>${NEXT}<p><u></u></p>`;
  expect(await textsOf((doc) => doc.html(html, { css }))).toEqual(['Tea Tea', 'Tea']);
});

test('a dynamic repeat numbers each page, and a static one says that it cannot', async () => {
  const numberedBy = (dynamic) => async (doc) => {
    await doc.repeat('all', { dynamic }, () => doc.html('<i></i>', { css }));
    doc.startNewPage();
  };
  expect(await textsOf(numberedBy(true))).toEqual(['1/2', '2/2']);
  expect(await textsOf(numberedBy(false), { warnings: ['unsupported-css'] })).toEqual(['1/2', '1/2']);
});

test('a cross-reference to nothing is a warning', async () => {
  expect(await textsOf((doc) => doc.html('<a href="#gone"></a>', { css }), { warnings: ['invalid-css'] })).toEqual([
    '?',
  ]);
});

test('no word is lost where the final text is longer than its stand-in', async () => {
  const long = '@counter-style long { system: cyclic; symbols: "x" "x" "one two three four five six" }';
  const html = `<style>${long} p::after { content: counter(pages, long) }</style><p style="width: 60px"></p>End`;
  const draw = async (doc) => {
    await doc.html(html);
    doc.startNewPage();
    doc.startNewPage();
  };
  const [text] = await textsOf(draw, { warnings: ['overflow'] });
  expect(text.replaceAll('\n', ' ')).toBe('one two three four five six End');
});

test('a footnote stands on the page of its call', async () => {
  const html = `Call<span style="float: footnote">Note</span><br>${numbered(12).join('<br>')}`;
  const pages = await drawn((doc) => doc.html(html));
  expect(pages[0].lines.at(-1).text).toBe('1. Note');
  expect(pages[1].lines.at(-1).text).toBe('n12');
});

test('a running element follows the HTML, with a warning', async () => {
  const draw = (doc) => doc.html('<div style="position: running(a)">Head</div>Body');
  expect(await textsOf(draw, { warnings: ['unsupported-css'] })).toEqual(['Body\nHead']);
});
