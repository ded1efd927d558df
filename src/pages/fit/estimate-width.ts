// Guesses from the boxes alone how wide a document is. That is much quicker than laying it out.

import type { Box, Paragraph, TableBox } from '../../boxes/box.js';
import { pageBox } from '../../boxes/paged/margin-box.js';
import { clamp } from '../../core/geometry.js';
import { ITEMS_PER_STEP, type Steps } from '../../core/steps.js';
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

/** A box that is still to be looked at. */
interface Waiting {
  readonly box: Box | Paragraph;
  /** Where its containing block starts, from the side of the page that lines start at. */
  readonly start: number;
  readonly width: number;
}

/** How far what stands on pages of this name is likely to reach across a page area of this width. */
export function* estimateWidth(root: Box, pageName: string, pageWidth: number, context: FlowContext): Steps<number> {
  const side = root.style.direction === 'rtl' ? 'right' : 'left';
  const waiting: Waiting[] = [{ box: root, start: 0, width: pageWidth }];

  /** How far a box itself reaches from `start`. Its children are left waiting. */
  function reachOf({ box, start, width }: Waiting): number {
    const { style } = box;
    const counts = style.page === pageName;
    if (box.kind === 'paragraph') return counts ? reachOfLines(box, start, width) : 0;
    if (style.position === 'fixed' || typeof style.position === 'object') return 0;
    const [margin, insets] = [marginsOf(style, width), insetsOf(style, width)];
    const offset = (isPositioned(style) && resolveDefinite(style[side], width)) || 0;
    const { size, min, max } = widthRange(box, spaceIn(context, width, undefined), insets);
    const inner = clamp(size ?? width - offset - horizontal(margin) - horizontal(insets), min, max);
    const reach = counts ? margin[side] + inner + horizontal(insets) : 0;
    if (clipsOverflow(style) && !scrolls(style.overflowX) && box.kind !== 'replaced') return offset + reach;
    const inside = start + offset + margin[side] + insets[side];
    for (const child of 'children' in box ? box.children : [])
      waiting.push({ box: child, start: inside, width: inner });
    if (box.kind === 'table' && style.tableLayout === 'fixed') addCells(box, inside, inner);
    return offset + (box.kind !== 'block' && counts ? Math.max(reach, contributions(box, context).min) : reach);
  }

  /** A fixed table does not widen for its content. Its columns count as equal. */
  function addCells({ bodies, columnCount }: TableBox, start: number, width: number): void {
    const columnWidth = width / columnCount;
    for (const { cells } of bodies.flatMap(({ rows }) => rows)) {
      for (const cell of cells)
        waiting.push({ box: cell, start: start + cell.column * columnWidth, width: cell.colSpan * columnWidth });
    }
  }

  function reachOfLines(paragraph: Paragraph, start: number, width: number): number {
    let mayOverflow = false;
    for (const fragment of paragraph.fragments) {
      if (fragment.kind === 'box') waiting.push({ box: fragment.box, start, width });
      if (fragment.kind !== 'text') continue;
      const { text, style } = fragment;
      mayOverflow ||= style.textWrapMode === 'nowrap' || hasWordLongerThan(text, width / style.fontSize);
    }
    return mayOverflow ? contributions(pageBox(INITIAL_STYLE, [paragraph]), context).min : 0;
  }

  let reach = 0;
  for (let next = waiting.pop(), count = 1; next; next = waiting.pop(), count++) {
    reach = Math.max(reach, next.start + reachOf(next));
    if (count % ITEMS_PER_STEP === 0) yield;
  }
  return reach;
}

function hasWordLongerThan(text: string, length: number): boolean {
  for (let start = 0; text.length - start > length; ) {
    const space = text.lastIndexOf(' ', start + length);
    if (space < start) return true;
    start = space + 1;
  }
  return false;
}
