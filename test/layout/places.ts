import { expect } from 'vitest';
import { readBare } from '../support/read.js';

const COLORS: Record<string, string> = { red: '#ff0000', lime: '#00ff00', blue: '#0000ff' };

/** A picture of this natural size, as a URL. */
export function picture(width: number, height: number): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

/**
 * Checks a page of `readBare` to `tolerance` pixels. A word gives its left end and its baseline; `red`, `lime` and `blue`
 * give the x, y, width and height of the box of that colour. The figures in this folder are those of Chromium's print.
 */
export async function expectPlaces(html: string, expected: Record<string, number[]>, tolerance = 0.5): Promise<void> {
  const pages = await readBare(html);
  expect(pages).toHaveLength(1);
  const [page] = pages;
  const placeOf = (name: string) => {
    if (!COLORS[name]) return page.words.filter(({ text }) => text === name).flatMap(({ x, y }) => [x, y]);
    const { x, y, width, height } = page.rect(COLORS[name]);
    return [x, y, width, height];
  };
  const entries = Object.entries(expected);
  expect(Object.fromEntries(entries.map(([name]) => [name, placeOf(name)]))).toEqual(
    Object.fromEntries(
      entries.map(([name, lengths]) => [
        name,
        lengths.map((length) => expect.closeTo(length, -Math.log10(2 * tolerance))),
      ]),
    ),
  );
}
