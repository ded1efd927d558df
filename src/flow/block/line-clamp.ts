// `line-clamp` over several paragraphs. They are laid out once to count their lines, and the block is then cut short.
// https://drafts.csswg.org/css-overflow-4/#line-clamp-containers

import type { BlockBox, Box, Paragraph } from '../../boxes/box.js';
import { deriveStyle } from '../../css/compute-style.js';
import { isInFlow, isLifted } from '../../css/predicates.js';
import { MemoSlot } from '../model/context.js';
import type { Area } from '../model/space.js';
import { flowChildren } from './block-flow.js';
import { NO_FLOATS } from './floats.js';
import { CONTAINED } from './step.js';

type Child = Box | Paragraph;

const CLAMPED = new MemoSlot<BlockBox, { readonly width: number; readonly box: BlockBox }>();

/** The block, cut off after the last line that may show. A lone paragraph needs no cut: it stops at `maxLines`. */
export function clampedBlock(box: BlockBox, area: Area): BlockBox {
  const { maxLines } = box.style;
  if (maxLines === 'none' || (box.children.length === 1 && box.children[0].kind === 'paragraph')) return box;
  const memo = area.context.memo(CLAMPED);
  const known = memo.get(box);
  if (known?.width === area.width) return known.box;
  const clamped = cutAfterLines(box, area, maxLines);
  memo.set(box, { width: area.width, box: clamped });
  return clamped;
}

function cutAfterLines(box: BlockBox, area: Area, maxLines: number): BlockBox {
  const site = { area: { ...area, room: undefined }, floats: NO_FLOATS, x: 0, y: 0 };
  let left = maxLines;
  for (const { paragraph, count } of flowChildren(box, site, CONTAINED)?.lineCounts ?? []) {
    if (count >= left) return cutAfter(box, paragraph, left, count > left) ?? box;
    left -= count;
  }
  return box;
}

/** `hidesMore` says that something is cut off in any case. Returns undefined if the paragraph is not in the block. */
function cutAfter(block: BlockBox, last: Paragraph, lines: number, hidesMore: boolean): BlockBox | undefined {
  const { children } = block;
  const lastInFlow = children.findLastIndex(takesRoom);
  for (const [index, child] of children.entries()) {
    const isFollowed = hidesMore || index < lastInFlow;
    let cut: Child | undefined;
    if (child === last) cut = isFollowed ? { ...last, clampedAt: lines } : last;
    else if (child.kind === 'block') cut = cutAfter(child, last, lines, isFollowed);
    if (!cut) continue;
    if (cut.kind === 'block' && isFollowed) cut = { ...cut, style: deriveStyle(cut.style, { marginBottom: 0 }) };
    const positioned = children.slice(index + 1).filter((later) => later.kind !== 'paragraph' && isLifted(later.style));
    return { ...block, children: [...children.slice(0, index), cut, ...positioned] };
  }
  return undefined;
}

/** An empty block, such as a clearfix, is nothing to put an ellipsis for. */
function takesRoom(child: Child): boolean {
  if (child.kind === 'paragraph') return true;
  return (
    isInFlow(child.style) && (child.kind !== 'block' || child.style.height !== 'auto' || child.children.some(takesRoom))
  );
}
