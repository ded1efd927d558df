// Text, with its shadows and decorations.
// https://drafts.csswg.org/css-text-decor-3/#painting-order

import { clamp } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Shadow, TextDecoration } from '../css/values/types.js';
import type { TextItem } from '../flow/index.js';
import type { Canvas, Draw, Paint, PathSegment, PlacedText, Stroke } from '../graphics/canvas.js';
import { BLACK, type Color } from '../graphics/color.js';
import { rectPath } from '../graphics/shapes.js';
import { snap } from './box-shape.js';
import { readableOnWhite, savesInk } from './economy.js';
import { paintEmphasis } from './emphasis.js';
import type { PaintEnvironment } from './environment.js';
import { paintLine } from './line-styles.js';
import { inkSpans, spansBetween } from './skip-ink.js';

/** How far the outlines that stand for a blurred shadow reach from the glyphs, in blur radii. */
const HALO_REACHES = [0.8, 0.6, 0.4, 0.2];
/** Enough to cross the largest page. */
const MOST_WAVES = 4000;
/** An underline keeps as far from a descender as it is thick, up to this. */
const WIDEST_CLEARANCE = 13;

/** CSS Text Decoration §5.1: shadows, underlines and overlines, the text, then lines through it. */
export function paintText(
  canvas: Canvas,
  item: TextItem,
  x: number,
  y: number,
  backdrop: Paint | Draw | undefined,
  environment: PaintEnvironment,
): void {
  const { textFillColor, textShadow, textDecorations } = item.style;
  const fill = textFillColor === 'currentcolor' ? item.style.color : textFillColor;
  const color = savesInk(item.style, environment) ? readableOnWhite(fill) : fill;
  // Browsers put a baseline on a whole pixel, and leave the glyphs where they fall along it.
  const text = { x: x + item.x, y: snap(y + item.y), runs: item.runs, offsets: item.offsets };
  if (typeof backdrop === 'function' && color.alpha < 1) {
    canvas.group(1, backdrop, { mask: { mode: 'alpha', draw: (mask) => mask.drawText(text, BLACK) } });
  }
  if (textShadow.length > 0) {
    canvas.ornament((ornament) => {
      for (const shadow of textShadow.toReversed()) paintShadow(ornament, item, text, shadow);
    });
  }
  for (const line of textDecorations) if (line.line !== 'line-through') paintDecorationLine(canvas, item, text, line);
  paintGlyphs(canvas, item.style, text, color.alpha > 0 || typeof backdrop === 'function' ? color : backdrop);
  if (item.style.textEmphasisStyle !== 'none') paintEmphasis(canvas, item, text, item.style.textEmphasisStyle);
  for (const line of textDecorations) if (line.line === 'line-through') paintDecorationLine(canvas, item, text, line);
}

/** https://compat.spec.whatwg.org/#the-webkit-text-stroke */
function strokeOf(style: ComputedStyle, color = style.textStrokeColor): Stroke | undefined {
  const { textStrokeWidth: width } = style;
  return width > 0 ? { paint: color === 'currentcolor' ? style.color : color, width, miterLimit: 4 } : undefined;
}

function paintGlyphs(canvas: Canvas, style: ComputedStyle, text: PlacedText, fill: Paint | undefined): void {
  const stroke = strokeOf(style);
  if (stroke && fill && style.paintOrder.indexOf('stroke') < style.paintOrder.indexOf('fill')) {
    canvas.ornament((ornament) => ornament.drawText({ ...text, colorGlyphs: 'omitted' }, undefined, stroke));
    canvas.drawText(text, fill);
  } else canvas.drawText(text, fill, stroke);
}

function paintShadow(canvas: Canvas, item: TextItem, text: PlacedText, { x, y, blur, color }: Shadow): void {
  if (color.alpha === 0) return;
  const moved: PlacedText = { ...text, x: text.x + x, y: text.y + y, colorGlyphs: 'silhouettes' };
  // A blur spreads the ink of a stem, about a tenth of the size wide, over its radius.
  const strength = Math.min(1, item.font.size / 10 / blur);
  const faded = (share: number): Color => ({ ...color, alpha: color.alpha * strength * share });
  const core = faded(blur > 1 ? 0.5 : 1);
  for (const reach of blur > 1 ? HALO_REACHES : []) {
    canvas.drawText(moved, undefined, { paint: faded(0.15), width: 2 * reach * blur, join: 'round' });
  }
  canvas.drawText(moved, core, strokeOf(item.style, core));
  for (const line of item.style.textDecorations) paintDecorationLine(canvas, item, moved, { ...line, color: core });
}

function paintDecorationLine(canvas: Canvas, item: TextItem, text: PlacedText, decoration: TextDecoration): void {
  const { x, y } = text;
  const { style, color } = decoration;
  const exact = Math.max(1, decoration.thickness === 'auto' ? item.font.size / 10 : Math.round(decoration.thickness));
  const line = {
    x,
    y: snap(y + offsetOf(decoration, exact, item.font.ascent)),
    width: item.width,
    height: Math.floor(exact),
  };
  const skipsInk = decoration.line === 'underline' && item.style.textDecorationSkipInk !== 'none';
  const reach = style === 'wavy' ? 3 * exact : style === 'double' ? 2 * line.height + 1 : exact;
  // Ink that only grazes the line leaves no gap.
  const ink = skipsInk ? inkSpans(text, line.y + 0.5, line.y + Math.max(0.5, reach - 0.5)) : [];
  if (ink.length > 0) {
    const kept = spansBetween([x, x + item.width], ink, Math.min(exact, WIDEST_CLEARANCE));
    if (kept.length === 0) return;
    const [top, height] = [line.y - reach, 3 * reach];
    canvas.save();
    canvas.clip(kept.flatMap(([start, end]) => rectPath({ x: start, y: top, width: end - start, height })));
  }
  if (style === 'wavy') canvas.stroke(wavePath(x, line.y + exact, item.width, exact), { paint: color, width: exact });
  else paintLine(canvas, line, true, style === 'double' ? 'solid' : style, color);
  if (style === 'double') {
    const apart = (line.height + 1) * (decoration.line === 'overline' ? -1 : 1);
    paintLine(canvas, { ...line, y: line.y + apart }, true, 'solid', color);
  }
  if (ink.length > 0) canvas.restore();
}

/** From the baseline down to the top of the line, as Chromium places it. */
function offsetOf({ line, underlineOffset }: TextDecoration, thickness: number, ascent: number): number {
  if (line === 'overline') return -ascent - Math.floor(thickness);
  if (line === 'line-through') return -ascent / 3 - thickness / 2;
  return underlineOffset === 'auto' ? Math.ceil(thickness / 2) : underlineOffset;
}

function wavePath(x: number, y: number, width: number, thickness: number): PathSegment[] {
  const waves = clamp(Math.round(width / (4 * thickness + 2)), 1, MOST_WAVES);
  const [length, swing] = [width / waves, 3 * thickness + 0.5];
  const path: PathSegment[] = [['M', x, y]];
  for (let wave = 0; wave < waves; wave++) {
    const middle = x + (wave + 0.5) * length;
    path.push(['C', middle, y + swing, middle, y - swing, middle + length / 2, y]);
  }
  return path;
}
