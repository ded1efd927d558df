// Where one rectangle stands against another.
import { type Edges, intersection, type Rect } from '../core/geometry.js';

export type Side = keyof Edges;

const SIDES: readonly Side[] = ['bottom', 'right', 'left', 'top'];

/** Larger than any layout, and still safe to add and multiply. */
export const EVERYWHERE: Rect = { x: -1e12, y: -1e12, width: 2e12, height: 2e12 };

export function isAcross(side: Side): boolean {
  return side === 'left' || side === 'right';
}

/** The size of a rectangle in the direction of a side. */
export function sizeTowards(side: Side, { width, height }: Rect): number {
  return isAcross(side) ? width : height;
}

/** How far `rect` reaches past that side of `window`. It is negative if it stays short of it. */
export function excess(side: Side, rect: Rect, window: Rect): number {
  if (side === 'left') return window.x - rect.x;
  if (side === 'top') return window.y - rect.y;
  if (side === 'right') return rect.x + rect.width - window.x - window.width;
  return rect.y + rect.height - window.y - window.height;
}

/** The first side of `window` that `rect` passes by more than `slack`. */
export function sidePassed(rect: Rect, window: Rect, slack: number): Side | undefined {
  return SIDES.find((side) => excess(side, rect, window) > slack);
}

/** The side of `window` beyond which all of `rect` lies, to within a pixel. */
export function sideBeyond(rect: Rect, window: Rect): Side | undefined {
  return SIDES.find((side) => excess(side, rect, window) >= Math.max(1, sizeTowards(side, rect) - 1));
}

/** The share of `rect` that is in `window`, from 0 to 1. */
export function shareInside(rect: Rect, window: Rect): number {
  const { width, height } = intersection(rect, window);
  return width * height === 0 ? 0 : (width * height) / (rect.width * rect.height);
}
