// For a longer run: FUZZ_SEED=7 FUZZ_RUNS=5000 npx vitest run test/robustness/fuzz
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ScampiError } from '../../src/index.js';
import { convert, readPdf } from '../support/read.js';
import { arbitraryDocument, mutationOf } from './arbitrary-documents.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 60);
const NO_TIMEOUT = 0;
const OPTIONS = { limits: { pages: 40 } };

async function expectPdfOrOurError(html: string, tagged: boolean) {
  const result = await convert(html, { ...OPTIONS, tagged }).catch((error) => {
    if (!(error instanceof ScampiError)) throw error;
  });
  if (!result) return;
  const pages = await readPdf(result.pdf);
  expect(pages.length).toBeGreaterThan(0);
  expect(pages.flatMap((page) => page.words).filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
}

/** One that has cached nothing, and has loaded none of its optional libraries. */
async function freshConverter() {
  vi.resetModules();
  const { htmlToPdf } = await import('../../src/index.js');
  const options = { ...OPTIONS, systemFonts: false, onWarning: () => {} } as const;
  return (html: string) => htmlToPdf(html, options).then((pdf) => pdf.toString('base64'), String);
}

test('any document gives a PDF that can be read, or one of our errors', { timeout: NO_TIMEOUT }, async () => {
  await fc.assert(fc.asyncProperty(arbitraryDocument, fc.boolean(), expectPdfOrOurError), { seed, numRuns });
});

test('so does an invoice that is damaged anywhere', { timeout: NO_TIMEOUT }, async () => {
  const damaged = mutationOf(readFileSync(new URL('invoice.html', import.meta.url), 'utf8'));
  await fc.assert(fc.asyncProperty(damaged, fc.boolean(), expectPdfOrOurError), { seed, numRuns });
});

test('a document’s bytes do not depend on those before it or beside it', { timeout: NO_TIMEOUT }, async () => {
  const documents = fc.sample(arbitraryDocument, { seed, numRuns: 50, unbiased: true });
  const together = await Promise.all(documents.map(await freshConverter()));
  const convertAlone = await freshConverter();
  for (const [index, html] of [...documents.entries()].reverse()) {
    expect((await convertAlone(html)) === together[index], html).toBe(true);
  }
});

test.for([
  ['symbols', '<p style="width: 20px; font-family: Wingdings">üJ-lØü/§'],
  ['a long alt text', `<img alt="${'مرحبا '.repeat(400)}">`],
])('a document with %s does not rely on what another has loaded', { timeout: NO_TIMEOUT }, async ([, html]) => {
  const convertNext = await freshConverter();
  const first = await convertNext(html);
  await convertNext('مرحبا 日本');
  expect((await convertNext(html)) === first).toBe(true);
});
