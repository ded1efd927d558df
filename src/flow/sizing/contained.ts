// Size containment: a box is sized as if it were empty, or as `contain-intrinsic-size` says.
// https://drafts.csswg.org/css-contain-2/#containment-size
import type { Box, ReplacedBox } from '../../boxes/box.js';
import { containsSize, containsWidth } from '../../css/containment.js';
import { resolveDefinite } from '../../css/values/length.js';
import type { Picture } from '../../graphics/picture.js';
import { hasColumns, widthsInColumns } from '../columns/column-sizes.js';
import { gridWidths } from '../grid/grid-widths.js';
import { layoutGridContent } from '../grid/layout-grid.js';
import type { FlowContext } from '../model/context.js';
import { type IntrinsicWidths, openArea } from '../model/space.js';

const NO_WIDTHS: IntrinsicWidths = { min: 0, max: 0 };

/** An empty box still has its tracks or its columns. */
export function containedWidths(box: Box, context: FlowContext): IntrinsicWidths {
  const width = box.style.containIntrinsicWidth;
  if (width !== 'none') return { min: width, max: width };
  if (box.kind === 'grid') return gridWidths({ ...box, children: [] }, context);
  return box.kind === 'block' && hasColumns(box.style) ? widthsInColumns(box.style, NO_WIDTHS) : NO_WIDTHS;
}

export function containedHeight(box: Box, context: FlowContext, width: number): number {
  const height = box.style.containIntrinsicHeight;
  if (height !== 'none') return height;
  if (box.kind !== 'grid') return 0;
  return layoutGridContent({ ...box, children: [] }, openArea(context, width))?.height ?? 0;
}

/** The natural size and ratio that a picture's box is sized by. */
export function naturalSize({ picture, style }: ReplacedBox): Pick<Picture, 'width' | 'height' | 'ratio'> {
  if (!containsWidth(style)) return picture;
  return {
    width: resolveDefinite(style.containIntrinsicWidth, 0) ?? 0,
    height: containsSize(style) ? (resolveDefinite(style.containIntrinsicHeight, 0) ?? 0) : picture.height,
    ratio: undefined,
  };
}
