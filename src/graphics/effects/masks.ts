// Combines masks with nothing but groups, which every reader draws.
// https://drafts.fxtf.org/css-masking-1/#the-mask-composite
import type { Rect } from '../../core/geometry.js';
import type { BlendMode, Canvas, Draw, Mask } from '../canvas.js';
import { BLACK, type Color, WHITE } from '../color.js';
import { colorFunctionMatrix } from './color-matrix.js';
import { recolored } from './recolor.js';

export type MaskOperator = 'add' | 'subtract' | 'intersect' | 'exclude';

/** CSS and PDF weigh red, green and blue differently, but agree on how light a grey is. */
export function luminanceMask(draw: Draw): Mask {
  return { mode: 'luminance', draw: recolored(draw, [colorFunctionMatrix('grayscale', 1)]) };
}

/** Fills `area` as far as the mask lets through. */
export function fillThrough(canvas: Canvas, mask: Mask, area: Rect, color: Color, blendMode?: BlendMode): void {
  const fill = (group: Canvas): void => group.fillRect(area.x, area.y, area.width, area.height, color);
  canvas.group(1, fill, { mask, blendMode });
}

/** Within `area`, it shows what the mask hides. */
function inverseMask(mask: Mask, area: Rect): Mask {
  return {
    mode: 'luminance',
    draw(canvas) {
      canvas.fillRect(area.x, area.y, area.width, area.height, WHITE);
      fillThrough(canvas, mask, area, BLACK);
    },
  };
}

/** Neither mask shows anything outside `area`. */
export function combineMasks(source: Mask, operator: MaskOperator, destination: Mask, area: Rect): Mask {
  if (operator === 'subtract') return combineMasks(source, 'intersect', inverseMask(destination, area), area);
  if (operator === 'intersect') {
    return { mode: source.mode, draw: (canvas) => canvas.group(1, source.draw, { mask: destination }) };
  }
  const staysAlpha = operator === 'add' && source.mode === 'alpha' && destination.mode === 'alpha';
  return {
    mode: staysAlpha ? 'alpha' : 'luminance',
    draw(canvas) {
      if (staysAlpha) {
        destination.draw(canvas);
        source.draw(canvas);
        return;
      }
      canvas.fillRect(area.x, area.y, area.width, area.height, BLACK);
      fillThrough(canvas, destination, area, WHITE);
      // The difference from white turns the destination round, as far as the source covers it.
      fillThrough(canvas, source, area, WHITE, operator === 'add' ? 'normal' : 'difference');
    },
  };
}
