// Scan conversion: how much of each pixel some polygons cover.
import { clamp } from '../../core/geometry.js';
import type { FillRule } from '../canvas.js';
import { boundsOfPoints, type Point } from '../shapes.js';
import type { PixelBox } from './layer.js';

export type Polygon = readonly Point[];

export interface Coverage extends PixelBox {
  /** From 0 to 1 for each pixel of the box, row by row. Undefined if all are 1. */
  readonly shares: Float32Array | undefined;
}

/** Each row of pixels is measured along this many lines. */
const LINES = 4;

export function shareAt({ left, top, right, shares }: Coverage, x: number, y: number): number {
  return shares ? shares[(y - top) * (right - left) + x - left] : 1;
}

/** The pixels of `within` that the points reach. */
function boxAround(points: Iterable<Point>, within: PixelBox): PixelBox {
  const { x, y, width, height } = boundsOfPoints(points);
  if (!Number.isFinite(x + y + width + height)) return { ...within, right: within.left, bottom: within.top };
  const [left, right] = [Math.floor(x), Math.ceil(x + width)].map((at) => clamp(at, within.left, within.right));
  const [top, bottom] = [Math.floor(y), Math.ceil(y + height)].map((at) => clamp(at, within.top, within.bottom));
  return { left, top, right, bottom };
}

/** The part of `clip` that lies in the points' bounding box. */
export function cropped(clip: Coverage, points: readonly Point[]): Coverage {
  const box = boxAround(points, clip);
  const width = box.right - box.left;
  const shareOf = (_: number, at: number): number =>
    shareAt(clip, box.left + (at % width), box.top + Math.floor(at / width));
  return { ...box, shares: clip.shares && new Float32Array(width * (box.bottom - box.top)).map(shareOf) };
}

/** How much of each pixel both the polygons and `clip` cover. */
export function coverageOf(polygons: readonly Polygon[], rule: FillRule, clip: Coverage): Coverage {
  const box = boxAround(polygons.flat(), clip);
  const width = box.right - box.left;
  const shares = new Float32Array(width * (box.bottom - box.top));
  if (shares.length === 0) return { ...box, shares };
  const lines = crossingsOf(polygons, box);
  // Each entry is the change from the pixel before, so that a span of any length takes four additions.
  const changes = new Float32Array(width + 2);
  const change = (x: number, by: number): void => {
    const at = clamp(x - box.left, 0, width);
    const column = Math.floor(at);
    changes[column] += by * (1 - (at - column));
    changes[column + 1] += by * (at - column);
  };
  for (let y = box.top, to = 0; y < box.bottom; y++) {
    changes.fill(0);
    for (const crossings of lines.slice((y - box.top) * LINES, (y - box.top + 1) * LINES)) {
      let winding = 0;
      for (const [x, direction] of crossings.sort((a, b) => a[0] - b[0])) {
        const wasInside = winding !== 0;
        winding = rule === 'evenodd' ? 1 - winding : winding + direction;
        if (wasInside !== (winding !== 0)) change(x, (wasInside ? -1 : 1) / LINES);
      }
    }
    for (let column = 0, share = 0; column < width; column++) {
      share += changes[column];
      shares[to++] = share < 1e-4 ? 0 : share * shareAt(clip, box.left + column, y);
    }
  }
  return { ...box, shares };
}

/** For each line, where the edges cross it, and whether they run down or up. */
function crossingsOf(polygons: readonly Polygon[], { top, bottom }: PixelBox): [x: number, direction: number][][] {
  const lines = Array.from({ length: (bottom - top) * LINES }, (): [number, number][] => []);
  const lineAt = (y: number): number => clamp(Math.ceil((y - top) * LINES - 0.5), 0, lines.length);
  for (const polygon of polygons) {
    polygon.forEach(([x0, y0], index) => {
      const [x1, y1] = polygon[(index + 1) % polygon.length];
      for (let line = lineAt(Math.min(y0, y1)), end = lineAt(Math.max(y0, y1)); line < end; line++) {
        const y = top + (line + 0.5) / LINES;
        lines[line].push([x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), Math.sign(y1 - y0)]);
      }
    });
  }
  return lines;
}
