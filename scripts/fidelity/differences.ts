import type { Box } from './pixel-grid.js';
import type { PagePositions, Word } from './positions.js';

/** Less than half a pixel, so that nothing can move by a whole one and still pass. */
const WORD_TOLERANCE = 0.45;
const SIZE_TOLERANCE = 0.15;
/** Chromium rounds the paper's size. */
const PAPER_TOLERANCE = 0.99;
/** Of 255, for the rounding of blended colours. */
const CHANNEL_TOLERANCE = 2;

type OnPage<Mark> = Mark & { page: number };

/** How to compare words, or boxes. */
interface Kind<Mark> {
  marksOf(page: PagePositions): Mark[];
  isAlike(a: Mark, b: Mark): boolean;
  isInPlace(a: Mark, b: Mark): boolean;
  name(mark: Mark): string;
  place(mark: Mark): string;
}

const WORDS: Kind<Word> = {
  marksOf: (page) => page.words,
  isAlike: (a, b) => a.text === b.text,
  isInPlace: (a, b) =>
    Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < WORD_TOLERANCE && Math.abs(a.size - b.size) < SIZE_TOLERANCE,
  name: ({ text }) => `word "${text}"`,
  place: ({ x, y, size }) => `x=${x} y=${y} size=${size}`,
};

const BOXES: Kind<Box> = {
  marksOf: (page) => page.boxes,
  isAlike: (a, b) =>
    a.color === b.color || [1, 3, 5].every((at) => Math.abs(channelOf(a, at) - channelOf(b, at)) <= CHANNEL_TOLERANCE),
  isInPlace: (a, b) => a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height,
  name: ({ color }) => `box ${color}`,
  place: ({ x, y, width, height }) => `x=${x} y=${y} ${width}x${height}`,
};

function channelOf({ color }: Box, at: number): number {
  return Number(`0x${color.slice(at, at + 2)}`);
}

/** One sentence for each page, word or box that is not as expected. */
export function differences(expected: PagePositions[], actual: PagePositions[]): string[] {
  return [
    ...pageDifferences(expected, actual),
    ...compare(WORDS, expected, actual),
    ...compare(BOXES, expected, actual),
  ];
}

function pageDifferences(expected: PagePositions[], actual: PagePositions[]): string[] {
  if (expected.length !== actual.length) return [`pages: expected ${expected.length}, found ${actual.length}`];
  return expected.flatMap(({ width, height }, index) => {
    const found = actual[index];
    if (Math.max(Math.abs(width - found.width), Math.abs(height - found.height)) < PAPER_TOLERANCE) return [];
    return `page ${index + 1}: expected ${width}x${height}, found ${found.width}x${found.height}`;
  });
}

function compare<Mark extends Word | Box>(
  kind: Kind<Mark>,
  expected: PagePositions[],
  actual: PagePositions[],
): string[] {
  const missing: OnPage<Mark>[] = [];
  const spare: OnPage<Mark>[] = [];
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    const [wanted, found] = [expected[index], actual[index]].map((page) =>
      page ? kind.marksOf(page).map((mark) => ({ ...mark, page: index + 1 })) : [],
    );
    for (const mark of wanted) {
      const at = found.findIndex((other) => kind.isInPlace(mark, other) && kind.isAlike(mark, other));
      if (at < 0) missing.push(mark);
      else found.splice(at, 1);
    }
    spare.push(...found);
  }
  const where = (mark: OnPage<Mark>) => `on page ${mark.page} at ${kind.place(mark)}`;
  const moved = missing.map((mark) => {
    const [nearest] = spare.filter((other) => kind.isAlike(mark, other)).sort((a, b) => gap(mark, a) - gap(mark, b));
    if (nearest) spare.splice(spare.indexOf(nearest), 1);
    return `${kind.name(mark)}: expected ${where(mark)}, found ${nearest ? where(nearest) : 'nowhere'}`;
  });
  return [...moved, ...spare.map((mark) => `${kind.name(mark)}: not expected, found ${where(mark)}`)];
}

/** Any place on the same page is nearer than one on another. */
function gap(a: OnPage<Word | Box>, b: OnPage<Word | Box>): number {
  return Math.abs(a.page - b.page) * 1e5 + Math.hypot(a.x - b.x, a.y - b.y);
}
