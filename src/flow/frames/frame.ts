import type { Box, PaintedBox } from '../../boxes/box.js';
import { type Edges, NO_EDGES, type Rect, transformRect } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { clipsOverflow } from '../../css/predicates.js';
import { transformMatrix } from '../../css/transform-matrix.js';
import type { LineStyle } from '../../css/values/types.js';
import type { PlacedText } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { Font } from '../../graphics/glyphs.js';
import type { Resume } from '../model/resume.js';
import type { KeptSpace } from '../model/space.js';

/** The part of a box that stands on one page, or one line. Its size is that of the border box. Never changed. */
export interface Frame {
  /** Gives the background, borders, picture and link. Undefined for a frame that only groups its items. */
  readonly box: PaintedBox | undefined;
  readonly width: number;
  readonly height: number;
  /** The used widths: none on a side where the box is sliced. */
  readonly border: Edges;
  readonly padding: Edges;
  /** The sides on which the box goes on elsewhere, as a sum of `Sliced`. */
  readonly sliced: number;
  /** Where the whole of a sliced box would lie, from the top of this part. Its background images are placed on that. */
  readonly unbroken: { readonly y: number; readonly height: number } | undefined;
  /** Which of its box's decorations the frame draws. A table draws collapsed borders itself, as rules. */
  readonly decoration: 'all' | 'background' | 'none';
  /** The point that the items' coordinates count from: as a rule, the corner of the content box. */
  readonly originX: number;
  readonly originY: number;
  readonly items: readonly Item[];
  /** From the top of the frame. */
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
  /** How far the frame and what spills out of it reach, from its top left corner. */
  readonly reachLeft: number;
  readonly reachRight: number;
  readonly reachBottom: number;
  /** There is a placeholder in it, at some depth, that no containing block has taken yet. */
  readonly hasPlaceholders: boolean;
}

export const Sliced = { top: 1, right: 2, bottom: 4, left: 8 } as const;

export type Item = ChildItem | TextItem | RuleItem | BackgroundItem | Placeholder;

/**
 * The step of CSS 2 Appendix E that paints a child, unless its style makes it a layer of its own. `inline` is a piece
 * of an inline box. `atomic` is painted whole among the text: an inline block, a flex item, a grid item. `shared` is a
 * group of fixed boxes in painting order, whose one frame stands at the same place on many pages.
 */
export type PaintPhase = 'block' | 'float' | 'inline' | 'atomic' | 'shared';

export interface ChildItem {
  readonly kind: 'child';
  readonly x: number;
  readonly y: number;
  readonly frame: Frame;
  readonly phase: PaintPhase;
}

export interface TextItem extends PlacedText {
  readonly kind: 'text';
  readonly width: number;
  readonly style: ComputedStyle;
  /** The style's first font, which places its decorations. */
  readonly font: Font;
}

/** A collapsed table border or a column rule. It is painted after the backgrounds of the blocks in its frame. */
export interface RuleItem extends Rect {
  readonly kind: 'rule';
  readonly axis: 'horizontal' | 'vertical';
  readonly lineStyle: LineStyle;
  readonly color: Color;
}

/** The background of a table's row, column or group: laid over this rectangle, and seen only through `windows`. */
export interface BackgroundItem extends Rect {
  readonly kind: 'background';
  readonly style: ComputedStyle;
  /** A cell with round corners has a window of its own, which has the cell's frame. */
  readonly windows: readonly (Rect & { readonly rounded?: Frame })[];
}

/**
 * Where a box that is out of the flow would have stood: a positioned box, a footnote, a page float, a running
 * element. Its containing block, or the page, lays it out. The rectangle is the static-position rectangle.
 */
export interface Placeholder extends Rect {
  readonly kind: 'placeholder';
  readonly box: Box;
  /** Where in the rectangle the box's margin box goes: 0 is left or top, 1 is right or bottom. */
  readonly alignX: number;
  readonly alignY: number;
  /** Replaces the padding box of the frame that holds this item as the containing block: a grid area. */
  readonly containingBlock?: Rect;
  /** The box is laid out, in this space and at this `x`, but reaches past the page. It goes on `top` into the next. */
  readonly rest?: { readonly space: KeptSpace; readonly resume: Resume | undefined; readonly top: number };
}

type Derived = 'reachLeft' | 'reachRight' | 'reachBottom' | 'hasPlaceholders';
export type FrameParts = Pick<Frame, 'box' | 'width' | 'height' | 'items'> & Partial<Omit<Frame, Derived>>;

/** Works out a frame's reach. To change a frame, make another: `makeFrame({ ...frame, height })`. */
export function makeFrame(parts: FrameParts): Frame {
  const { box, width, height, items, border = NO_EDGES, padding = NO_EDGES } = parts;
  const { originX = border.left + padding.left, originY = border.top + padding.top } = parts;
  let left = 0;
  let right = width;
  let bottom = height;
  let hasPlaceholders = false;
  for (const item of items) {
    const x = originX + item.x;
    const y = originY + item.y;
    if (item.kind === 'child') {
      const { frame } = item;
      left = Math.min(left, x + frame.reachLeft);
      right = Math.max(right, x + frame.reachRight);
      bottom = Math.max(bottom, y + frame.reachBottom);
      hasPlaceholders ||= frame.hasPlaceholders;
    } else if (item.kind === 'text') {
      left = Math.min(left, x);
      right = Math.max(right, x + item.width);
      bottom = Math.max(bottom, y);
    } else if (item.kind === 'placeholder') hasPlaceholders = true;
  }
  if (box && box.kind !== 'inline') {
    if (clipsOverflow(box.style)) [left, right, bottom] = [0, width, height];
    if (box.style.transforms.length > 0) {
      const reach = { x: left, y: 0, width: right - left, height: bottom };
      const moved = transformRect(transformMatrix(box.style, width, height), reach);
      [left, right] = [moved.x, moved.x + moved.width];
    }
  }
  return {
    box,
    width,
    height,
    border,
    padding,
    sliced: parts.sliced ?? 0,
    unbroken: parts.unbroken,
    decoration: parts.decoration ?? 'all',
    originX,
    originY,
    items,
    firstBaseline: parts.firstBaseline,
    lastBaseline: parts.lastBaseline,
    reachLeft: left,
    reachRight: right,
    reachBottom: bottom,
    hasPlaceholders,
  };
}

/** A frame like one that holds a single line, for another box and its line. */
export function withLine(frame: Frame, box: PaintedBox, line: TextItem): Frame {
  const { width, height, border, padding, decoration, originX, originY, firstBaseline, lastBaseline } = frame;
  const items = [line];
  if (frame.reachRight !== width || originX + line.x + line.width > width) return makeFrame({ ...frame, box, items });
  const { sliced, unbroken, reachLeft, reachBottom } = frame;
  return {
    box,
    width,
    height,
    border,
    padding,
    sliced,
    unbroken,
    decoration,
    originX,
    originY,
    items,
    firstBaseline,
    lastBaseline,
    reachLeft,
    reachRight: width,
    reachBottom,
    hasPlaceholders: false,
  };
}

/** A frame that draws nothing of its own. */
export function groupFrame(width: number, height: number, items: readonly Item[]): Frame {
  return makeFrame({ box: undefined, width, height, items });
}

export function childItem(frame: Frame, x: number, y: number, phase: PaintPhase): ChildItem {
  return { kind: 'child', x, y, frame, phase };
}
