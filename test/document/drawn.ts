import { expect } from 'vitest';
import { Document, type DocumentOptions, type WarningCode } from '../../src/index.js';
import { readPdf } from '../support/read-pdf.js';

/** Pixels, which `readPdf` gives, for each point. */
export const PT = 4 / 3;

/** A page of 300 by 145 points with no margins holds ten lines of Helvetica 12. */
export const SMALL: DocumentOptions = { pageSize: [300, 145], margin: 0 };

/** Draws, renders and reads back. Fails on a warning that is not expected. */
export async function drawn(
  draw: (doc: Document) => unknown,
  { warnings = [], ...options }: DocumentOptions & { warnings?: WarningCode[] } = {},
) {
  const seen: string[] = [];
  const doc = new Document({ ...SMALL, ...options, onWarning: ({ code }) => seen.push(code) });
  await draw(doc);
  const pdf = await doc.render();
  expect(seen).toEqual(warnings);
  return Object.assign(await readPdf(pdf), { pdf });
}

export async function textsOf(...call: Parameters<typeof drawn>) {
  return (await drawn(...call)).map((page) => page.text);
}

export function numbered(count: number, prefix = 'n') {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}
