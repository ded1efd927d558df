// Where a PDF's words and boxes are. The same code reads Chromium's PDF and Scampi's.

import { type Matrix, PX_PER_PT } from '../../src/core/geometry.js';
import { type Glyph, marksOf } from '../../test/support/page-marks.js';
import type { PDFPageProxy } from '../../test/support/pdfjs.js';
import { openPdf } from '../../test/support/read-pdf.js';
import { paintPage } from './painted.js';
import { type Box, covers, PixelGrid, type Point } from './pixel-grid.js';

export interface Word {
  text: string;
  x: number;
  /** The baseline. */
  y: number;
  size: number;
}

/** Lengths are CSS pixels from the page's top left corner. */
export interface PagePositions {
  width: number;
  height: number;
  words: Word[];
  boxes: Box[];
}

/** A wider gap between two glyphs, in ems, ends a word. It is no round figure, which `letter-spacing` might equal. */
const WORD_GAP = 0.2173;

const toTenths = (length: number): number => Math.round(length * 10) / 10 + 0;

export async function readPositions(pdf: Uint8Array): Promise<PagePositions[]> {
  const document = await openPdf(pdf);
  const pages: PagePositions[] = [];
  for (let number = 1; number <= document.numPages; number++)
    pages.push(await readPage(await document.getPage(number)));
  await document.destroy();
  return pages;
}

async function readPage(page: PDFPageProxy): Promise<PagePositions> {
  const { width, height, transform } = page.getViewport({ scale: PX_PER_PT });
  const matrix = transform as unknown as Matrix;
  const grid = new PixelGrid(width, height);
  const [{ glyphs }, clips] = await Promise.all([marksOf(page, matrix), paintPage(page, matrix, grid)]);
  const shown = glyphs.filter((glyph, index) => {
    const [x, y] = middleOf(glyph);
    return x >= 0 && x < width && y >= 0 && y < height && clips[index].every((clip) => covers(clip, [x, y]));
  });
  return { width: toTenths(width), height: toTenths(height), words: wordsOf(shown), boxes: grid.boxes() };
}

function middleOf({ x, y, endX, endY, size }: Glyph): Point {
  return [(x + endX) / 2, (y + endY) / 2 - size / 4];
}

/** A glyph's text, with a ligature spelt out, and without spaces and marks of direction. */
export function spell({ text }: Glyph): string {
  return text.normalize('NFKC').replace(/[\s\p{Cf}\p{Cc}]/gu, '');
}

/** From top to bottom, and then from left to right. */
function wordsOf(glyphs: Glyph[]): Word[] {
  const words: Word[] = [];
  let last: Glyph | undefined;
  for (const glyph of glyphs) {
    const text = spell(glyph);
    const follows = last && Math.hypot(glyph.x - last.endX, glyph.y - last.endY) < glyph.size * WORD_GAP;
    if (text && follows) words[words.length - 1].text += text;
    else if (text) words.push({ text, x: toTenths(glyph.x), y: toTenths(glyph.y), size: toTenths(glyph.size) });
    last = text ? glyph : undefined;
  }
  return words.sort((a, b) => a.y - b.y || a.x - b.x);
}
