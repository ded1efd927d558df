// CSS Positioned Layout: relative offsets, and absolutely positioned boxes in their containing block.
// https://drafts.csswg.org/css-position-3/#def-cb

import type { Box } from '../../boxes/box.js';
import type { Rect } from '../../core/geometry.js';
import { PersistentQueue } from '../../core/persistent-queue.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { clipsOverflow, containsFixed, isPositioned } from '../../css/predicates.js';
import { resolveDefinite } from '../../css/values/length.js';
import { layoutBox, measureBox } from '../dispatch/layout-box.js';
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
import { placeholderAt, takePlaceholders } from '../frames/placeholders.js';
import type { FlowContext } from '../model/context.js';
import type { Resume, ResumeBase } from '../model/resume.js';
import { fits, type Laid, type Room, roomBelow, type Space } from '../model/space.js';
import { horizontal, vertical } from '../sizing/edges.js';
import { layoutAbsolute } from './absolute.js';
import { boxesFromTop } from './later-boxes.js';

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

/** Wraps the resume of a containing block that continues, to remember its positioned boxes. */
export interface ContainingBlockResume extends ResumeBase<'containing-block'> {
  readonly flow: Resume;
  /** Boxes placed from its bottom edge, which wait for its last page. */
  readonly waiting: PersistentQueue<Placeholder>;
  /** Boxes placed from its top edge, which were laid out on its first page. */
  readonly placed: ReadonlySet<Box>;
}

/** Where a box's own content goes on. `withPositioned` reads the rest of the resume. */
export function flowResume(from: Resume | undefined): Resume | undefined {
  return from?.kind === 'containing-block' ? from.flow : from;
}

/** Lays out the absolutely positioned boxes whose containing block this is. */
export function withPositioned(laid: Laid, space: Space, from?: Resume): Laid {
  const before = from?.kind === 'containing-block' ? from : undefined;
  const { box } = laid.frame;
  if (!box || !(laid.frame.hasPlaceholders || laid.resume || before)) return laid;
  const takesFixed = box.kind === 'inline' ? box.style.effectsContainFixed === 'all' : containsFixed(box.style);
  if (!takesFixed && !isPositioned(box.style)) return laid;
  const { frame, taken } = takePlaceholders(
    laid.frame,
    ({ box, rest }) => !rest && (box.style.position === 'absolute' || (takesFixed && box.style.position === 'fixed')),
  );
  const isOpen = laid.resume !== undefined && (frame.sliced & Sliced.bottom) !== 0;
  const early = isOpen && !from ? fromTop(frame, taken, space) : [];
  const placed = before?.placed ?? new Set(early.map(({ box }) => box));
  const others = taken.filter(({ box }) => !placed.has(box));
  const waited = before?.waiting ?? PersistentQueue.EMPTY;
  const waiting = isOpen ? waited.withLast(others.filter(hangsFromFoot)) : PersistentQueue.EMPTY;
  const due = isOpen ? [...early, ...others.filter((each) => !hangsFromFoot(each))] : [...waited.toArray(), ...others];
  let { resume } = laid;
  if (resume && (waiting.first || placed.size > 0)) {
    const { stop, isOverflow } = resume;
    resume = { kind: 'containing-block', stop, isOverflow, flow: resume, waiting, placed };
  }
  const room = clipsOverflow(box.style) && !(frame.sliced & Sliced.bottom) ? undefined : space.room;
  return { ...laid, resume, frame: addAbsolutes(frame, due, space.context, room) };
}

/** The boxes that hang from the top of a containing block that goes on, each placed against the whole of it. */
function fromTop(frame: Frame, met: readonly Placeholder[], space: Space): Placeholder[] {
  const block = frame.box as Box;
  const boxes = boxesFromTop(block);
  if (boxes.length === 0) return [];
  const whole = paddingBoxOf(measureBox(block, space));
  const known = new Map(met.map((at) => [at.box, at]));
  // The flow has not reached the others, so they count as standing at the start of the content box.
  const start = { x: frame.originX, y: 0, width: whole.width - horizontal(frame.padding), height: 0 };
  return boxes.map((box) => {
    const at = known.get(box) ?? placeholderAt(box, start, Number(block.style.direction === 'rtl'));
    return { ...at, containingBlock: at.containingBlock ?? whole };
  });
}

function paddingBoxOf({ border, width, height }: Frame): Rect {
  return { x: border.left, y: border.top, width: width - horizontal(border), height: height - vertical(border) };
}

/** Lays the boxes out against the frame's padding box. Their coordinates count from its top left corner. */
export function addAbsolutes(
  frame: Frame,
  placeholders: readonly Placeholder[],
  context: FlowContext,
  room: Room | undefined,
): Frame {
  if (placeholders.length === 0) return frame;
  const { originX, originY } = frame;
  const paddingBox = paddingBoxOf(frame);
  const direction =
    frame.box?.style.direction ?? frame.items.find((item) => item.kind === 'child')?.frame.box?.style.direction;
  const items: Item[] = [...frame.items];
  for (const placeholder of placeholders) {
    const placed = layoutAbsolute(placeholder, placeholder.containingBlock ?? paddingBox, direction ?? 'ltr', context);
    // A box that hangs from the foot must not reach above a last part that is shorter than itself.
    const top = frame.sliced & Sliced.top && hangsFromFoot(placeholder) ? Math.max(0, placed.y) : placed.y;
    const [x, y] = [placed.x - originX, top - originY];
    const isPinned =
      (placeholder.box.style.position === 'fixed' && !frame.box) ||
      (hangsFromFoot(placeholder) && fits(placed.y, room));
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
