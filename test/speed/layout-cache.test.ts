import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as cache from '../../src/flow/dispatch/layout-cache.js';
import { arbitraryNest, nestDocument } from '../pages/arbitrary-nests.js';
import { convert } from '../support/read.js';

const { cachedLayout } = cache;

/** The PDF and its warnings, and how many layouts the cache answered from memory. */
async function convertThrough(lookUp: typeof cachedLayout, html: string) {
  let hits = 0;
  const spy = vi.spyOn(cache, 'cachedLayout').mockImplementation((box, space, from, layout) => {
    hits++;
    return lookUp(box, space, from, (...call) => {
      hits--;
      return layout(...call);
    });
  });
  try {
    const { pdf, warnings } = await convert(html);
    return { pdf, warnings, hits };
  } finally {
    spy.mockRestore();
  }
}

/** Returns the number of hits, since a document with none proves nothing. */
async function expectSameWithoutCache(html: string) {
  const cached = await convertThrough(cachedLayout, html);
  const afresh = await convertThrough((box, space, from, layout) => layout(box, space, from), html);
  expect(cached.warnings).toEqual(afresh.warnings);
  expect(cached.pdf.equals(afresh.pdf), `The cache changes the PDF of ${html}`).toBe(true);
  return cached.hits;
}

const SHEET = `<style>@page { size: 400px 200px; margin: 0 } body { margin: 0; font: 10px/14px Arial } p { margin: 0 }
  div, td { border: 1px solid; background: #0001 } i { display: block; height: 50%; background: red }</style>`;
const lines = (count: number) => '<p>Tea and <b>milk</b></p>'.repeat(count);

// A box of one piece of text is never cached, so each of these has more.
const CONTENTS = {
  'a short text': lines(2),
  'a text longer than a page': lines(17),
  'a forced break': `${lines(2)}<p style="break-before: page">Cake</p>`,
  'rows that must not break': `<div style="break-inside: avoid">${lines(6)}</div>`.repeat(2),
  'a percentage height': `<i>${lines(1)}</i>${lines(2)}`,
  'a percentage height in a flex box': `<div style="display: flex; height: 60%"><i>${lines(2)}</i></div>${lines(1)}`,
  'percentage padding': `<div style="display: inline-block; padding: 5%">${lines(2)}</div>${lines(1)}`,
  'a box pinned to the foot': `<div style="position: relative; height: 100%">${lines(2)}<i style="position: absolute; bottom: 0">x</i></div>`,
};

const pair =
  (style: string, own = '') =>
  (content: string) =>
    `<div style="${style}"><div style="${own}">${content}</div><div>${lines(8)}</div></div>`;
const table = (style: string) => (content: string) =>
  `<table style="${style}"><thead><tr><td colspan=2>${lines(2)}<tbody>
  <tr><td style="border: 7px solid red">${content}<td rowspan=2>${lines(8)}<tr><td style="vertical-align: bottom">${content}</table>`;

const CONTAINERS = {
  'stretched flex items': pair('display: flex'),
  'flex items that grow': pair('display: flex; flex-direction: column; min-height: 300px', 'flex: 1'),
  'flex items of a set height': pair('display: flex; flex-flow: column wrap; height: 190px', 'flex: 1'),
  'grid items': pair('display: grid; grid-template-columns: auto 1fr'),
  'grid items on a baseline': pair('display: grid; grid: 150px / 1fr 1fr; align-items: baseline', 'padding: 9%'),
  'cells with collapsed borders': table('border-collapse: collapse'),
  'cells of a tall table': table('height: 320px; empty-cells: hide'),
  'balanced columns': pair('columns: 2', 'display: flex'),
};

test.for(Object.keys(CONTAINERS))('the layout cache changes nothing for %s', async (name) => {
  const contain = CONTAINERS[name];
  let hits = 0;
  for (const content of Object.values(CONTENTS)) {
    // At the top of a page, across its foot, and in quirks mode, where percentages look further up.
    hits += await expectSameWithoutCache(`<!doctype html>${SHEET}${contain(contain(content))}`);
    hits += await expectSameWithoutCache(`<!doctype html>${SHEET}${lines(9)}${contain(content)}`);
    hits += await expectSameWithoutCache(`${SHEET}${lines(4)}${pair('display: grid')(contain(content))}`);
  }
  expect(hits).toBeGreaterThan(5);
});

const numbered = Array.from({ length: 40 }, (_, index) => `<p>Line <b>${index}</b></p>`).join('');
const float = (width: number) => `<div style="float: left; clear: left; width: ${width}px; height: 20px"></div>`;

// In each, one box is laid out more than once on a page, in spaces that are nearly the same.
test.for([
  [
    'a box that resumes in several columns',
    `<div style="columns: 4"><div style="display: flow-root">${numbered}</div></div>`,
  ],
  [
    'a box that is tried at two widths beside floats',
    `${float(50)}${float(150)}<div style="display: flow-root">${lines(4)}</div>`,
  ],
  [
    'collapsed borders in columns',
    `<div style="columns: 3"><table style="border-collapse: collapse; border: 9px solid">
      ${`<tr><td>${lines(2)}<td>${lines(3)}`.repeat(6)}</table></div>`,
  ],
])('the layout cache changes nothing for %s', async ([, body]) => {
  await expectSameWithoutCache(`<!doctype html>${SHEET}${body}`);
});

test('the layout cache changes nothing for random nests of every mode', async () => {
  const seed = Number(process.env.FUZZ_SEED ?? 2);
  const numRuns = Number(process.env.FUZZ_RUNS ?? 40);
  let hits = 0;
  for (const nest of fc.sample(arbitraryNest, { seed, numRuns })) {
    hits += await expectSameWithoutCache(nestDocument(nest).html);
  }
  expect(hits).toBeGreaterThan(numRuns);
});
