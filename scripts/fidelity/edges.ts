// The "paint" score, from pages drawn without their text.
import { contrast, type Picture, somePixel } from './pictures.js';

const LEAST_CONTRAST = 6;
const CHANNEL_TOLERANCE = 24;
/** The pixels along the paper's rim differ with the rounding of its size. */
const RIM = 5;

export interface Edges {
  picture: Picture;
  /** The indexes of the pixels that differ from a neighbour. */
  pixels: Set<number>;
}

export function findEdges(picture: Picture): Edges {
  const { width, height } = picture;
  const pixels = new Set<number>();
  const compare = (a: number, b: number) => contrast(picture, a, picture, b) >= LEAST_CONTRAST && pixels.add(a).add(b);
  for (let y = RIM; y < height - RIM; y++) {
    for (let index = y * width + RIM; index < (y + 1) * width - RIM; index++) {
      compare(index, index + 1);
      compare(index, index + width);
    }
  }
  return { picture, pixels };
}

/**
 * For each small square of the page that has edges, the share of them that `other` has within `reach`, in the same
 * colour. Going by squares keeps a photograph, which is all edges, from outweighing the rest.
 */
export function sharesFound({ picture, pixels }: Edges, other: Edges | undefined, reach: number): number[] {
  const squares = new Map<number, { found: number; all: number }>();
  for (const index of pixels) {
    const [x, y] = [index % picture.width, Math.floor(index / picture.width)];
    const key = Math.floor(y / (2 * reach)) * picture.width + Math.floor(x / (2 * reach));
    const square = squares.get(key) ?? { found: 0, all: 0 };
    squares.set(key, square);
    square.all++;
    if (!other) continue;
    const isTwin = (at: number) =>
      contrast(picture, index, other.picture, at) <= CHANNEL_TOLERANCE && other.pixels.has(at);
    // The nearer search nearly always succeeds, and is much quicker.
    if ([2, reach].some((by) => somePixel(other.picture, [x - by, y - by, x + by, y + by], isTwin))) square.found++;
  }
  return [...squares.values()].map(({ found, all }) => found / all);
}
