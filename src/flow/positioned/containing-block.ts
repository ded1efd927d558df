// CSS Positioned Layout: relative offsets, and absolutely positioned boxes in their containing block.
// https://drafts.csswg.org/css-position-3/#def-cb

import type { Rect } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { clipsOverflow, isPositioned } from '../../css/predicates.js';
import { resolveDefinite } from '../../css/values/length.js';
import { layoutBox } from '../dispatch/layout-box.js';
import {
  type ChildItem,
  childItem,
  type Frame,
  type Item,
  makeFrame,
  type PaintPhase,
  type Placeholder,
  Sliced,
} from '../frames/frame.js';
import { takePlaceholders } from '../frames/placeholders.js';
import type { FlowContext } from '../model/context.js';
import type { Resume, ResumeBase } from '../model/resume.js';
import { fits, type Laid, type Room, roomBelow, type Space } from '../model/space.js';
import { horizontal, vertical } from '../sizing/edges.js';
import { layoutAbsolute } from './absolute.js';

const NO_OFFSET = { x: 0, y: 0 };

export function relativeOffset(
  style: ComputedStyle,
  containingWidth: number,
  containingHeight: number | undefined,
): { x: number; y: number } {
  if (style.position !== 'relative') return NO_OFFSET;
  const left = resolveDefinite(style.left, containingWidth);
  const right = resolveDefinite(style.right, containingWidth);
  const usesRight = right !== undefined && (left === undefined || style.direction === 'rtl');
  return {
    x: usesRight ? -right : (left ?? 0),
    y: resolveDefinite(style.top, containingHeight) ?? -(resolveDefinite(style.bottom, containingHeight) ?? 0),
  };
}

/** A frame in its parent, moved by its relative offset. */
export function placeChild(
  frame: Frame,
  x: number,
  y: number,
  phase: PaintPhase,
  containingBlock: { readonly width: number; readonly percentageHeight: number | undefined },
): ChildItem {
  const offset = frame.box
    ? relativeOffset(frame.box.style, containingBlock.width, containingBlock.percentageHeight)
    : NO_OFFSET;
  return childItem(frame, x + offset.x, y + offset.y, phase);
}

function hangsFromFoot({ box }: Placeholder): boolean {
  return box.style.top === 'auto' && box.style.bottom !== 'auto';
}

/** Goes round the resume of a containing block while boxes that hang from its foot wait for its last page. */
export interface ContainingBlockResume extends ResumeBase<'containing-block'> {
  readonly flow: Resume;
  readonly waiting: readonly Placeholder[];
}

/** Where a box's own content goes on. `withPositioned` reads the rest of the resume. */
export function flowResume(from: Resume | undefined): Resume | undefined {
  return from?.kind === 'containing-block' ? from.flow : from;
}

/** Lays out the absolutely positioned boxes whose containing block this is. */
export function withPositioned(laid: Laid, space: Space, from?: Resume): Laid {
  const waited = from?.kind === 'containing-block' ? from.waiting : undefined;
  const style = laid.frame.box?.style;
  if (!style || !(laid.frame.hasPlaceholders || waited)) return laid;
  const transformed = style.transforms.length > 0 && laid.frame.box?.kind !== 'inline';
  if (!transformed && !isPositioned(style)) return laid;
  const { frame, taken } = takePlaceholders(
    laid.frame,
    ({ box, rest }) => !rest && (box.style.position === 'absolute' || (transformed && box.style.position === 'fixed')),
  );
  let due = waited ? [...waited, ...taken] : taken;
  let { resume } = laid;
  if (resume && frame.sliced & Sliced.bottom && due.some(hangsFromFoot)) {
    resume = { kind: 'containing-block', stop: resume.stop, flow: resume, waiting: due.filter(hangsFromFoot) };
    due = due.filter((placeholder) => !hangsFromFoot(placeholder));
  }
  const room = clipsOverflow(style) && !(frame.sliced & Sliced.bottom) ? undefined : space.room;
  return { ...laid, resume, frame: addAbsolutes(frame, due, space.context, room) };
}

/** Lays the boxes out against the frame's padding box. Their coordinates count from its top left corner. */
export function addAbsolutes(
  frame: Frame,
  placeholders: readonly Placeholder[],
  context: FlowContext,
  room: Room | undefined,
): Frame {
  if (placeholders.length === 0) return frame;
  const { border, originX, originY } = frame;
  const paddingBox: Rect = {
    x: border.left,
    y: border.top,
    width: frame.width - horizontal(border),
    height: frame.height - vertical(border),
  };
  const direction =
    frame.box?.style.direction ?? frame.items.find((item) => item.kind === 'child')?.frame.box?.style.direction;
  const items: Item[] = [...frame.items];
  for (const placeholder of placeholders) {
    const placed = layoutAbsolute(placeholder, placeholder.containingBlock ?? paddingBox, direction ?? 'ltr', context);
    const [x, y] = [placed.x - originX, placed.y - originY];
    const isPinned = placeholder.box.style.position === 'fixed' || (hangsFromFoot(placeholder) && fits(placed.y, room));
    if (!room || isPinned || fits(placed.y + placed.frame.reachBottom, room))
      items.push(childItem(placed.frame, x, y, 'block'));
    else {
      const below = roomBelow(room, placed.y, placed.y > 0) as Room;
      items.push(...sliceAbsolute({ ...placeholder, x, y }, { ...placed.space, room: below }, undefined));
    }
  }
  return makeFrame({ ...frame, items });
}

/** Lays out what earlier pages left of positioned boxes. Each goes on at its `y` in the room. */
export function continueAbsolutes(placeholders: readonly Placeholder[], context: FlowContext, room: Room): Item[] {
  return placeholders.flatMap((at) => {
    const { space, resume } = at.rest as NonNullable<Placeholder['rest']>;
    return sliceAbsolute(at, { ...space, context, room: roomBelow(room, at.y, at.y > 0) as Room }, resume);
  });
}

/** The part of an absolutely positioned box that fits in the room, and a placeholder for the rest. */
function sliceAbsolute(at: Placeholder, space: Space & { readonly room: Room }, from: Resume | undefined): Item[] {
  const { left } = space.room;
  const laid = left > 0 ? layoutBox(at.box, space, from) : undefined;
  const rest = { ...at, rest: { space, resume: laid?.resume ?? from, top: Math.max(0, -left) } };
  if (!laid) return [rest];
  const item = childItem(laid.frame, at.x, at.y, 'block');
  return laid.resume ? [item, rest] : [item];
}
