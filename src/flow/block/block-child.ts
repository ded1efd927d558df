// Places one block-level box in the flow: its margins, its clearance, and its way past floats.
// https://drafts.csswg.org/css2/#block-formatting

import type { BlockBox, Box } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsLayout } from '../../css/containment.js';
import { isScrollContainer } from '../../css/predicates.js';
import { isPageSized, isPastMidPage } from '../breaking/policy.js';
import { pushesTextOff } from '../breaking/pushed-text.js';
import { geometryOf } from '../container/geometry.js';
import { layoutContainer } from '../container/layout-container.js';
import { layoutBox } from '../dispatch/layout-box.js';
import type { Resume } from '../model/resume.js';
import {
  type Area,
  type Content,
  EPSILON,
  type Laid,
  NO_CONTENT,
  type Room,
  roomBelow,
  spaceIn,
} from '../model/space.js';
import { flowResume, placeChild, relativeOffset, withPositioned } from '../positioned/containing-block.js';
import { horizontal, marginsOf, vertical } from '../sizing/edges.js';
import { alignInBand, justification } from './block-alignment.js';
import { flowChildren } from './block-flow.js';
import type { Band } from './exclusions.js';
import { bandAt, clearanceLine, type Floats, type FlowSite, isNarrowed, nextOpening } from './floats.js';
import {
  type ClearanceTest,
  joinStruts,
  type Leading,
  leadingMargins,
  NO_STRUT,
  type Strut,
  sharesFormattingContext,
  strutSize,
  withMargin,
} from './margins.js';
import type { Cursor, FlowContent, LineCounts, Step } from './step.js';

/** A child, and all that is known of its place before it is laid out. */
interface Placing {
  readonly parent: ComputedStyle;
  readonly site: FlowSite;
  readonly margin: Edges;
  readonly top: number;
  readonly room: Room | undefined;
  readonly from: Resume | undefined;
}

interface Outcome {
  readonly laid: Laid;
  readonly x: number;
  readonly y: number;
  /** The margins of its last descendants that collapse with its bottom margin. */
  readonly trailing: Strut;
  readonly floats: Floats;
  readonly lineCounts?: LineCounts;
}

const CONTINUED: Leading = { above: NO_STRUT, through: undefined, cleared: undefined };

export function placeBlock(
  box: Box,
  parent: ComputedStyle,
  site: FlowSite,
  cursor: Cursor,
  cleared: Box | undefined,
  from: Resume | undefined,
): Step | undefined {
  const { area } = site;
  const spent = cursor.spent && box !== cleared;
  const below = (strut: Strut): number => cursor.y + (spent ? 0 : strutSize(joinStruts(cursor.strut, strut)));
  const hasClearance: ClearanceTest = (other, strut, afterFloat) =>
    (spent && other === cleared) || afterFloat || below(strut) < clearanceLine(site, other.style.clear);
  const leading = from ? CONTINUED : leadingMargins(box, area, hasClearance);

  const floatsEnd = from ? -Infinity : clearanceLine(site, box.style.clear);
  const isCleared = below(leading.above) < floatsEnd || (box === cleared && floatsEnd > -Infinity);
  const top = isCleared ? floatsEnd : below(leading.above);
  const margin = marginsOf(box.style, area.width);
  const placedSomething = cursor.y > EPSILON || (isCleared && top > 0);
  const room = roomAt(area.room, top, placedSomething, leading.through !== undefined && !isCleared);
  const placing = { parent, site, margin, top, room, from };
  let outcome = layoutChild(box, placing, leading.cleared);
  if (room && outcome && box.style.position === 'relative') {
    // The page ends earlier for a box whose offset would push its text past the foot.
    const offset = relativeOffset(box.style, area.width, area.percentageHeight).y;
    if (pushesTextOff(outcome.laid.frame, outcome.y - top, offset, room)) {
      outcome = layoutChild(box, { ...placing, room: roomBelow(room, offset, false) }, leading.cleared);
    }
  }
  if (!outcome) return undefined;

  let next = cursor;
  if (!leading.through) next = cursorBelow(outcome, margin.bottom + spill(box, outcome.laid, from, room));
  // Margins collapse through an empty box: from its clearance, if it has that, or else with those above it.
  else if (isCleared) next = { y: top - strutSize(leading.above), strut: leading.through, spent: false, held: true };
  else if (!spent) next = { ...cursor, strut: joinStruts(cursor.strut, leading.through), spent };
  return stepOf(box, outcome, next, area);
}

function layoutChild(box: Box, placing: Placing, cleared: Box | undefined): Outcome | undefined {
  return sharesFormattingContext(box) ? flowInside(box, placing, cleared) : avoidFloats(box, placing);
}

/** How far a sheet that began on an earlier page is overflowed on this one. What follows starts below that. */
function spill({ style }: Box, { frame }: Laid, from: Resume | undefined, room: Room | undefined): number {
  const own = flowResume(from);
  if (own?.kind !== 'container' || room?.kind !== 'page') return 0;
  const isSheet = style.height !== 'auto' && isPageSized(own.consumed + frame.height, room.whole);
  return own.hasEnded || isSheet ? frame.reachBottom - frame.height : 0;
}

function cursorBelow({ laid, y, trailing }: Outcome, marginBottom: number): Cursor {
  return { y: y + laid.frame.height, strut: withMargin(trailing, marginBottom), spent: false, held: false };
}

function stepOf(box: Box, { laid, x, y, floats, lineCounts }: Outcome, cursor: Cursor, area: Area): Step {
  const { frame } = laid;
  // An inline block sits on the last line of a block in it, the first of a flex or grid container, and none of a table.
  let last = box.kind === 'block' ? frame.lastBaseline : box.kind === 'table' ? undefined : frame.firstBaseline;
  // CSS Box Alignment §9.1: the last baseline of a block that scrolls is its bottom margin edge.
  if (box.kind === 'block' && isScrollContainer(box.style) && !containsLayout(box.style))
    last = frame.height + marginsOf(box.style, area.width).bottom;
  return {
    items: [placeChild(frame, x, y, 'block', area)],
    cursor,
    floats,
    firstBaseline: frame.firstBaseline === undefined ? undefined : y + frame.firstBaseline,
    lastBaseline: last === undefined ? undefined : y + last,
    lineCounts,
    resume: laid.resume,
    forcedBreak: laid.forcedBreak,
  };
}

/** A margin that takes half the page counts as something placed: the next page drops it. An empty box always fits. */
function roomAt(room: Room | undefined, top: number, placedSomething: boolean, isEmpty: boolean): Room | undefined {
  if (!room) return undefined;
  return roomBelow(room, isEmpty ? Math.min(top, room.left) : top, placedSomething || isPastMidPage(room, top));
}

/** A block in its parent's formatting context: floats pass in and out of it. */
function flowInside(
  box: BlockBox,
  { parent, site, margin, top, room, from }: Placing,
  cleared: Box | undefined,
): Outcome | undefined {
  const { area, floats } = site;
  const space = spaceIn(area.context, area.width, area.percentageHeight, {
    room,
    width: justification(box.style, parent) && 'fit-content',
  });
  const geometry = geometryOf(box, space);
  const { insets } = geometry;
  const band = { left: margin.left, right: area.width - margin.right };
  const x = alignInBand(box.style, parent, band, geometry.width + horizontal(insets));
  const joins = {
    spent: insets.top === 0,
    cleared,
    passesBottom: insets.bottom === 0 && geometry.height === undefined,
  };
  const layoutContent = (_: BlockBox, inner: Area, resume?: Resume): Content | undefined => {
    const y = site.y + top + (from && box.style.boxDecorationBreak === 'slice' ? 0 : insets.top);
    return flowChildren(box, { area: inner, floats, x: site.x + x + insets.left, y }, joins, resume);
  };
  const laid = layoutContainer(box, space, flowResume(from), layoutContent, geometry);
  if (!laid) return undefined;
  const content = laid.content === NO_CONTENT ? undefined : (laid.content as FlowContent);
  const { height, border, padding } = laid.frame;
  const hugsContent = content && Math.abs(height - vertical(border) - vertical(padding) - content.height) < EPSILON;
  return {
    laid: withPositioned(laid, space, from),
    x,
    y: top,
    trailing: content && hugsContent ? content.trailing : NO_STRUT,
    floats: content?.floats ?? floats,
    lineCounts: content?.lineCounts,
  };
}

/** CSS 2 §9.5: a box with a formatting context of its own goes beside the floats, or down to where it fits. */
function avoidFloats(box: Box, { parent, site, margin, top, room, from }: Placing): Outcome | undefined {
  const { area } = site;
  let y = top;
  let height = 0;
  for (;;) {
    const free = bandAt(site, y, height);
    const band = insideMargins(free, margin, area.width);
    const space = spaceIn(area.context, area.width, area.percentageHeight, {
      availableWidth: isNarrowed(free, site) ? band.right - band.left + horizontal(margin) : area.width,
      width: justification(box.style, parent) && 'fit-content',
      room: roomBelow(room, y - top, y > top),
    });
    const laid = layoutBox(box, space, from);
    if (!laid) return undefined;
    const { frame } = laid;
    const x = alignInBand(box.style, parent, band, frame.width);
    const beside = bandAt(site, y, Math.max(height, frame.height));
    if (!meetsFloats(beside, x, frame.width, margin, site))
      return { laid, x, y, trailing: NO_STRUT, floats: site.floats };
    if (beside.left > free.left || beside.right < free.right) height = frame.height;
    else [y, height] = [nextOpening(site, y, height), 0];
  }
}

/** A margin and a float on the same side overlap, and do not add up. */
function insideMargins(free: Band, margin: Edges, width: number): Band {
  return {
    left: free.left > EPSILON ? Math.max(free.left, margin.left) : margin.left,
    right: free.right < width - EPSILON ? Math.min(free.right, width - margin.right) : width - margin.right,
  };
}

/** Whether a border box at `x` overlaps the floats that leave this band, or is too wide to stand beside them. */
function meetsFloats(beside: Band, x: number, width: number, margin: Edges, site: FlowSite): boolean {
  if (x < beside.left - EPSILON && beside.left > EPSILON) return true;
  if (x + width > beside.right + EPSILON && beside.right < site.area.width - EPSILON) return true;
  return isNarrowed(beside, site) && width > beside.right - beside.left + EPSILON && horizontal(margin) >= 0;
}
