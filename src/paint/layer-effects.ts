// What a stacking context does to all that it holds: filters, then clips, masks, opacity and blending.
// https://drafts.fxtf.org/compositing-1/#compositingandblendingorder
import type { ComputedStyle } from '../css/computed-style.js';
import { isMasked } from '../css/effects.js';
import type { Draw } from '../graphics/canvas.js';
import type { PlacedFrame } from './box-shape.js';
import { clipPathOf } from './clips.js';
import type { PaintEnvironment } from './environment.js';

export function filteredAndClipped(
  content: Draw,
  style: ComputedStyle,
  placed: PlacedFrame,
  environment: PaintEnvironment,
): Draw {
  const { effects } = environment;
  const { clipPath } = style;
  // As in Chromium, the clip path of an inline box is measured in its first line.
  const reference = placed.lines?.[0] ?? placed;
  const filtered = effects && style.filter.length > 0 ? effects.filtered(content, style, placed) : content;
  let draw = filtered;
  if (clipPath !== 'none' && 'id' in clipPath) {
    draw = effects?.referenced(filtered, 'clipPath', clipPath.id, reference) ?? filtered;
  } else if (clipPath !== 'none') {
    const { path, rule } = clipPathOf(clipPath, style, reference);
    draw = (canvas) => {
      canvas.save();
      canvas.clip(path, rule);
      filtered(canvas);
      canvas.restore();
    };
  }
  return effects && isMasked(style) ? effects.masked(draw, style, placed, environment) : draw;
}

/** With `isolates`, the drawing is a layer of its own in any case, so that blend modes in it see nothing behind it. */
export function composited(
  draw: Draw,
  opacity: number,
  blendMode: ComputedStyle['mixBlendMode'],
  isolates: boolean,
): Draw {
  if (opacity === 1 && blendMode === 'normal' && !isolates) return draw;
  return (canvas) => canvas.group(opacity, draw, { blendMode });
}
