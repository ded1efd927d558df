// CSS Positioned Layout §4: the size and place of one absolutely positioned box.
// https://drafts.csswg.org/css-position-3/#abspos-layout
import type { Rect } from '../../core/geometry.js';
import { resolveDefinite } from '../../css/values/length.js';
import type { Alignment } from '../../css/values/types.js';
import { autoMargins, stretchedHeight } from '../arrangement/items.js';
import { measureBox } from '../dispatch/layout-box.js';
import type { Frame, Placeholder } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { type Space, spaceIn } from '../model/space.js';
import { alignmentFactor } from '../sizing/alignment.js';
import { horizontal, insetsOf, marginsOf, vertical } from '../sizing/edges.js';

/** The inset-modified containing block on one axis. */
interface Span {
  readonly start: number;
  readonly size: number;
  /** Where in it the margin box goes, from 0 to 1. */
  readonly align: number;
  /** Both insets are given, so the box may stretch, and automatic margins take what is left. */
  readonly pinned: boolean;
}

interface Range {
  readonly start: number;
  readonly size: number;
}

function insetSpan(
  block: Range,
  before: number | undefined,
  after: number | undefined,
  rest: Range,
  restAlign: number,
  pinnedAlign: number,
): Span {
  if (before !== undefined || after !== undefined) {
    const pinned = before !== undefined && after !== undefined;
    const align = pinned ? pinnedAlign : Number(before === undefined);
    return { start: block.start + (before ?? 0), size: block.size - (before ?? 0) - (after ?? 0), align, pinned };
  }
  // The static position: the box may grow from there to the containing block's edge.
  const anchor = rest.start + restAlign * rest.size;
  const [toStart, toEnd] = [anchor - block.start, block.start + block.size - anchor];
  const size = restAlign === 0 ? toEnd : restAlign === 1 ? toStart : 2 * Math.min(toStart, toEnd);
  return { start: anchor - restAlign * size, size, align: restAlign, pinned: false };
}

function offsetIn(
  span: Span,
  size: number,
  margins: readonly [number, number],
  autos: readonly [boolean, boolean],
  staysInside: boolean,
): number {
  const free = span.size - size - margins[0] - margins[1];
  let share = span.align;
  if (span.pinned && autos[0] !== autos[1]) share = Number(autos[0]);
  else if (span.pinned && autos[0] && !(staysInside && free < 0)) share = 0.5;
  return span.start + margins[0] + share * free;
}

/**
 * CSS Box Alignment §4.4: where an aligned box goes that is larger than the span between its insets. `start` is that of
 * its margin box. By default it is moved back into the containing block, as far as it can be.
 */
function overflowShift(
  span: Span,
  block: Range,
  start: number,
  size: number,
  alignment: Alignment,
  reversed: boolean,
): number {
  const isAligned = span.pinned && !stretches(alignment, true) && !alignment.unsafe;
  if (!isAligned || size <= span.size) return 0;
  const first = alignment.safe ? span.start : Math.min(span.start, block.start);
  const last = Math.max(span.start + span.size, alignment.safe ? -Infinity : block.start + block.size) - size;
  return (reversed ? Math.min(last, Math.max(first, start)) : Math.max(first, Math.min(last, start))) - start;
}

function stretches({ keyword }: Alignment, byDefault: boolean): boolean {
  return keyword === 'stretch' || (byDefault && (keyword === 'auto' || keyword === 'normal'));
}

export function layoutAbsolute(
  at: Placeholder,
  block: Rect,
  direction: 'ltr' | 'rtl',
  context: FlowContext,
): { frame: Frame; x: number; y: number; space: Space } {
  const { box } = at;
  const { style } = box;
  const blockX: Range = { start: block.x, size: block.width };
  const blockY: Range = { start: block.y, size: block.height };
  const across = insetSpan(
    blockX,
    resolveDefinite(style.left, block.width),
    resolveDefinite(style.right, block.width),
    { start: at.x, size: at.width },
    at.alignX,
    alignmentFactor(style.justifySelf, { reversed: direction === 'rtl', selfReversed: style.direction === 'rtl' }),
  );
  const down = insetSpan(
    blockY,
    resolveDefinite(style.top, block.height),
    resolveDefinite(style.bottom, block.height),
    { start: at.y, size: at.height },
    at.alignY,
    alignmentFactor(style.alignSelf, { reversed: false }),
  );
  const margin = marginsOf(style, block.width);
  const fills = box.kind !== 'replaced' && box.kind !== 'table';
  const fillsWidth = across.pinned && stretches(style.justifySelf, fills);
  let space = spaceIn(context, block.width, block.height, {
    availableWidth: Math.max(0, across.size),
    width: fillsWidth ? 'stretch' : 'fit-content',
  });
  const keepsRatio = style.aspectRatio.ratio !== undefined && (fillsWidth || style.width !== 'auto');
  const fillsHeight = down.pinned && style.height === 'auto' && stretches(style.alignSelf, fills && !keepsRatio);
  if (fillsHeight || style.height === 'stretch') {
    space = {
      ...space,
      height: stretchedHeight(box, space, insetsOf(style, block.width), down.size - vertical(margin)),
    };
  }
  const frame = measureBox(box, space);
  const x = offsetIn(across, frame.width, [margin.left, margin.right], autoMargins(style, true), true);
  const y = offsetIn(down, frame.height, [margin.top, margin.bottom], autoMargins(style, false), false);
  const [wide, tall] = [frame.width + horizontal(margin), frame.height + vertical(margin)];
  return {
    frame,
    x: x + overflowShift(across, blockX, x - margin.left, wide, style.justifySelf, direction === 'rtl'),
    y: y + overflowShift(down, blockY, y - margin.top, tall, style.alignSelf, false),
    space,
  };
}
