import type { FlexBox } from '../../boxes/box.js';
import type { FlowContext } from '../context.js';
import { contributions, fixedHeightOf } from '../intrinsic.js';
import { gapOf, itemsOf, largest, sum } from '../items.js';
import type { IntrinsicWidths } from '../space.js';
import { isRow, measureItem } from './flex-item.js';
import { collectLines } from './flexible-lengths.js';

/** CSS Flexbox §9.9, as browsers do it: the items' contributions, side by side or one above another. */
export function flexWidths(box: FlexBox, context: FlowContext): IntrinsicWidths {
  const { style } = box;
  const height = fixedHeightOf(box, context);
  const items = itemsOf(box);
  const widths = new Map(items.map((item) => [item, contributions(item, context, height)]));
  const mins = [...widths.values()].map(({ min }) => min);
  const maxes = [...widths.values()].map(({ max }) => max);
  const sideBySide = (sizes: readonly number[]): number =>
    Math.max(0, sum(sizes) + gapOf(style.columnGap, 0) * (sizes.length - 1));
  if (isRow(style))
    return { min: style.flexWrap === 'nowrap' ? sideBySide(mins) : largest(mins), max: sideBySide(maxes) };
  if (style.flexWrap === 'nowrap' || height === undefined) return { min: largest(mins), max: largest(maxes) };

  const area = {
    context,
    width: largest(maxes),
    height,
    percentageHeight: height,
    minHeight: 0,
    maxHeight: Infinity,
    room: undefined,
  };
  const columns = collectLines(
    items.map((item) => measureItem(item, style, area)),
    height,
    gapOf(style.rowGap, height),
  );
  return {
    min: largest(mins),
    max: sideBySide(columns.map((column) => largest(column.map((item) => widths.get(item.box)?.max ?? 0)))),
  };
}
