import { expect, test } from 'vitest';
import { convert, openPdf } from '../support/read.js';
import { NEW_PAGE } from './written.js';

type Item = { title: string; count?: number; items: Item[] };
const spell = (items: Item[]): string =>
  items.map(({ title, count, items }) => title + (count ? `${count < 0 ? '+' : ''}(${spell(items)})` : '')).join(', ');
const outlined = async (html: string, outline = true) => openPdf((await convert(html, { outline })).pdf);
const outlineOf = async (html: string, outline = true) =>
  spell((await (await outlined(html, outline)).getOutline()) ?? []);

test('headings nest by level, and hidden or empty ones are left out', async () => {
  const html =
    '<h2>Pre</h2><h1>Счёт<br>42 <i hidden>x</i></h1><h3>Deep</h3><h2>Next</h2><h2 hidden>No</h2><h2> </h2><h1>End</h1>';
  expect(await outlineOf(html)).toBe('Pre, Счёт 42(Deep, Next), End');
  expect(await outlineOf(html, false)).toBe('');
});

test('CSS sets the level, the label and the state', async () => {
  const css = `section { bookmark-level: 1; bookmark-label: "No. " attr(id); bookmark-state: closed }
    h2 { counter-increment: n; bookmark-label: content(before) content() }
    h2::before { content: counter(n) ". " }
    h3 { bookmark-level: none }`;
  expect(await outlineOf(`<style>${css}</style><section id="7"><h2>A</h2><h3>x</h3><h2>B</h2></section>`)).toBe(
    'No. 7+(1. A, 2. B)',
  );
});

test('a bookmark leads to where its element starts', async () => {
  const css = '@page { size: 400px 400px; margin: 40px } body, h1 { margin: 0 }';
  const document = await outlined(
    `<style>${css}</style>a${NEW_PAGE}<div style="height: 60px"></div><h1>${'B<br>'.repeat(12)}</h1>`,
  );
  const [{ dest }, ...others] = await document.getOutline();
  expect([await document.getPageIndex(dest?.[0]), dest?.[3], others]).toEqual([1, 300 * 0.75, []]);
});
