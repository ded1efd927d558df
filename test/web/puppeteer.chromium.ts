// Runs the same programs on Puppeteer and on Scampi, and compares the PDFs. docs/fidelity.md defines the scores.
import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { beforeAll, expect, test } from 'vitest';
import { withBrowser } from '../../scripts/fidelity/printers.js';
import { score } from '../../scripts/fidelity/scores.js';
import scampi from '../../src/ways-in/puppeteer/index.js';
import { openPdf, type ReadPage, readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';
import { PROGRAMS } from '../ways-in/puppeteer-programs.js';

let chromium: Browser;

beforeAll(async () => {
  let giveBack = () => {};
  let lending: Promise<void> | undefined;
  chromium = await new Promise<Browser>((resolve, reject) => {
    lending = withBrowser((browser) => {
      resolve(browser);
      return new Promise<void>((end) => (giveBack = end));
    }).catch(reject);
  });
  return () => {
    giveBack();
    return lending;
  };
});

async function factsOf(pdf: Uint8Array, pages: ReadPage[]) {
  const document = await openPdf(pdf);
  const facts = {
    // Chromium rounds a size from `@page` to whole points.
    sheets: pages.map(({ width, height }) => [width, height].map((pixels) => Math.round(pixels * 0.75))),
    colors: new Set(pages.flatMap(({ words }) => words.map(({ color }) => color))),
    links: pages.map(({ links }) => links.map(({ url, target }) => target?.page ?? url?.replace(/:\d+/, ''))),
    outline: (await document.getOutline())?.map(({ title, items }) => [title, items.length]),
    isTagged: Boolean(await document.getMarkInfo()),
  };
  await document.destroy();
  return facts;
}

/** How far the line that strays most starts or ends from Chromium's, in pixels. */
function widestGap(ours: ReadPage[], theirs: ReadPage[]): number {
  const gaps = theirs.flatMap(({ lines }, page) =>
    lines.map(({ x, y, right }) =>
      Math.min(
        ...ours[page].lines.map((it) => Math.max(Math.abs(it.x - x), Math.abs(it.y - y), Math.abs(it.right - right))),
      ),
    ),
  );
  return Math.max(...gaps);
}

test.each(Object.entries(PROGRAMS))('%s', async (name, program) => {
  const pdfs: Uint8Array[] = [];
  const warnings: string[] = [];
  const options = { allow: [], scampi: { systemFonts: false, onWarning: ({ code }) => warnings.push(code) } };
  for (const browser of [await scampi.launch(options), chromium] as Browser[]) {
    await using context = await browser.createBrowserContext();
    pdfs.push(await program(await context.newPage()));
  }
  const folder = folderWith({ 'ours.pdf': pdfs[0], 'theirs.pdf': pdfs[1] });
  const scores = await score(join(folder, 'ours.pdf'), join(folder, 'theirs.pdf'));
  const [ours, theirs] = await Promise.all(pdfs.map((pdf) => readPdf(pdf)));
  expect(await factsOf(pdfs[0], ours)).toEqual(await factsOf(pdfs[1], theirs));
  expect(scores.kept).toBe(1);
  expect(scores.placed).toBeGreaterThan(0.99);
  expect(scores.paint).toBeGreaterThan(0.95);
  expect(widestGap(ours, theirs)).toBeLessThan(1);
  const expected = { 'a table that is too wide': ['scaled-to-fit'], 'intercepted requests': ['resource-failed'] };
  expect(warnings).toEqual(expected[name] ?? []);
});
