// The min-content and max-content widths of a grid container.
// https://drafts.csswg.org/css-grid-2/#intrinsic-sizes
import type { GridBox } from '../../boxes/box.js';
import { gapOf } from '../arrangement/items.js';
import type { FlowContext } from '../model/context.js';
import type { IntrinsicWidths } from '../model/space.js';
import { horizontal, insetsOf } from '../sizing/edges.js';
import { fixedHeightOf } from '../sizing/intrinsic.js';
import { contentSize } from '../sizing/sizes.js';
import { buildGrid, sizeColumns } from './build-grid.js';
import { lengthOf } from './track.js';
import type { TrackSpace } from './track-sizing.js';

/** CSS Grid §5.2: the sum of the columns, sized under each constraint. */
export function gridWidths(box: GridBox, context: FlowContext, height = fixedHeightOf(box, context)): IntrinsicWidths {
  const { style } = box;
  const gap = gapOf(style.columnGap, 0);
  const [width, min, max] = [style.width, style.minWidth, style.maxWidth].map((size) =>
    contentSize(style, size, undefined, horizontal(insetsOf(style, 0))),
  );
  const grid = buildGrid(
    box,
    context,
    { size: width ?? max, min: min ?? 0, gap },
    { size: height, min: 0, gap: gapOf(style.rowGap, height) },
  );
  const under = (size: TrackSpace['size']): number =>
    lengthOf(
      sizeColumns(grid, { size, min: 0, max: Infinity, gap, alignment: style.justifyContent }, context, height),
      gap,
    );
  return { min: under('min-content'), max: under('max-content') };
}
