// The edges of a box, with their rounded corners.
// https://drafts.csswg.org/css-backgrounds-3/#corners
import { type Edges, NO_EDGES, type Rect, type Size } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { resolveLength } from '../css/values/length.js';
import type { GeometryBox, Pair, VisualBox } from '../css/values/types.js';
import { type Frame, Sliced } from '../flow/index.js';
import { insetRect, type RoundedRect, SQUARE_CORNER, withRadii } from '../graphics/shapes.js';
import { traitsOf } from './traits.js';

/** A border box as it is painted: on whole pixels, with its corners. */
export interface BoxShape {
  readonly outer: RoundedRect;
  readonly border: Edges;
  readonly padding: Edges;
  readonly sliced: number;
}

/** A frame with the place of its top left corner. */
export interface PlacedFrame {
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  readonly parent?: PlacedFrame;
  /** For a part of an inline box: all its parts on this page, in order. */
  readonly lines?: readonly PlacedFrame[];
}

/** A box thicker than this keeps a pixel where rounding would leave it none. */
const THINNEST = 1 / 16;

/** Browsers keep lengths in 64ths of a pixel, so a sum that falls a hair short of a half still rounds up. */
export function snap(position: number): number {
  return Math.round(position + 1 / 512);
}

/** Moves each side to the nearest whole pixel, as browsers do in print too. */
export function snapRect({ x, y, width, height }: Rect): Rect {
  return { x: snap(x), y: snap(y), width: snapLength(x, width), height: snapLength(y, height) };
}

function snapLength(start: number, length: number): number {
  return snap(start + length) - snap(start) || (length > THINNEST ? 1 : 0);
}

export function shapeOfRect(rect: Rect): BoxShape {
  return { outer: snapRect(rect), border: NO_EDGES, padding: NO_EDGES, sliced: 0 };
}

export function shapeOfFrame(frame: Frame, x: number, y: number): BoxShape {
  const { box, width, height, border, padding, sliced } = frame;
  const rect = snapRect({ x, y, width, height });
  // Collapsed borders are square, but Chromium rounds the backgrounds behind them all the same.
  const isRounded = box && traitsOf(box.style).hasRadii;
  return { outer: isRounded ? roundCorners(rect, box.style, sliced) : rect, border, padding, sliced };
}

/** The shape that a sliced box would have if it were whole. Its images are placed on that. */
export function unbrokenShape(placed: PlacedFrame, shape = shapeOfFrame(placed.frame, placed.x, placed.y)): BoxShape {
  const { frame, x, y, lines } = placed;
  const { unbroken, width, height } = frame;
  if (unbroken) return { ...shape, outer: snapRect({ x, y: y + unbroken.y, width, height: unbroken.height }) };
  if (!lines) return shape;
  const parts = frame.box?.style.direction === 'rtl' ? lines.toReversed() : lines;
  const widthOf = (some: readonly PlacedFrame[]): number => some.reduce((sum, part) => sum + part.frame.width, 0);
  const ends = (edges: 'border' | 'padding'): Edges => ({
    ...frame[edges],
    left: parts[0].frame[edges].left,
    right: parts[parts.length - 1].frame[edges].right,
  });
  const outer = snapRect({ x: x - widthOf(parts.slice(0, parts.indexOf(placed))), y, width: widthOf(parts), height });
  return { ...shape, outer, border: ends('border'), padding: ends('padding') };
}

function roundCorners(rect: Rect, style: ComputedStyle, sliced: number): RoundedRect {
  const corner = ({ x, y }: Pair, sides: number): Size => {
    const [width, height] = [resolveLength(x, rect.width), resolveLength(y, rect.height)];
    return sliced & sides || width <= 0 || height <= 0 ? SQUARE_CORNER : { width, height };
  };
  return withRadii(rect, [
    corner(style.borderTopLeftRadius, Sliced.top | Sliced.left),
    corner(style.borderTopRightRadius, Sliced.top | Sliced.right),
    corner(style.borderBottomRightRadius, Sliced.bottom | Sliced.right),
    corner(style.borderBottomLeftRadius, Sliced.bottom | Sliced.left),
  ]);
}

export function visualBox(shape: BoxShape, name: VisualBox): RoundedRect {
  if (name === 'border-box') return shape.outer;
  const paddingBox = insetRect(shape.outer, shape.border);
  return name === 'padding-box' ? paddingBox : insetRect(paddingBox, mapEdges(shape.padding, snap));
}

/** CSS Masking §5.1: SVG's boxes stand for the content box and the border box. */
export function geometryBox(shape: BoxShape, name: GeometryBox): RoundedRect {
  if (name === 'fill-box') return visualBox(shape, 'content-box');
  return name === 'stroke-box' || name === 'view-box' ? shape.outer : visualBox(shape, name);
}

export function mapEdges({ top, right, bottom, left }: Edges, change: (width: number) => number): Edges {
  return { top: change(top), right: change(right), bottom: change(bottom), left: change(left) };
}
