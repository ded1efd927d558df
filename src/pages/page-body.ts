// Lays out the part of the document that goes in one page area.
import type { BoxTree } from '../boxes/box-tree.js';
import type { Size } from '../core/geometry.js';
import type { FlowContext } from '../flow/context.js';
import { horizontal, marginsOf } from '../flow/edges.js';
import { type Frame, type Item, makeFrame, type Placeholder } from '../flow/frame.js';
import { layoutBox } from '../flow/layout-box.js';
import { placeholderAt, takePlaceholders } from '../flow/placeholders.js';
import { addAbsolutes, continueAbsolute, placeChild } from '../flow/positioned.js';
import { type ForcedBreak, type Laid, type Resume, type Room, spaceIn } from '../flow/space.js';

/** Where a page's body starts. */
export interface BodyStart {
  /** Where the root goes on; nothing on the first page. */
  readonly root: Resume | 'done' | undefined;
  /** Positioned boxes that earlier pages did not finish. */
  readonly carried: readonly Placeholder[];
  /** The static positions of the fixed boxes met so far. */
  readonly fixed: readonly Placeholder[];
}

export interface Body {
  readonly frame: Frame;
  readonly next: BodyStart | undefined;
  readonly forcedBreak: ForcedBreak | undefined;
}

export const DOCUMENT_START: BodyStart = { root: undefined, carried: [], fixed: [] };

export function layoutBody(tree: BoxTree, start: BodyStart, size: Size, context: FlowContext): Body {
  const room: Room = { left: size.height, whole: size.height, atTop: true, kind: 'page' };
  const root = layoutRoot(tree, start, size, room, context);
  const carried = start.carried.flatMap((at) => {
    const { space, resume, top } = at.rest as NonNullable<Placeholder['rest']>;
    return continueAbsolute({ ...at, y: top }, space, resume, { ...room, left: room.left - top, atTop: top === 0 });
  });
  const flowed = makeFrame({ box: undefined, ...size, items: root ? [root.item, ...carried] : carried });

  const absolutes = takePlaceholders(flowed, ({ box, rest }) => !rest && box.style.position === 'absolute');
  const withAbsolutes = addAbsolutes(absolutes.frame, absolutes.taken, context, room);
  const rests = takePlaceholders(withAbsolutes, ({ rest }) => rest !== undefined);
  const met = takePlaceholders(rests.frame, ({ box }) => box.style.position === 'fixed');
  const fixed = [...start.fixed, ...met.taken];
  const onEachPage = tree.fixed.map(
    (box) => fixed.find((at) => at.box === box) ?? placeholderAt(box, { x: 0, y: 0, ...size }, 0),
  );
  const resume = root?.laid.resume;
  return {
    frame: addAbsolutes(met.frame, onEachPage, context, undefined),
    next: resume || rests.taken.length > 0 ? { root: resume ?? 'done', carried: rests.taken, fixed } : undefined,
    forcedBreak: root?.laid.forcedBreak,
  };
}

function layoutRoot(
  { root }: BoxTree,
  start: BodyStart,
  size: Size,
  room: Room,
  context: FlowContext,
): { item: Item; laid: Laid } | undefined {
  if (!root || start.root === 'done') return undefined;
  const { style } = root;
  const margin = marginsOf(style, size.width);
  const top = start.root ? 0 : Math.min(margin.top, size.height / 2);
  const space = spaceIn(context, size.width, size.height, { room: { ...room, left: room.left - top } });
  const laid = layoutBox(root, space, start.root) as Laid;
  const free = size.width - laid.frame.width - horizontal(margin);
  const [autoLeft, autoRight] = [style.marginLeft === 'auto', style.marginRight === 'auto'];
  const share = free > 0 && autoLeft ? (autoRight ? 0.5 : 1) : Number(style.direction === 'rtl');
  const containingBlock = { width: size.width, percentageHeight: size.height };
  return { item: placeChild(laid.frame, margin.left + share * free, top, 'block', containingBlock), laid };
}
