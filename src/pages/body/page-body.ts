// Lays out all that stands in one page area: the flow, and the boxes that are positioned on the page.
// https://drafts.csswg.org/css-page-3/#page-model

import type { Box } from '../../boxes/box.js';
import type { BoxTree } from '../../boxes/box-tree.js';
import { PersistentQueue } from '../../core/persistent-queue.js';
import {
  continueAbsolutes,
  type ForcedBreak,
  type Frame,
  makeFrame,
  type Placeholder,
  takePlaceholders,
} from '../../flow/index.js';
import { DOCUMENT_END, type PageEnding } from '../page.js';
import { type DistantBoxes, reachDistant, withDistant } from './distant-boxes.js';
import { isPageFloat, pageFloat } from './page-floats.js';
import { type FlowStart, layoutFlow, type PageSpace, roomIn } from './page-flow.js';
import { placePositioned } from './positioned-boxes.js';

/** Where a page's body starts. */
export interface BodyStart extends FlowStart {
  /** Positioned boxes that earlier pages did not finish, or did not reach. */
  readonly carried: readonly DistantBoxes[];
}

export interface Body {
  /** Without the fixed boxes. The placeholders of running elements are still in it. */
  readonly frame: Frame;
  /** Where the fixed boxes that stand on this page would have been in the flow. */
  readonly fixed: readonly Placeholder[];
  readonly next: BodyStart | undefined;
  readonly forcedBreak: ForcedBreak | undefined;
  readonly ending: PageEnding;
}

export const DOCUMENT_START: BodyStart = { root: undefined, floats: PersistentQueue.EMPTY, carried: [] };

/** The flow speaks first, and then what is left over when it is done. */
function endingOf(next: BodyStart | undefined, forcedBreak: ForcedBreak | undefined): PageEnding {
  if (!next) return DOCUMENT_END;
  if (forcedBreak) return forcedBreak.stop;
  if (typeof next.root === 'object') return next.root.stop;
  const box = next.floats.first?.source ?? next.carried.at(0)?.boxes.at(-1)?.box;
  return { reason: 'out-of-flow', origin: box?.origin };
}

/** A binary search in boxes that are in tree order. A copy of one of them counts too. */
function isAmong(boxes: readonly Box[], { treeOrder }: Box): boolean {
  let [low, high] = [0, boxes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boxes[middle].treeOrder < treeOrder) low = middle + 1;
    else high = middle;
  }
  return boxes[low]?.treeOrder === treeOrder;
}

export function layoutBody(tree: BoxTree, start: BodyStart, space: PageSpace): Body {
  const room = roomIn(space, space.height);
  const flow = layoutFlow(tree.root, start, space);
  const { reached, distant } = reachDistant(start.carried, space.height);
  const carried = continueAbsolutes(reached, space.context, room);
  const flowed =
    carried.length > 0 ? makeFrame({ ...flow.frame, items: [...flow.frame.items, ...carried] }) : flow.frame;

  const repeats = (box: Box): boolean => box.style.position === 'fixed' && isAmong(tree.fixed, box);
  const placed = placePositioned(flowed, space.context, { room, passesOn: repeats });
  const rests = takePlaceholders(placed, ({ rest }) => rest !== undefined);
  // Notes in a positioned box, or in another note, come too late for this page.
  const late = takePlaceholders(rests.frame, isPageFloat);
  const fixed = takePlaceholders(late.frame, ({ box }) => box.style.position === 'fixed');
  const floats = flow.next.floats.withLast(late.taken.map(({ box }) => pageFloat(box)));
  const waiting = withDistant(distant, rests.taken);
  const goesOn = flow.next.root !== 'done' || floats.first !== undefined || waiting.length > 0;
  const next = goesOn ? { root: flow.next.root, floats, carried: waiting } : undefined;
  const { forcedBreak } = flow;
  return { frame: fixed.frame, fixed: fixed.taken, next, forcedBreak, ending: endingOf(next, forcedBreak) };
}
