// The absolutely positioned children of a grid container.
// https://drafts.csswg.org/css-grid-2/#abspos
import type { Box } from '../../boxes/box.js';
import { clamp, type Rect } from '../../core/geometry.js';
import { containsFixed, isPositioned } from '../../css/predicates.js';
import type { Placeholder } from '../frames/frame.js';
import { placeholderAt } from '../frames/placeholders.js';
import { alignmentFactor, selfAlignment } from '../sizing/alignment.js';
import { paddingOf } from '../sizing/edges.js';
import type { Grid } from './build-grid.js';
import type { GridAxis } from './explicit-grid.js';
import { definiteLine, linesOf, resolveSpan } from './grid-lines.js';
import type { TrackPositions } from './track-sizing.js';

/** CSS Grid §10: in a positioned grid, a positioned child's lines give its containing block. */
export function staticPosition(
  child: Box,
  grid: Grid,
  content: Rect,
  positions: Record<GridAxis, TrackPositions>,
): Placeholder {
  const { style } = grid.box;
  const rtl = style.direction === 'rtl';
  const alignX = alignmentFactor(selfAlignment(child.style.justifySelf, style.justifyItems), {
    reversed: rtl,
    selfReversed: child.style.direction === 'rtl',
  });
  const alignY = alignmentFactor(selfAlignment(child.style.alignSelf, style.alignItems), {
    reversed: false,
    vertical: true,
  });
  if (!(isPositioned(style) || containsFixed(style)) || child.style.position !== 'absolute')
    return placeholderAt(child, content, alignX, alignY);

  const padding = paddingOf(style, content.width);
  const [left = -padding.left, right = content.width + padding.right] = areaEdges(
    child,
    grid,
    'columns',
    positions.columns,
    rtl,
  );
  const [top = -padding.top, bottom = content.height + padding.bottom] = areaEdges(
    child,
    grid,
    'rows',
    positions.rows,
    false,
  );
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  return { ...placeholderAt(child, area, alignX, alignY), containingBlock: area };
}

/** Where the child's two lines lie, the left or top one first. For one that the grid lacks, the padding edge serves. */
function areaEdges(
  child: Box,
  grid: Grid,
  axis: GridAxis,
  positions: TrackPositions,
  reversed: boolean,
): (number | undefined)[] {
  const lines = linesOf(child.style, axis);
  const { start, span } = resolveSpan(lines, grid.explicit[axis]);
  const { before, count } = grid.extent[axis];
  const found = (['start', 'end'] as const).map((side, index) => {
    const isGiven =
      lines[index] !== 'auto' && (definiteLine(lines[index], side, grid.explicit[axis]) ?? start) !== undefined;
    const line = (start ?? 0) + before + index * span;
    if (!isGiven || line < 0 || line > count || count === 0) return undefined;
    const track = clamp(line - index, 0, count - 1);
    const { offset, size } = positions(track, track + 1);
    return line > track === reversed ? offset : offset + size;
  });
  return reversed ? found.toReversed() : found;
}
