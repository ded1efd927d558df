// For a longer run: FUZZ_SEED=7 FUZZ_RUNS=5000 npx vitest run test/robustness/fuzz
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScampiError } from '../../src/index.js';
import { convert, readPdf } from '../support/read.js';
import { arbitraryDocument, mutationOf } from './arbitrary-documents.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 60);
const NO_TIMEOUT = 0;

/** Only a limit may refuse a document. Gives the shares of all documents that converted, and that show text. */
async function fuzz(documents: fc.Arbitrary<string>) {
  let converted = 0;
  let withText = 0;
  const property = fc.asyncProperty(documents, fc.boolean(), async (html, tagged) => {
    const result = await convert(html, { limits: { pages: 40 }, tagged }).catch((error) => {
      if (!(error instanceof ScampiError && error.code === 'limit-exceeded')) throw error;
    });
    if (!result) return;
    const pages = await readPdf(result.pdf);
    const words = pages.flatMap((page) => page.words);
    expect(pages.length).toBeGreaterThan(0);
    expect(words.filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
    converted++;
    if (words.length > 0) withText++;
  });
  await fc.assert(property, { seed, numRuns });
  return { converted: converted / numRuns, withText: withText / numRuns };
}

test('a random document gives a PDF that can be read, or seldom meets a limit', { timeout: NO_TIMEOUT }, async () => {
  const { converted, withText } = await fuzz(arbitraryDocument);
  expect(converted).toBeGreaterThan(0.85);
  expect(withText).toBeGreaterThan(0.7);
});

test('so does an invoice that is damaged anywhere', { timeout: NO_TIMEOUT }, async () => {
  const { converted, withText } = await fuzz(
    mutationOf(readFileSync(new URL('invoice.html', import.meta.url), 'utf8')),
  );
  expect(converted).toBeGreaterThan(0.85);
  expect(withText).toBeGreaterThan(0.7);
});
