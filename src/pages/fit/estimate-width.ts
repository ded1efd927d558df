// Guesses from the boxes alone how wide a document is. That is much quicker than laying it out.
import type { Box, Paragraph, TableBox } from '../../boxes/box.js';
import { pageBox } from '../../boxes/paged/margin-box.js';
import { clamp } from '../../core/geometry.js';
import { INITIAL_STYLE } from '../../css/compute-style.js';
import { clipsOverflow, isPositioned, scrolls } from '../../css/predicates.js';
import { resolveDefinite } from '../../css/values/length.js';
import {
  contributions,
  type FlowContext,
  horizontal,
  insetsOf,
  marginsOf,
  spaceIn,
  widthRange,
} from '../../flow/index.js';

/** How far what stands on pages of this name is likely to reach across a page area of this width. */
export function estimateWidth(root: Box, pageName: string, pageWidth: number, context: FlowContext): number {
  const start = root.style.direction === 'rtl' ? 'right' : 'left';

  /** From the start of a containing block of this width. */
  function reachOf(box: Box | Paragraph, width: number): number {
    const { style } = box;
    const counts = style.page === pageName;
    if (box.kind === 'paragraph') return counts ? reachOfLines(box, width) : 0;
    if (style.position === 'fixed' || typeof style.position === 'object') return 0;
    const [margin, insets] = [marginsOf(style, width), insetsOf(style, width)];
    const offset = (isPositioned(style) && resolveDefinite(style[start], width)) || 0;
    const { size, min, max } = widthRange(box, spaceIn(context, width, undefined), insets);
    const inner = clamp(size ?? width - offset - horizontal(margin) - horizontal(insets), min, max);
    let reach = counts ? margin[start] + inner + horizontal(insets) : 0;
    if (clipsOverflow(style) && !scrolls(style.overflowX) && box.kind !== 'replaced') return offset + reach;
    if (box.kind !== 'block' && counts) reach = Math.max(reach, contributions(box, context).min);
    const before = margin[start] + insets[start];
    for (const child of 'children' in box ? box.children : []) reach = Math.max(reach, before + reachOf(child, inner));
    if (box.kind === 'table' && style.tableLayout === 'fixed')
      reach = Math.max(reach, before + reachOfCells(box, inner));
    return offset + reach;
  }

  /** A fixed table does not widen for its content. Its columns count as equal. */
  function reachOfCells({ bodies, columnCount }: TableBox, width: number): number {
    const columnWidth = width / columnCount;
    let reach = 0;
    for (const { cells } of bodies.flatMap(({ rows }) => rows)) {
      for (const cell of cells)
        reach = Math.max(reach, cell.column * columnWidth + reachOf(cell, cell.colSpan * columnWidth));
    }
    return reach;
  }

  function reachOfLines(paragraph: Paragraph, width: number): number {
    let reach = 0;
    let mayOverflow = false;
    for (const fragment of paragraph.fragments) {
      if (fragment.kind === 'box') reach = Math.max(reach, reachOf(fragment.box, width));
      if (fragment.kind !== 'text') continue;
      const { text, style } = fragment;
      mayOverflow ||= style.textWrapMode === 'nowrap' || hasWordLongerThan(text, width / style.fontSize);
    }
    return mayOverflow ? Math.max(reach, contributions(pageBox(INITIAL_STYLE, [paragraph]), context).min) : reach;
  }

  return reachOf(root, pageWidth);
}

function hasWordLongerThan(text: string, length: number): boolean {
  for (let start = 0; text.length - start > length; ) {
    const space = text.lastIndexOf(' ', start + length);
    if (space < start) return true;
    start = space + 1;
  }
  return false;
}
