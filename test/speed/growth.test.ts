// Work is counted, never timed: twice the input may take little more than twice the calls.
import { expect, test, vi } from 'vitest';
import { PersistentMap } from '../../src/core/persistent-map.js';
import { Exclusions } from '../../src/flow/block/exclusions.js';
import * as estimates from '../../src/pages/fit/estimate-width.js';
import { PdfCanvas } from '../../src/pdf/content/pdf-canvas.js';
import { FontSet } from '../../src/text/font-set.js';
import { convert, readBare } from '../support/read.js';

const SMALL_PAGES = '<!doctype html><style>@page { size: 200px 100px; margin: 10px } * { margin: 0 }</style>';
const times = (count: number, html: string) =>
  Array.from({ length: count }, (_, index) => html.replaceAll('$', String(index))).join('');

/** Layout asks for the fonts of each word and line. */
const FONT_LOOKUPS = [FontSet.prototype, 'stackFor'];

async function callsFor(html: string, [owner, method]) {
  const original = owner[method];
  let calls = 0;
  owner[method] = function (...given) {
    calls++;
    return original.apply(this, given);
  };
  try {
    await convert(SMALL_PAGES + html);
    return calls;
  } finally {
    owner[method] = original;
  }
}

const FOOTERS = (count) =>
  times(count, '<p style="break-after: page">$<i style="position: fixed; bottom: 0">a b c d e f g h i j $</i>');

test.each([
  ['laying out fixed footers', FONT_LOOKUPS, FOOTERS],
  ['painting fixed footers', [PdfCanvas.prototype, 'drawText'], FOOTERS],
  [
    'page numbers in one paragraph',
    FONT_LOOKUPS,
    (n) => `<style>i::after { content: counter(page) }</style>${times(n, 'a b c d e f <i></i> ')}`,
  ],
  [
    'a page number in a long cell',
    FONT_LOOKUPS,
    (n) => `<style>i::after { content: counter(page) }</style><table><td><i></i>${times(n, '<p>a')}`,
  ],
  ['a list of floats', [Exclusions.prototype, 'with'], (n) => times(n, '<p style="float: left; width: 100%">$</p>')],
  [
    'floats that lag behind their text',
    [Exclusions.prototype, 'with'],
    (n) => times(n, '<p><i style="float: right; width: 60%; height: 70px"></i>$'),
  ],
])('%s takes linear work', async (_, counted, write) => {
  const [few, many] = [await callsFor(write(40), counted), await callsFor(write(80), counted)];
  expect(few).toBeGreaterThan(30);
  expect(many / few).toBeLessThan(2.6);
});

test('many page names do not each walk all boxes', async () => {
  const spy = vi.spyOn(estimates, 'estimateWidth');
  await convert(SMALL_PAGES + times(12, '<p style="page: p$; height: 750px; border: 1px solid">$'));
  expect(spy).toHaveBeenCalledTimes(8);
  spy.mockRestore();
});

test('a long paragraph shows the number of each page that it runs through', async () => {
  const pages = await readBare(`<style>i::after { content: "p" counter(page) }</style>${times(165, '<i></i> a<br>')}`);
  expect(pages.map(({ lines }) => [...new Set(lines.map(({ text }) => text))])).toEqual(
    Array.from({ length: 11 }, (_, index) => [`p${index + 1} a`]),
  );
});

test('ten thousand floats in a row do not overflow the stack', async () => {
  const html = `${SMALL_PAGES}<style>p { float: left; width: 100%; height: 80px }</style>${'<p>'.repeat(10_000)}`;
  await expect(convert(html, { limits: { pages: 3 } })).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('a search among floats finds what a look at each of them finds', () => {
  const floats = Array.from({ length: 200 }, (_, i) => ({
    side: 'left',
    edge: (i * 37) % 101,
    top: i * 3,
    bottom: i * 3 + 1 + ((i * i) % 47),
  }));
  const exclusions = floats.reduce((all, float) => all.with(float), Exclusions.NONE);
  for (let top = 0; top < 660; top += 7) {
    const edges = floats.filter((float) => float.bottom > top && float.top < top + 5).map(({ edge }) => edge);
    expect(exclusions.narrow({ left: 0, right: 200 }, top, 5).left).toBe(Math.max(0, ...edges));
  }
});

test('a persistent map keeps each of its versions', () => {
  const versions = [new PersistentMap()];
  for (let i = 0; i < 600; i++) versions.push(versions[i].with(`name${i % 300}`, i));
  for (let i = 0; i < 300; i++) {
    expect([i, i + 1, 600].map((version) => versions[version].get(`name${i}`))).toEqual([undefined, i, i + 300]);
  }
});
