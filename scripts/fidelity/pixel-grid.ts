// Two programs draw one border in different ways: as a stroke, four bars or a clipped ring. So shapes are painted
// onto a grid of whole CSS pixels, with no smoothing, and what is compared is the patches of colour that result.

export type Point = readonly [x: number, y: number];

export interface Shape {
  polygons: Point[][];
  isEvenOdd: boolean;
}

/** The bounds of a connected patch of one colour. */
export interface Box {
  /** As in `#ff0000`, or `picture` for an image, a gradient or tiles. */
  color: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** In place of a colour. */
export const PICTURE = 0x1000000;
const WHITE = 0xffffff;
/** Smaller patches are crumbs of curves and corners. */
const LEAST_LENGTH = 4;
/** A little off the middle, so that an edge at exactly half a pixel falls the same way despite rounding. */
const SAMPLE = 0.53;

type Span = [from: number, to: number];

interface Patch {
  color: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
  mergedInto?: Patch;
}

export class PixelGrid {
  readonly #width: number;
  readonly #height: number;
  readonly #pixels: Int32Array;

  constructor(width: number, height: number) {
    // Chromium rounds the paper's size, so the last pixel of a page may or may not be there.
    this.#width = Math.round(width);
    this.#height = Math.round(height);
    this.#pixels = new Int32Array(this.#width * this.#height).fill(WHITE);
  }

  paint(shape: Shape, clips: readonly Shape[], color: number, alpha: number): void {
    const heights = shape.polygons.flat().map(([, y]) => y);
    const top = Math.floor(heights.reduce((a, b) => Math.min(a, b), this.#height));
    const bottom = heights.reduce((a, b) => Math.max(a, b), 0);
    for (let row = Math.max(0, top); row < Math.min(this.#height, bottom); row++) {
      let spans: Span[] = [[0, this.#width]];
      for (const region of [shape, ...clips]) spans = intersect(spans, spansOf(region, row));
      for (const [from, to] of spans) this.#paintRun(row * this.#width + from, row * this.#width + to, color, alpha);
    }
  }

  #paintRun(from: number, to: number, color: number, alpha: number): void {
    if (alpha === 1 || color === PICTURE) this.#pixels.fill(color, from, to);
    else for (let at = from; at < to; at++) this.#pixels[at] = blend(this.#pixels[at], color, alpha);
  }

  /** From top to bottom. The bare paper is left out, but white that paint encloses, such as a cell, is a box. */
  boxes(): Box[] {
    return this.#patches()
      .filter((patch) => patch.color !== WHITE || !this.#touchesRim(patch))
      .map(({ color, left, top, right, bottom }) => ({
        color: color === PICTURE ? 'picture' : `#${color.toString(16).padStart(6, '0')}`,
        x: left,
        y: top,
        width: right - left,
        height: bottom - top,
      }))
      .filter(({ width, height }) => Math.max(width, height) >= LEAST_LENGTH)
      .sort((a, b) => a.y - b.y || a.x - b.x);
  }

  #touchesRim({ left, top, right, bottom }: Patch): boolean {
    return left === 0 || top === 0 || right === this.#width || bottom === this.#height;
  }

  /** Joins each run of one colour to the runs of that colour which it touches in the row above. */
  #patches(): Patch[] {
    const [pixels, width] = [this.#pixels, this.#width];
    const patches: Patch[] = [];
    let above: { from: number; to: number; patch: Patch }[] = [];
    for (let row = 0; row < this.#height; row++) {
      const runs: typeof above = [];
      for (let from = 0, to = 0; from < width; from = to) {
        const color = pixels[row * width + from];
        while (to < width && pixels[row * width + to] === color) to++;
        let patch: Patch = { color, left: from, top: row, right: to, bottom: row + 1 };
        for (const run of above) {
          if (run.patch.color === color && run.from < to && from < run.to) patch = merge(patch, run.patch);
        }
        if (patch.top === row) patches.push(patch);
        runs.push({ from, to, patch });
      }
      above = runs;
    }
    return patches.filter((patch) => !patch.mergedInto);
  }
}

function merge(patch: Patch, other: Patch): Patch {
  let whole = other;
  while (whole.mergedInto) whole = whole.mergedInto;
  if (whole === patch) return whole;
  whole.left = Math.min(whole.left, patch.left);
  whole.top = Math.min(whole.top, patch.top);
  whole.right = Math.max(whole.right, patch.right);
  whole.bottom = Math.max(whole.bottom, patch.bottom);
  patch.mergedInto = whole;
  return whole;
}

export function covers(shape: Shape, [x, y]: Point): boolean {
  return spansOf(shape, Math.floor(y)).some(([from, to]) => from <= x && x < to);
}

function spansOf({ polygons, isEvenOdd }: Shape, row: number): Span[] {
  const y = row + SAMPLE;
  const crossings: { column: number; turn: number }[] = [];
  for (const points of polygons) {
    for (let index = 0; index < points.length; index++) {
      const from = points[index];
      const to = points[(index + 1) % points.length];
      if (from[1] <= y === to[1] <= y) continue;
      const x = from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
      crossings.push({ column: Math.ceil(x - SAMPLE), turn: Math.sign(to[1] - from[1]) });
    }
  }
  crossings.sort((a, b) => a.column - b.column);
  const spans: Span[] = [];
  let winding = 0;
  for (let index = 0; index < crossings.length - 1; index++) {
    winding += crossings[index].turn;
    if (isEvenOdd ? winding % 2 : winding) spans.push([crossings[index].column, crossings[index + 1].column]);
  }
  return spans;
}

function intersect(some: Span[], others: Span[]): Span[] {
  const shared: Span[] = [];
  for (const a of some) {
    for (const b of others) if (a[0] < b[1] && b[0] < a[1]) shared.push([Math.max(a[0], b[0]), Math.min(a[1], b[1])]);
  }
  return shared;
}

function blend(under: number, over: number, alpha: number): number {
  if (under === PICTURE) return PICTURE;
  const channel = (shift: number) =>
    Math.round(((under >> shift) & 255) * (1 - alpha) + ((over >> shift) & 255) * alpha) << shift;
  return channel(16) | channel(8) | channel(0);
}
