import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import * as source from '../../src/index.js';
import { readPdf } from '../support/read-pdf.js';
import { convertFeatures } from './features.mjs';

export const WOFF2 = resolve('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');

type Pdfs = Record<string, Uint8Array>;

async function marksOf(pdfs: Pdfs) {
  const marks = async (pdf: Uint8Array) =>
    (await readPdf(pdf, 'open')).map(({ text, words, rects, images }) => ({ text, words, rects, images }));
  return Object.fromEntries(
    await Promise.all(Object.entries(pdfs).map(async ([name, pdf]) => [name, await marks(pdf)])),
  );
}

/** A build must draw what the source draws. */
export async function expectFeatures(pdfs: Pdfs, options?: { hyphens: boolean }) {
  const drawn = await marksOf(pdfs);
  expect(drawn.template[0].text).toBe('Ada owes $12.00');
  expect(drawn.images[0].images).toHaveLength(3);
  expect(drawn).toEqual(await marksOf(await convertFeatures(source, readFileSync(WOFF2), options)));
}

/** As `expectFeatures`, for a folder with a file for each feature. */
export function expectFeaturesIn(folder: string) {
  return expectFeatures(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])),
  );
}
