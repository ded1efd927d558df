// The proportions and shades of CSS's line styles, which the specification leaves open. These are Chromium's.
import type { Rect } from '../core/geometry.js';
import type { LineStyle } from '../css/values/types.js';
import type { Canvas, Stroke } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';

/** A solid stripe along a line. It starts and ends at these depths, in pixels from the line's outer side. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly color: Color;
}

const SHADE_STEP = 0.33 * 255;
/** Colours darker than the first luminance are never darkened, and those lighter than the second never lightened. */
const [DARKEST, LIGHTEST] = [0.01445, 0.83077];
/** Thicker dots are round. */
const THICKEST_SQUARE_DOT = 3;

export function isBroken(style: LineStyle): boolean {
  return style === 'dashed' || style === 'dotted';
}

/** The stripes of an unbroken line. Light falls from the top left, so the side matters. */
export function bandsOf(style: LineStyle, width: number, color: Color, isTopOrLeft: boolean): Band[] {
  if (style === 'double' && width >= 3) {
    const third = Math.round(width / 3);
    return [
      { from: 0, to: third, color },
      { from: width - third, to: width, color },
    ];
  }
  if (style === 'inset' || style === 'outset') {
    return [{ from: 0, to: width, color: shade(color, (style === 'inset') === isTopOrLeft) }];
  }
  if ((style === 'groove' || style === 'ridge') && width >= 2) {
    const startsDark = (style === 'groove') === isTopOrLeft;
    const half = isTopOrLeft ? Math.ceil(width / 2) : Math.floor(width / 2);
    return [
      { from: 0, to: half, color: shade(color, startsDark) },
      { from: half, to: width, color: shade(color, !startsDark) },
    ];
  }
  return [{ from: 0, to: width, color }];
}

function shade(color: Color, isDark: boolean): Color {
  const luminance = luminanceOf(color);
  if (luminance <= DARKEST) return brighten(color, isDark ? SHADE_STEP : 2 * SHADE_STEP);
  if (isDark) return brighten(color, -SHADE_STEP);
  return luminance > LIGHTEST ? color : brighten(color, SHADE_STEP);
}

function brighten({ r, g, b, alpha }: Color, step: number): Color {
  const value = Math.max(r, g, b);
  const wanted = Math.max(0, Math.min(255, value + step));
  const channel = (level: number): number => Math.round(value === 0 ? wanted : (level * wanted) / value);
  return { r: channel(r), g: channel(g), b: channel(b), alpha };
}

function luminanceOf({ r, g, b }: Color): number {
  const linear = (level: number): number => (level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}

/** Dashes or dots, spaced so that a line of this length has one at each end, or a loop has no odd gap. */
export function brokenStroke(style: LineStyle, width: number, color: Color, length: number, isLoop: boolean): Stroke {
  const [dash, idealGap] =
    style === 'dotted' ? [width, width] : width < 3 ? [3 * width, 2 * width] : [2 * width, width];
  const gaps = Math.round((isLoop ? length : length - dash) / (dash + idealGap));
  if (length <= 2 * dash || gaps < 1) return { paint: color, width };
  const period = (isLoop ? length : length - dash) / gaps;
  if (style === 'dashed' || width <= THICKEST_SQUARE_DOT) return { paint: color, width, dashes: [dash, period - dash] };
  return { paint: color, width, cap: 'round', dashes: [0, period], dashOffset: period - width / 2 };
}

/** Draws a straight line that fills `rect`. */
export function paintLine(canvas: Canvas, rect: Rect, isHorizontal: boolean, style: LineStyle, color: Color): void {
  const { x, y, width, height } = rect;
  const [length, thickness] = isHorizontal ? [width, height] : [height, width];
  if (color.alpha === 0 || thickness <= 0 || length <= 0) return;
  if (isBroken(style)) {
    const [startX, startY] = isHorizontal ? [x, y + height / 2] : [x + width / 2, y];
    const [endX, endY] = isHorizontal ? [x + width, startY] : [startX, y + height];
    const stroke = brokenStroke(style, thickness, color, length, false);
    canvas.stroke(
      [
        ['M', startX, startY],
        ['L', endX, endY],
      ],
      stroke,
    );
    return;
  }
  for (const band of bandsOf(style, thickness, color, true)) {
    if (isHorizontal) canvas.fillRect(x, y + band.from, width, band.to - band.from, band.color);
    else canvas.fillRect(x + band.from, y, band.to - band.from, height, band.color);
  }
}
