// Splits the rows of a flex or grid container over pages.
// https://drafts.csswg.org/css-flexbox-1/#pagination
// https://drafts.csswg.org/css-grid-2/#pagination
import type { FlexBox, GridBox } from '../../boxes/box.js';
import { largestOf } from '../../core/numbers.js';
import { breakBetween, mayForceBreak, movedWhole } from '../breaking/breaks.js';
import { showsPageFields } from '../breaking/page-fields.js';
import { isPastMidPage } from '../breaking/policy.js';
import { layoutBox } from '../dispatch/layout-box.js';
import { type Frame, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import {
  type Area,
  type Content,
  EPSILON,
  type ForcedBreak,
  fits,
  type Laid,
  type Room,
  roomBelow,
} from '../model/space.js';
import { placeChild } from '../positioned/containing-block.js';
import type { ArrangedItem, Arrangement } from './arrangement.js';
import { byPaintingOrder } from './items.js';

/** An item that an earlier page began, or passed over by `skip` pixels too few. */
interface Unfinished {
  readonly item: ArrangedItem;
  readonly resume: Resume | undefined;
  readonly skip: number;
}

/** How far the pages have come through an arrangement. */
interface Progress {
  readonly arrangement: Arrangement;
  /** The width that it was made for, and the arrangements for the widths of earlier pages. */
  readonly width: number;
  readonly byWidth: ReadonlyMap<number, Arrangement>;
  readonly rows: readonly (readonly ArrangedItem[])[];
  readonly nextRow: number;
  readonly unfinished: readonly Unfinished[];
}

export interface ArrangementResume extends Progress, ResumeBase<'arrangement'> {}

/** An item's part on this page. */
interface Part {
  readonly item: ArrangedItem;
  readonly y: number;
  readonly laid: Laid | undefined;
  readonly rest: Unfinished | undefined;
  /** Where its slot ends on this page. */
  readonly end: number;
}

const ENDLESS: Room = { left: Infinity, whole: Infinity, atTop: true, kind: 'page' };

export function paginateArrangement(
  box: FlexBox | GridBox,
  area: Area,
  from: Resume | undefined,
  arrange: () => Arrangement,
): Content | undefined {
  const before = resumeOf('arrangement', from);
  const { room = ENDLESS, context, width } = area;
  if (before) return fillPage(before.width === width ? before : atWidth(before, width, arrange), context, room, false);
  const arrangement = arrange();
  const { height, items, placeholders } = arrangement;
  const fitsWhole = (): boolean =>
    fits(height, room) &&
    items.every(({ frame, y }) => fits(y + frame.reachBottom, room)) &&
    !mayForceBreak(box, context);
  if (!area.room || fitsWhole()) {
    return { ...arrangement, items: [...items.map((item) => place(item, item.frame, item.y)), ...placeholders] };
  }
  const byWidth = new Map([[width, arrangement]]);
  return fillPage(
    { arrangement, width, byWidth, rows: rowsOf(items), nextRow: 0, unfinished: [] },
    context,
    room,
    true,
  );
}

/** On a page of another width, the items that are left take the sizes and places that they have at that width. */
function atWidth(before: Progress, width: number, arrange: () => Arrangement): Progress {
  const arrangement = before.byWidth.get(width) ?? arrange();
  const twins = new Map(before.arrangement.items.map((item, index) => [item, arrangement.items[index]]));
  const twinOf = (item: ArrangedItem): ArrangedItem => twins.get(item) as ArrangedItem;
  return {
    arrangement,
    width,
    byWidth: new Map([...before.byWidth, [width, arrangement]]),
    rows: rowsOf(before.rows.slice(before.nextRow).flat().map(twinOf)),
    nextRow: 0,
    unfinished: before.unfinished.map((each) => ({ ...each, item: twinOf(each.item) })),
  };
}

function place({ x, space }: ArrangedItem, frame: Frame, y: number): Item {
  return placeChild(frame, x, y, 'atomic', { width: space.containingWidth, percentageHeight: space.containingHeight });
}

function rowsOf(items: readonly ArrangedItem[]): ArrangedItem[][] {
  const rows: ArrangedItem[][] = [];
  for (const item of items.toSorted((a, b) => a.slotTop - b.slotTop)) {
    const row = rows.at(-1);
    if (row && item.slotTop - row[0].slotTop < EPSILON) row.push(item);
    else rows.push([item]);
  }
  return rows;
}

function layoutPart(
  { item, resume, skip }: Unfinished,
  slotTop: number,
  context: FlowContext,
  room: Room,
  atTop: boolean,
): Part {
  const y = slotTop + skip;
  const { box, space, frame, slotBottom, marginBottom } = item;
  const below = roomBelow(room, y, !atTop || isPastMidPage(room, skip)) as Room;
  const isWhole =
    !resume && fits(frame.reachBottom, below) && !mayForceBreak(box, context) && !showsPageFields(box, context);
  const laid = isWhole ? { frame } : layoutBox(box, { ...space, context, heightIsMinimum: true, room: below }, resume);
  if (!laid) return { item, y, laid, rest: { item, resume, skip: Math.max(0, -below.left) }, end: room.left };
  if (laid.resume) return { item, y, laid, rest: { item, resume: laid.resume, skip: 0 }, end: room.left };
  const end = resume
    ? y + laid.frame.height + marginBottom
    : y + Math.max(laid.frame.height + marginBottom, slotBottom - item.y);
  return { item, y, laid, rest: undefined, end };
}

function breakBetweenRows(
  above: readonly ArrangedItem[],
  below: readonly ArrangedItem[],
  room: Room,
): ReturnType<typeof breakBetween> {
  const breaks = [
    ...above.map(({ box }) => breakBetween(box, below[0].box, room.kind)),
    ...below.map(({ box }) => breakBetween(above[0].box, box, room.kind)),
  ];
  return breaks.find((value) => typeof value === 'object') ?? (breaks.includes('avoid') ? 'avoid' : 'auto');
}

/** A row goes to the next page if none of it can start here, or if an item that cannot would fit there whole. */
function movesOn(row: readonly Part[], room: Room): boolean {
  const { slotTop } = row[0].item;
  const refused = row.filter(({ laid }) => !laid);
  return refused.length === row.length || refused.some(({ item }) => item.slotBottom - slotTop <= room.whole);
}

function fillPage(start: Progress, context: FlowContext, room: Room, isFirstPage: boolean): Content | undefined {
  const { arrangement, rows } = start;
  const parts = start.unfinished.map((item) => layoutPart(item, 0, context, room, true));
  if (!room.atTop && parts.length > 0 && parts.every(({ laid }) => !laid)) return undefined;
  /** The parts whose slots reach below the row that comes next. */
  let beside = [...parts];
  /** From a place in the arrangement to its place on this page. */
  let shift = isFirstPage ? 0 : -Infinity;
  let forcedBreak: ForcedBreak | undefined;
  let stop: Stop | undefined;
  let next = start.nextRow;
  let lastAllowed = { row: next, count: parts.length };
  for (; next < rows.length; next++) {
    const row = rows[next];
    const { slotTop } = row[0];
    const above = beside.filter(({ item }) => item.slotBottom <= slotTop + EPSILON);
    if (above.some(({ rest }) => rest)) break;
    const between = next > 0 && parts.length > 0 ? breakBetweenRows(rows[next - 1], row, room) : 'auto';
    if (typeof between === 'object') {
      [forcedBreak, stop] = [between, between.stop];
      break;
    }
    if (between === 'auto') lastAllowed = { row: next, count: parts.length };
    for (const { item, end } of above) shift = Math.max(shift, end - item.slotBottom);
    if (shift === -Infinity) shift = -slotTop;
    // A negative margin pulls an item over what is above it. That may be on the page before, but the item stays here.
    if (!isFirstPage) shift = row.reduce((least, { y }) => Math.max(least, -y), shift);
    const atTop = room.atTop && parts.length === 0 && !isPastMidPage(room, slotTop + shift);
    const placed = row.map((item) =>
      layoutPart({ item, resume: undefined, skip: item.y - slotTop }, slotTop + shift, context, room, atTop),
    );
    if (!atTop && movesOn(placed, room)) {
      stop = movedWhole((placed.find(({ laid }) => !laid) as Part).item.box, room.kind);
      if (lastAllowed.count > 0 || !room.atTop) {
        if (lastAllowed.row < next) stop = { reason: 'keep-with-next', origin: rows[lastAllowed.row][0].box.origin };
        [next, parts.length] = [lastAllowed.row, lastAllowed.count];
      }
      if (parts.length === 0 && !room.atTop) return undefined;
      break;
    }
    for (const part of placed) parts.push(part);
    beside = [...beside.filter(({ item }) => item.slotBottom > slotTop + EPSILON), ...placed];
  }

  const unfinished = parts.flatMap(({ rest }) => rest ?? []);
  if (unfinished.length > 0) stop ??= unfinished[0].resume?.stop ?? movedWhole(unfinished[0].item.box, room.kind);
  return {
    items: [...itemsOf(parts, room), ...(isFirstPage ? arrangement.placeholders : [])],
    height: Math.min(
      room.left,
      largestOf(parts, ({ end }) => end),
    ),
    firstBaseline: isFirstPage ? arrangement.firstBaseline : undefined,
    lastBaseline: undefined,
    resume: stop && { ...start, kind: 'arrangement', stop, nextRow: next, unfinished },
    forcedBreak: forcedBreak ?? parts.find(({ laid }) => laid?.forcedBreak)?.laid?.forcedBreak,
  };
}

/** An item that fills its slot goes on doing so where a neighbour has made the slot longer. */
function itemsOf(parts: readonly Part[], room: Room): Item[] {
  const ends = new Map<number, number>();
  for (const { item, end } of parts) ends.set(item.slotBottom, Math.max(end, ends.get(item.slotBottom) ?? end));
  const ordered = parts.toSorted((a, b) => byPaintingOrder(a.item.box, b.item.box));
  return ordered.flatMap(({ item, laid, y }) => {
    if (!laid) return [];
    const height = Math.min(room.left, (ends.get(item.slotBottom) as number) - item.marginBottom) - y;
    const grows = item.fillsSlot && item.box.kind === 'block' && height > laid.frame.height + EPSILON;
    return place(item, grows ? makeFrame({ ...laid.frame, height }) : laid.frame, y);
  });
}
