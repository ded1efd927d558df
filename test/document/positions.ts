import type { ReadPage } from '../support/read-pdf.js';

const MARKS_PER_PAGE = 16;

/** What is compared with Prawn, in pixels: each line's first word, its place, the last word's place, and the first shapes. */
export function positionsOf(page: ReadPage) {
  const boxes = (marks: { x: number; y: number; width: number; height: number }[]) =>
    marks.slice(0, MARKS_PER_PAGE).map(({ x, y, width, height }) => `${x} ${y} ${width} ${height}`);
  return {
    size: [`${page.width} ${page.height}`],
    lines: page.lines.map(({ words, x, y }) => `${words[0].text} ${x} ${y} ${words.at(-1)?.x}`),
    fills: boxes(page.rects),
    strokes: boxes(page.strokes),
    images: boxes(page.images),
    links: boxes(page.links),
  };
}
