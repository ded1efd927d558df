// Borders, outlines and rules.
// https://drafts.csswg.org/css-backgrounds-3/#borders
import type { Edges, Rect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { LineStyle } from '../css/values/types.js';
import type { RuleItem } from '../flow/index.js';
import type { Canvas, Path } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';
import { isSameColor } from '../graphics/color.js';
import {
  cornersOf,
  evenEdges,
  insetRect,
  isEmpty,
  type Point,
  polygonPath,
  type RoundedRect,
  rectPath,
  ringPath,
} from '../graphics/shapes.js';
import { type BoxShape, mapEdges, snapRect } from './box-shape.js';
import { bandsOf, brokenStroke, isBroken, paintLine } from './line-styles.js';

interface Side {
  /** Clockwise from the top. The side runs from the corner of this number to the next. */
  readonly index: number;
  readonly width: number;
  readonly style: LineStyle;
  readonly color: Color;
}

interface Border {
  readonly outer: RoundedRect;
  readonly widths: Edges;
}

const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

export function paintBorders(canvas: Canvas, style: ComputedStyle, { outer, border }: BoxShape): void {
  paintSides(canvas, { outer, widths: border }, [
    { index: TOP, width: border.top, style: style.borderTopStyle, color: style.borderTopColor },
    { index: RIGHT, width: border.right, style: style.borderRightStyle, color: style.borderRightColor },
    { index: BOTTOM, width: border.bottom, style: style.borderBottomStyle, color: style.borderBottomColor },
    { index: LEFT, width: border.left, style: style.borderLeftStyle, color: style.borderLeftColor },
  ]);
}

export function paintOutline(canvas: Canvas, style: ComputedStyle, shape: BoxShape): void {
  const { outlineWidth: width, outlineColor: color } = style;
  const outer = insetRect(shape.outer, evenEdges(-width - Math.trunc(style.outlineOffset)));
  const sides = [TOP, RIGHT, BOTTOM, LEFT].map((index) => ({ index, width, style: style.outlineStyle, color }));
  paintSides(canvas, { outer, widths: evenEdges(width) }, sides);
}

export function paintRule(canvas: Canvas, rule: RuleItem, x: number, y: number): void {
  const { lineStyle } = rule;
  if (lineStyle === 'none' || lineStyle === 'hidden') return;
  // CSS 2 §17.6.3: a line between two boxes has no inside.
  const style = lineStyle === 'inset' ? 'ridge' : lineStyle === 'outset' ? 'groove' : lineStyle;
  const rect = snapRect({ x: x + rule.x, y: y + rule.y, width: rule.width, height: rule.height });
  paintLine(canvas, rect, rule.axis === 'horizontal', style, rule.color);
}

function paintSides(canvas: Canvas, border: Border, all: readonly Side[]): void {
  if (isEmpty(border.outer)) return;
  const present = all.filter((side) => side.width > 0);
  const shown = present.filter((side) => side.color.alpha > 0);
  const [first] = shown;
  if (!first) return;
  if (present.length === 1 && first.style === 'solid' && !border.outer.radii) {
    const { x, y, width, height } = stripOf(border.outer, first);
    canvas.fillRect(x, y, width, height, first.color);
    return;
  }
  for (const group of groupAlike(shown)) {
    if (border.outer.radii) paintRoundedSides(canvas, border, group);
    else if (isBroken(group[0].style)) paintBrokenSides(canvas, border, group, present.length > group.length);
    else paintStraightSides(canvas, border, group);
  }
}

/** Sides that look alike are drawn together, so that no seam shows where they meet. */
function groupAlike(sides: readonly Side[]): Side[][] {
  const groups: Side[][] = [];
  for (const side of sides) {
    const group = groups.find(([other]) => looksAlike(side, other));
    if (group) group.push(side);
    else groups.push([side]);
  }
  return groups;
}

function looksAlike(a: Side, b: Side): boolean {
  if (a.style !== b.style || !isSameColor(a.color, b.color)) return false;
  if (a.style === 'solid') return true;
  return a.width === b.width && (isBroken(a.style) || a.style === 'double' || isTopOrLeft(a) === isTopOrLeft(b));
}

function isTopOrLeft({ index }: Side): boolean {
  return index === TOP || index === LEFT;
}

/** The rectangle of a side, with both its corners. */
function stripOf({ x, y, width, height }: Rect, side: Side): Rect {
  if (side.index === TOP) return { x, y, width, height: side.width };
  if (side.index === BOTTOM) return { x, y: y + height - side.width, width, height: side.width };
  return { x: side.index === LEFT ? x : x + width - side.width, y, width: side.width, height };
}

/** The outline that runs through every side at the same share of its width. */
function contourAt({ outer, widths }: Border, share: number): RoundedRect {
  return share === 0
    ? outer
    : insetRect(
        outer,
        mapEdges(widths, (width) => width * share),
      );
}

/** The mitred pieces of these sides, between two sets of corners. */
function mitredPath(sides: readonly Side[], outer: readonly Point[], inner: readonly Point[]): Path {
  return sides.flatMap(({ index }) => {
    const next = (index + 1) % 4;
    return polygonPath([outer[index], outer[next], inner[next], inner[index]]);
  });
}

function paintStraightSides(canvas: Canvas, border: Border, sides: readonly Side[]): void {
  const [side] = sides;
  for (const { from, to, color } of bandsOf(side.style, side.width, side.color, isTopOrLeft(side))) {
    const [outer, inner] = [contourAt(border, from / side.width), contourAt(border, to / side.width)];
    if (sides.length === 4) canvas.fill(ringPath(outer, inner), color, 'evenodd');
    else canvas.fill(mitredPath(sides, cornersOf(outer), cornersOf(inner)), color);
  }
}

function paintBrokenSides(canvas: Canvas, border: Border, sides: readonly Side[], isMitred: boolean): void {
  canvas.save();
  if (isMitred) canvas.clip(mitredPath(sides, cornersOf(border.outer), cornersOf(contourAt(border, 1))));
  for (const side of sides)
    paintLine(canvas, stripOf(border.outer, side), side.index % 2 === 0, side.style, side.color);
  canvas.restore();
}

/** Draws the whole ring, clipped to the part that belongs to these sides. */
function paintRoundedSides(canvas: Canvas, border: Border, sides: readonly Side[]): void {
  const [side] = sides;
  canvas.save();
  if (sides.length < 4) canvas.clip(mitredPath(sides, cornersOf(border.outer), mitreEnds(border)));
  if (isBroken(side.style)) {
    const middle = contourAt(border, 0.5);
    if (sides.length < 4) canvas.clip(ringPath(border.outer, contourAt(border, 1)), 'evenodd');
    canvas.stroke(rectPath(middle), brokenStroke(side.style, side.width, side.color, perimeterOf(middle), true));
  } else {
    for (const { from, to, color } of bandsOf(side.style, side.width, side.color, isTopOrLeft(side))) {
      canvas.fill(ringPath(contourAt(border, from / side.width), contourAt(border, to / side.width)), color, 'evenodd');
    }
  }
  canvas.restore();
}

/** Each mitre, carried on past the inner corner to the chord of its curve, so that it crosses the whole ring. */
function mitreEnds(border: Border): Point[] {
  const inner = contourAt(border, 1);
  const outerCorners = cornersOf(border.outer);
  return cornersOf(inner).map(([x, y], corner) => {
    const [dx, dy] = [x - outerCorners[corner][0], y - outerCorners[corner][1]];
    const radius = inner.radii?.[corner];
    if (!radius || isEmpty(radius) || (dx === 0 && dy === 0)) return [x, y];
    const further = 1 / (Math.abs(dx) / radius.width + Math.abs(dy) / radius.height);
    return [x + dx * further, y + dy * further];
  });
}

function perimeterOf({ width, height, radii }: RoundedRect): number {
  let length = 2 * (width + height);
  for (const { width: a, height: b } of radii ?? []) {
    // Ramanujan's approximation of an ellipse's perimeter.
    length += (Math.PI / 4) * (3 * (a + b) - Math.sqrt((3 * a + b) * (a + 3 * b))) - a - b;
  }
  return length;
}
