// Fills a page area with the document's flow, and with the page floats and footnotes that the flow brings.

import type { Box } from '../../boxes/box.js';
import type { Size } from '../../core/geometry.js';
import type { PersistentQueue } from '../../core/persistent-queue.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import {
  autoMarginShare,
  type FlowContext,
  type ForcedBreak,
  type Frame,
  groupFrame,
  horizontal,
  type Laid,
  layoutBox,
  marginsOf,
  type Placeholder,
  placeChild,
  type Resume,
  type Room,
  spaceIn,
  takePlaceholders,
} from '../../flow/index.js';
import { FloatAreas, isPageFloat, type PageFloat, pageFloat } from './page-floats.js';

/** Where a page's flow starts. */
export interface FlowStart {
  /** Where the root goes on. Undefined until it has started. */
  readonly root: Resume | 'done' | undefined;
  readonly floats: PersistentQueue<PageFloat>;
}

export interface PageSpace extends Size {
  readonly context: FlowContext;
  /** The page is as long as its content, up to `height`. */
  readonly isRoll: boolean;
  readonly footnoteStyle: ComputedStyle | undefined;
  /** Set if the body has only what is left of a page. It then ends where its flow does. */
  readonly partOf?: Pick<Room, 'whole' | 'atTop'>;
}

export interface PageFlow {
  /** As large as the page area. */
  readonly frame: Frame;
  readonly next: FlowStart;
  readonly forcedBreak: ForcedBreak | undefined;
}

interface RootPart {
  readonly frame: Frame;
  readonly calls: readonly Placeholder[];
  readonly laid: Laid | undefined;
}

/** With less of the page than this left by earlier pages' floats, the flow waits for the next. */
const LEAST_SHARE = 0.2;

export function roomIn({ height, partOf }: PageSpace, left: number): Room {
  return { left, whole: partOf?.whole ?? height, atTop: partOf?.atTop ?? true, kind: 'page' };
}

export function layoutFlow(root: Box | undefined, start: FlowStart, space: PageSpace): PageFlow {
  const { width, height } = space;
  const areas = new FloatAreas(space, space.context, space.footnoteStyle);
  const waiting = stackCarried(start.floats, areas, height);
  const isCrowded = areas.height > 0 && height - areas.height < height * LEAST_SHARE;
  const skipsFlow = root === undefined || start.root === 'done' || isCrowded;
  const layoutIn = (room: number): RootPart =>
    layoutRoot(skipsFlow ? undefined : root, start.root as Resume | undefined, space, areas.topHeight, room);

  let part = layoutIn(height - areas.height);
  if (part.calls.length > 0 && !waiting.first) {
    part = layoutIn(reserveRoom(part.calls, areas, height));
    const stays = new Set([...start.floats.toArray().map(({ source }) => source), ...part.calls.map(({ box }) => box)]);
    areas.keep((source) => stays.has(source));
  }
  const late = part.calls.filter(({ box }) => !areas.holds(box)).map(({ box }) => pageFloat(box));
  const below = areas.height - areas.topHeight;
  let used = space.isRoll ? Math.min(height, part.frame.reachBottom + below) : height;
  if (space.partOf) used = part.frame.height + below;
  return {
    frame: groupFrame(width, used, [...part.frame.items, ...areas.items(used)]),
    next: {
      root: root && !part.laid ? start.root : (part.laid?.resume ?? 'done'),
      floats: waiting.withFirst(areas.rests).withLast(late),
    },
    forcedBreak: part.laid?.forcedBreak,
  };
}

/** Stacks the floats that earlier pages left, in their order. Returns those that must wait again. */
function stackCarried(floats: FlowStart['floats'], areas: FloatAreas, height: number): FlowStart['floats'] {
  let rest = floats;
  while (rest.first && areas.add(rest.first, height, rest === floats ? 'force' : 'whole')) rest = rest.withoutFirst();
  return rest;
}

/** Stacks the floats for as long as each leaves room for the line that calls it. Returns the height left for the flow. */
function reserveRoom(calls: readonly Placeholder[], areas: FloatAreas, height: number): number {
  const top = areas.topHeight;
  for (const call of calls) {
    const float = pageFloat(call.box);
    const callTop = call.y - top;
    const limit = height - callTop - call.height;
    if (areas.add(float, limit, 'whole')) continue;
    if (call.box.style.float !== 'footnote') break;
    // A note stays with its call. Both move to the next page, unless that would leave this one half empty.
    const isCut = callTop < height / 2 && areas.add(float, limit, 'cut');
    if (!isCut && callTop > 0) return Math.min(height - areas.height, callTop + Math.max(0, call.height - 1));
    break;
  }
  return height - areas.height;
}

function layoutRoot(
  root: Box | undefined,
  from: Resume | undefined,
  space: PageSpace,
  y: number,
  height: number,
): RootPart {
  const { width, context } = space;
  const nothing = { frame: groupFrame(width, y, []), calls: [], laid: undefined };
  if (!root) return nothing;
  const { style } = root;
  const margin = marginsOf(style, width);
  const top = from ? 0 : Math.min(margin.top, Math.max(0, height / 2));
  const percentageHeight = space.isRoll || space.partOf ? undefined : space.height;
  const room = { reserved: space.height - height, ...roomIn(space, height - top) };
  const laid = layoutBox(root, spaceIn(context, width, percentageHeight, { room }), from);
  if (!laid) return nothing;
  const free = width - laid.frame.width - horizontal(margin);
  const share = (free > 0 ? autoMarginShare(style) : undefined) ?? Number(style.direction === 'rtl');
  const item = placeChild(laid.frame, margin.left + share * free, y + top, 'block', { width, percentageHeight });
  const whole = groupFrame(width, y + top + laid.frame.height + margin.bottom, [item]);
  const { frame, taken } = takePlaceholders(whole, isPageFloat);
  return { frame, calls: taken, laid };
}
