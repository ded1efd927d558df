import { type Matrix, multiply, PX_PER_PT, type Rect, transformRect } from '../../src/core/geometry.js';
import { type Glyph, type Mark, marksOf, round, rounded } from './page-marks.js';
import { getDocument, type PDFDocumentProxy, type PDFPageProxy } from './pdfjs.js';

export interface Word {
  text: string;
  x: number;
  /** The baseline. */
  y: number;
  width: number;
  right: number;
  /** The PostScript name of its first glyph's font, such as `Arimo-Bold`. */
  font: string;
  size: number;
  color: string;
}

/** All the words on one baseline, from left to right, joined by single spaces. */
export interface Line extends Word {
  words: Word[];
}

export interface Link extends Rect {
  url?: string;
  /** Where an internal link leads. Pages count from 1. */
  target?: { page: number; y: number };
}

/** Lengths are CSS pixels from the page's top left corner, rounded to 0.01. Colours are as in `#ff0000`. */
export interface ReadPage {
  width: number;
  height: number;
  /** The lines, from top to bottom, joined by newlines. Right-to-left text is in visual order. */
  text: string;
  /** What pdf.js gives for search and copy. */
  copiedText: string;
  lines: Line[];
  /** In painting order, as are the rest. */
  words: Word[];
  /** The bounds of each filled shape. */
  rects: Mark[];
  /** The bounds of each stroked path. */
  strokes: Mark[];
  images: Rect[];
  links: Link[];
  /** The first word that is `text`, or else the first that holds it. Like the other finders, it throws for none. */
  word(text: string): Word;
  /** The first line that holds `text`. */
  line(text: string): Line;
  /** The first shape filled with `color`. */
  rect(color: string): Mark;
}

/** For what `readPdf` does not give, such as metadata. Call `destroy` after. */
export function openPdf(pdf: Uint8Array, password?: string): Promise<PDFDocumentProxy> {
  return getDocument({ data: new Uint8Array(pdf), password, verbosity: 0, stopAtErrors: true }).promise;
}

export async function readPdf(pdf: Uint8Array, password?: string): Promise<ReadPage[]> {
  const document = await openPdf(pdf, password);
  const pages: ReadPage[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    pages.push(await readPage(await document.getPage(number), document));
  }
  await document.destroy();
  return pages;
}

async function readPage(page: PDFPageProxy, document: PDFDocumentProxy): Promise<ReadPage> {
  const { width, height } = page.getViewport({ scale: PX_PER_PT });
  const { glyphs, rects, strokes, images } = await marksOf(page, toPixels(page));
  const words = wordsOf(glyphs);
  const lines = linesOf(words);
  const text = lines.map((line) => line.text).join('\n');
  const { items } = await page.getTextContent({ disableNormalization: true });
  const missing = (wanted: string, among: unknown): never => {
    throw new Error(`Page ${page.pageNumber} has no ${wanted} in ${JSON.stringify(among)}`);
  };
  return {
    width: round(width),
    height: round(height),
    text,
    copiedText: items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''),
    lines,
    words,
    rects,
    strokes,
    images,
    links: await linksOf(page, document),
    word: (wanted) =>
      words.find((word) => word.text === wanted) ??
      words.find((word) => word.text.includes(wanted)) ??
      missing(wanted, text),
    line: (wanted) => lines.find((line) => line.text.includes(wanted)) ?? missing(wanted, text),
    rect: (color) => rects.find((rect) => rect.color === color) ?? missing(color, rects),
  };
}

export function toPixels(page: PDFPageProxy) {
  return page.getViewport({ scale: PX_PER_PT }).transform as unknown as Matrix;
}

/** A word ends at a space, or where the next glyph stands more than a fifth of an em away. */
function wordsOf(glyphs: Glyph[]): Word[] {
  const runs: Glyph[][] = [];
  let last: Glyph | undefined;
  for (const glyph of glyphs) {
    const isSpace = glyph.text === ' ';
    const follows = last && Math.hypot(glyph.x - last.endX, glyph.y - last.endY) < glyph.size / 5;
    if (!isSpace && follows) runs[runs.length - 1].push(glyph);
    else if (!isSpace) runs.push([glyph]);
    last = isSpace ? undefined : glyph;
  }
  return runs.map((run) => {
    const { x, y, font, size, color } = run[0];
    const { endX, endY } = run[run.length - 1];
    const text = run.map((glyph) => glyph.text).join('');
    return { text, font, color, ...rounded({ x, y, size, right: endX, width: Math.hypot(endX - x, endY - y) }) };
  });
}

function linesOf(words: Word[]): Line[] {
  const rows: Word[][] = [];
  for (const word of words.toSorted((a, b) => a.y - b.y)) {
    const row = rows.at(-1);
    if (row && word.y - row[0].y < 0.5) row.push(word);
    else rows.push([word]);
  }
  return rows.map((row) => {
    row.sort((a, b) => a.x - b.x);
    const { right } = row[row.length - 1];
    const text = row.map((word) => word.text).join(' ');
    return { ...row[0], text, right, width: round(right - row[0].x), words: row };
  });
}

async function linksOf(page: PDFPageProxy, document: PDFDocumentProxy): Promise<Link[]> {
  const links: Link[] = [];
  for (const { subtype, rect, unsafeUrl, dest } of await page.getAnnotations()) {
    if (subtype !== 'Link') continue;
    const [x, y, right, top] = rect;
    const link: Link = rounded(transformRect(toPixels(page), { x, y, width: right - x, height: top - y }));
    const place = typeof dest === 'string' ? await document.getDestination(dest) : dest;
    if (unsafeUrl) link.url = unsafeUrl;
    if (place) {
      const number = (await document.getPageIndex(place[0])) + 1;
      const point = multiply(toPixels(await document.getPage(number)), [1, 0, 0, 1, place[2], place[3]]);
      link.target = { page: number, y: round(point[5]) };
    }
    links.push(link);
  }
  return links;
}
