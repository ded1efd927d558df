// The option `debugBoxes`: draws a thin line round every box, over the finished page.
import type { PaintedBox } from '../boxes/box.js';
import type { Matrix, Rect } from '../core/geometry.js';
import { isInFlow } from '../css/predicates.js';
import type { Canvas, Path } from '../graphics/canvas.js';
import { type Color, rgbColor } from '../graphics/color.js';
import { transformPath } from '../graphics/paths.js';
import { rectPath } from '../graphics/shapes.js';
import type { Overlay, Page } from '../pages/page.js';
import { type Placed, placeBody, placeBoxes } from './placed-boxes.js';

/** docs/inspect.md and the preview's page have the key to these. */
const COLORS = {
  pageArea: rgbColor(128, 128, 128),
  block: rgbColor(0, 102, 255),
  inline: rgbColor(0, 187, 204),
  table: rgbColor(255, 136, 0),
  flex: rgbColor(170, 0, 255),
  grid: rgbColor(0, 170, 0),
  outOfFlow: rgbColor(255, 0, 0),
};

const LINE_WIDTH = 0.5;

export function outlineBoxes(part: Page | Overlay, canvas: Canvas): void {
  if (part.kind === 'page') {
    canvas.stroke(rectPath(part.area), { paint: COLORS.pageArea, width: LINE_WIDTH, dashes: [4, 3] });
    outlineAll(placeBody(part), canvas);
    if (part.overlay) outlineBoxes(part.overlay, canvas);
    return;
  }
  if (part.fixed) outlineAll(placeBody(part.fixed), canvas);
  outlineAll(placeBoxes(part.margins), canvas);
}

function outlineAll(placed: readonly Placed[], canvas: Canvas): void {
  for (const each of placed) {
    if (each.kind !== 'box') continue;
    const { box, frame, matrix, children } = each;
    const color = colorOf(box);
    const outline = (): void =>
      canvas.stroke(outlinePath({ x: 0, y: 0, width: frame.width, height: frame.height }, matrix), {
        paint: color,
        width: LINE_WIDTH,
      });
    // Where edges coincide the last line shows. A flex container or a float says more than the plain blocks in it.
    if (color === COLORS.block) outline();
    outlineAll(children, canvas);
    if (color !== COLORS.block) outline();
  }
}

function colorOf({ kind, style }: PaintedBox): Color {
  if (!isInFlow(style)) return COLORS.outOfFlow;
  if (kind === 'table-part' || style.display === 'table-cell') return COLORS.table;
  if (kind === 'block' || kind === 'replaced') return style.display.startsWith('inline') ? COLORS.inline : COLORS.block;
  return COLORS[kind];
}

/** The corners are mapped, and not the canvas, so that scaling leaves the line's width alone. */
function outlinePath(rect: Rect, matrix: Matrix): Path {
  return transformPath(rectPath(rect), matrix);
}
