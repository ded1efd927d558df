// The number and width of columns.
// https://drafts.csswg.org/css-multicol-1/#pseudo-algorithm
import type { ComputedStyle } from '../../css/computed-style.js';
import { resolveLength } from '../../css/values/length.js';
import type { IntrinsicWidths } from '../model/space.js';

export interface ColumnSizes {
  readonly count: number;
  readonly width: number;
  readonly gap: number;
}

/** Browsers make no more columns than this either. */
export const MOST_COLUMNS = 1000;

export function hasColumns(style: ComputedStyle): boolean {
  return style.columnCount !== 'auto' || style.columnWidth !== 'auto';
}

function columnGapOf({ columnGap, fontSize }: ComputedStyle, available: number): number {
  return columnGap === 'normal' ? fontSize : resolveLength(columnGap, available);
}

/** §3.4: settles `column-count` and `column-width` against the width on offer. */
export function columnSizes(style: ComputedStyle, available: number): ColumnSizes {
  const { columnCount, columnWidth } = style;
  const gap = columnGapOf(style, available);
  const fitting = columnWidth === 'auto' ? Infinity : Math.floor((available + gap) / (Math.max(1, columnWidth) + gap));
  const count = Math.max(1, Math.min(MOST_COLUMNS, fitting, columnCount === 'auto' ? Infinity : columnCount));
  return { count, gap, width: Math.max(0, (available + gap) / count - gap) };
}

/** The widths of a multi-column container whose content has these in one column. */
export function widthsInColumns(style: ComputedStyle, content: IntrinsicWidths): IntrinsicWidths {
  const { columnCount, columnWidth } = style;
  const count = columnCount === 'auto' ? 1 : Math.min(MOST_COLUMNS, columnCount);
  const sideBySide = (width: number): number => count * width + (count - 1) * columnGapOf(style, 0);
  if (columnWidth === 'auto') return { min: sideBySide(content.min), max: sideBySide(content.max) };
  return { min: Math.min(content.min, columnWidth), max: sideBySide(Math.max(content.max, columnWidth)) };
}
