// Interlacing and filters: https://www.w3.org/TR/png-3/#8Interlace and https://www.w3.org/TR/png-3/#9Filters
import { sum } from '../../core/numbers.js';
import type { Png } from './png-chunks.js';

/** A grid of pixels that is stored as an image of its own (PNG §8.1). */
export interface Pass {
  readonly left: number;
  readonly top: number;
  readonly stepX: number;
  readonly stepY: number;
  readonly rows: number;
  /** The length of a row, including the filter byte that starts it. */
  readonly rowBytes: number;
}

/** Some encoders leave bytes after the last row, and browsers overlook them. */
export const SPARE_BYTES = 65_536;

const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function passesOf({ width, height, depth, channels, interlaced }: Png): Pass[] {
  return (interlaced ? ADAM7 : WHOLE)
    .filter(([left, top]) => left < width && top < height)
    .map(([left, top, stepX, stepY]) => {
      const rowBytes = 1 + Math.ceil((Math.ceil((width - left) / stepX) * channels * depth) / 8);
      return { left, top, stepX, stepY, rows: Math.ceil((height - top) / stepY), rowBytes };
    });
}

/** Gives 8-bit red, green, blue and alpha for any kind of PNG. It unfilters `filtered` in place. */
export function pngToRgba(png: Png, filtered: Uint8Array): Uint8Array {
  const rgba = new Uint8Array(png.width * png.height * 4);
  const pixelBytes = Math.ceil((png.channels * png.depth) / 8);
  const writePixel = pixelWriter(png, rgba);
  let start = 0;
  for (const { left, top, stepX, stepY, rows, rowBytes } of passesOf(png)) {
    let above: Uint8Array = new Uint8Array(rowBytes - 1);
    for (let y = 0; y < rows; y++, start += rowBytes) {
      const row = filtered.subarray(start + 1, start + rowBytes);
      unfilter(filtered[start], row, above, pixelBytes);
      const first = (top + y * stepY) * png.width;
      for (let x = left, sample = 0; x < png.width; x += stepX, sample += png.channels) {
        writePixel(row, sample, (first + x) * 4);
      }
      above = row;
    }
  }
  return rgba;
}

/** The same for an interlaced image that lacks its last passes. Each pixel of the whole passes fills a block. */
export function coarsePixels(png: Png, filtered: Uint8Array): Uint8Array {
  const passes = passesOf(png);
  const lengthOf = (count: number): number => sum(passes.slice(0, count).map((pass) => pass.rows * pass.rowBytes));
  const { stepX, stepY } = passes.find((_, index) => lengthOf(index + 1) > filtered.length) as Pass;
  const padded = new Uint8Array(lengthOf(passes.length));
  padded.set(filtered);
  const rgba = pngToRgba(png, padded);
  const pixels = new Uint32Array(rgba.buffer);
  for (let y = 0, to = 0; y < png.height; y++) {
    for (let x = 0; x < png.width; x++) pixels[to++] = pixels[(y - (y % stepY)) * png.width + x - (x % stepX)];
  }
  return rgba;
}

function pixelWriter(png: Png, rgba: Uint8Array): (row: Uint8Array, sample: number, to: number) => void {
  const { depth, channels, palette, transparency } = png;
  const largest = 2 ** depth - 1;
  const read = (row: Uint8Array, sample: number): number => {
    if (depth === 16) return (row[sample * 2] << 8) | row[sample * 2 + 1];
    return (row[(sample * depth) >>> 3] >> (8 - depth - ((sample * depth) & 7))) & largest;
  };
  if (palette) {
    return (row, sample, to) => {
      const index = read(row, sample);
      for (let channel = 0; channel < 3; channel++) rgba[to + channel] = palette[index * 3 + channel];
      rgba[to + 3] = transparency?.[index] ?? 255;
    };
  }
  const scale = 255 / largest;
  return (row, sample, to) => {
    let isKey = transparency?.length === channels * 2;
    for (let channel = 0; channel < 3; channel++) {
      const source = channels < 3 ? 0 : channel;
      const value = read(row, sample + source);
      rgba[to + channel] = value * scale + 0.5;
      if (transparency && value !== ((transparency[source * 2] << 8) | transparency[source * 2 + 1])) isKey = false;
    }
    if (channels % 2 === 0) rgba[to + 3] = read(row, sample + channels - 1) * scale + 0.5;
    else rgba[to + 3] = isKey ? 0 : 255;
  };
}

/** PNG §9.2. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter === 0) return;
  for (let at = 0; at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += above[at];
    else if (filter === 3) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
