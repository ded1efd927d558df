import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Composer } from '../../src/pages/compose.js';
import { convert, openPdf } from '../support/read.js';

const TINY = '<style>@page { size: 60px 30px; margin: 0 }</style>';

async function pagesOf(pdf) {
  const document = await openPdf(pdf);
  const { numPages } = document;
  await document.destroy();
  return numPages;
}

test.each([
  ['line breaks', '<br>'.repeat(7000)],
  ['line breaks in many blocks', `<div>${'a<br>'.repeat(50)}</div>`.repeat(150)],
  ['preformatted lines', `<pre>${'a b\n'.repeat(9000)}`],
  ['page breaks in many blocks', `<div>${'<table style="break-after: page"></table>'.repeat(10)}</div>`.repeat(11)],
  ['rules that break the page', `<style>hr { break-before: page }</style>${'<hr>'.repeat(110)}`],
  ['words on tiny pages', TINY + 'word '.repeat(5000)],
  ['paragraphs on tiny pages', TINY + '<p>word'.repeat(1000)],
  ['tall blocks', '<p style="height: 900px">a'.repeat(300)],
])('too many %s are refused before any page is laid out', async (_, html) => {
  const compose = vi.spyOn(Composer.prototype, 'compose');
  await expect(convert(html, { limits: { pages: 100 } })).rejects.toThrow('limit pages of 100');
  expect(compose).not.toHaveBeenCalled();
  compose.mockRestore();
});

test.each([
  ['a wide word scales it down', `${'w'.repeat(700)}${'<br>'.repeat(300)}a`],
  ['a wide word past the limit scales it down', `${'a<br>'.repeat(300)}${'w'.repeat(700)}`],
  ['a wide box scales it down', `<div style="width: 3000px; text-align: right">a</div>${'<br>'.repeat(200)}a`],
  ['its later pages are larger', `${TINY}<style>@page :nth(n + 3) { size: 60px 9000px }</style>${'a<br>'.repeat(300)}`],
  ['its lines are cut off', `<div style="height: 9px; overflow: hidden">${'a<br>'.repeat(300)}</div>`],
  ['its last page is empty', `${'<p style="break-after: page">a</p>'.repeat(3)}<p></p>`],
])('a document is not refused if it fits because %s', async (_, html) => {
  await expect(convert(html, { limits: { pages: 3 } })).resolves.toHaveProperty('pdf');
});

const style = fc.constantFrom(
  ...`|||break-after: page|break-before: page|white-space: pre|white-space: nowrap|white-space: pre-line|line-height: 0|
  line-height: 90px|font-size: 4px|font-size: 40px|height: 70px|height: 0|padding-left: 50px|letter-spacing: -3px|
  word-break: break-all|overflow-wrap: anywhere|word-spacing: -4px|text-align: right|margin: 0|display: none`.split(
    '|',
  ),
);
const text = fc
  .tuple(fc.constantFrom('a ', 'word ', 'a\n', '<br>', 'AV', 'a-b', ' ', 'a&shy;', '<hr>', 'i i<b>i</b>'), fc.nat(25))
  .map(([part, count]) => part.repeat(count));
const wrapped = (inner) =>
  fc
    .tuple(fc.constantFrom('div', 'div', 'p', 'span', 'li'), style, fc.array(inner, { minLength: 1, maxLength: 3 }))
    .map(([tag, css, parts]) => `<${tag} style="${css}">${parts.join('')}</${tag}>`);

test('a document of plain blocks is never refused at a limit of its own length', async () => {
  const documents = fc.tuple(fc.constantFrom('', '<!doctype html>'), wrapped(fc.oneof(text, wrapped(text))));
  const fits = fc.asyncProperty(documents, async ([doctype, body]) => {
    const html = `${doctype}<style>@page { size: 90px 45px; margin: 0 }</style>${body}`;
    const { pdf } = await convert(html);
    await convert(html, { limits: { pages: await pagesOf(pdf) } });
  });
  await fc.assert(fits, { seed: 18, numRuns: Number(process.env.FUZZ_RUNS ?? 20) });
});
