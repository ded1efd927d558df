import { expect, test } from 'vitest';
import { convert } from '../support/read.js';
import { fontSet } from '../text/setup.js';

const metadata = { creationDate: '2026-01-01T00:00:00Z' };

test('a document comes out the same after others have filled and emptied the caches', async () => {
  const html = `<style>@page { @top-center { content: counter(page) } }</style>
    <ul><li>Tea 12.50<li dir="rtl">שלום עולם</ul><ol><li>e\u0301 ✓</ol><hr><svg><path d="M0 0L9 9H0z"/></svg>`;
  const first = await convert(html, { metadata });
  const words = Array.from({ length: 9000 }, (_, index) => `reference${index} `.repeat(2));
  await convert(`<p>${words.join('')}<ul dir="rtl"><li>עולם</ul>`);
  expect((await convert(html, { metadata })).pdf).toEqual(first.pdf);
});

test('a later conversion reuses a shaped cluster, but only in the same direction', async () => {
  const run = async (rightToLeft: boolean) => (await fontSet().shape('(שלום', {}, rightToLeft)).runs[0];
  expect(await run(true)).toBe(await run(true));
  expect((await run(false)).glyphs).not.toEqual((await run(true)).glyphs);
});
