// CSS Multi-column Layout: rows of columns, with the spanners between them.
// https://drafts.csswg.org/css-multicol-1/#the-multi-column-model

import type { BlockBox } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsSize } from '../../css/containment.js';
import { NO_FLOATS } from '../block/floats.js';
import { layoutBlockContent } from '../block/formatting-root.js';
import { addMarker } from '../block/marker.js';
import { breakBetween, movedWhole, standsInFlow } from '../breaking/breaks.js';
import { childItem, groupFrame, type Item } from '../frames/frame.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import { type Area, type Content, type ForcedBreak, fits, type Room, roomBelow } from '../model/space.js';
import { balance, type ColumnRow, type ColumnSource, fillColumns, tallestColumn } from './column-row.js';
import { type ColumnSizes, columnSizes } from './column-sizes.js';
import { cutAtSpanners, type Segment } from './spanners.js';

/** How far the pages have come through the segments. */
interface Progress {
  readonly segments: readonly Segment[];
  readonly index: number;
  readonly inside: Resume | undefined;
  /** How much of the container's height earlier pages hold. */
  readonly consumed: number;
}

export interface ColumnsResume extends Progress, ResumeBase<'columns'> {}

/** The containers being laid out. Balancing lays content out a dozen times, so the work multiplies with each level. */
const OPEN = new MemoSlot<BlockBox, true>();
const DEEPEST_NESTING = 2;

export function layoutColumnsContent(box: BlockBox, area: Area, from?: Resume): Content | undefined {
  const open = area.context.memo(OPEN);
  // A box that began with or without columns continues so, even if it is now laid out at another depth of nesting.
  if (from ? from.kind !== 'columns' : open.size >= DEEPEST_NESTING) return inOneColumn(box, area, from);
  open.set(box, true);
  const start = resumeOf('columns', from) ?? { segments: cutAtSpanners(box), index: 0, inside: undefined, consumed: 0 };
  let content: Content | undefined;
  try {
    content = stackSegments(box, area, start);
  } finally {
    // A pause leaves through here too.
    open.delete(box);
  }
  if (!content || !box.marker || from) return content;
  return addMarker(content, box, box.marker, { area, floats: NO_FLOATS, x: 0, y: 0 });
}

function inOneColumn(box: BlockBox, area: Area, from?: Resume): Content | undefined {
  warnOfNesting(box, area.context);
  return layoutBlockContent(box, area, from);
}

function warnOfNesting({ origin }: BlockBox, { warn }: FlowContext): void {
  warn('unsupported-css', `Columns nested more than ${DEEPEST_NESTING} deep are set as one column.`, {
    origin,
    hint: 'Use a grid for the outer levels.',
  });
}

/** A segment that is on the page. */
interface Stacked {
  readonly index: number;
  readonly y: number;
  readonly content: Content;
  readonly avoidsBreakBefore: boolean;
}

function stackSegments(box: BlockBox, area: Area, start: Progress): Content | undefined {
  const { segments } = start;
  const { room } = area;
  const sizes = columnSizes(box.style, area.width);
  const stacked: Stacked[] = [];
  const stopAt = (index: number, inside: Resume | undefined, stop: Stop, forcedBreak?: ForcedBreak): Content => {
    const consumed = start.consumed + (room?.left ?? 0);
    const resume: ColumnsResume = { kind: 'columns', stop, segments, index, inside, consumed };
    return { ...contentOf(stacked, area.width), resume, forcedBreak };
  };
  for (let index = start.index, y = 0; index < segments.length; index++) {
    const segment = segments[index];
    const from = index === start.index ? start.inside : undefined;
    const between =
      room && index > start.index ? breakBetweenSegments(segments[index - 1], segment, room.kind) : 'auto';
    if (typeof between === 'object') return stopAt(index, undefined, between.stop, between);
    const below = { ...area, room: roomBelow(room, y, y > 0) };
    const content = segment.spans
      ? layoutBlockContent(segment.box, below, from)
      : layoutRow({ box: segment.box, area: below, sizes, from }, start.consumed + y, index === segments.length - 1);
    if (!content) {
      // A spanning heading moves on with the columns under it.
      const kept = between === 'avoid' ? stacked.findLastIndex((each) => !each.avoidsBreakBefore) : stacked.length;
      if (stacked.length === 0 || (kept === 0 && !room?.atTop)) return undefined;
      const moved = kept > 0 ? stacked.splice(kept).at(0) : undefined;
      if (!moved) return stopAt(index, undefined, movedWhole(segment.box.children[0], 'page'));
      const { origin } = segments[moved.index].box.children[0];
      return stopAt(moved.index, undefined, { reason: 'keep-with-next', origin });
    }
    stacked.push({ index, y, content, avoidsBreakBefore: between === 'avoid' });
    y += content.height;
    if (content.resume) return stopAt(index, content.resume, content.resume.stop, content.forcedBreak);
  }
  return contentOf(stacked, area.width);
}

function breakBetweenSegments(above: Segment, below: Segment, kind: Room['kind']): ReturnType<typeof breakBetween> {
  const [last, first] = [above.box.children.findLast(standsInFlow), below.box.children.find(standsInFlow)];
  // A spanner ends a row of columns in any case, so only what is asked of pages counts.
  return last && first && kind === 'page' ? breakBetween(last, first, kind) : 'auto';
}

function contentOf(stacked: readonly Stacked[], width: number): Content {
  const last = stacked.at(-1);
  const lined = stacked.find(({ content }) => content.firstBaseline !== undefined);
  return {
    items: stacked.map(({ content, y }) => childItem(groupFrame(width, content.height, content.items), 0, y, 'block')),
    height: last ? last.y + last.content.height : 0,
    firstBaseline: lined && lined.y + (lined.content.firstBaseline as number),
    lastBaseline: undefined,
  };
}

/** `y` counts from the top of the container's content, over all its pages. */
function layoutRow(source: ColumnSource, y: number, isLast: boolean): Content | undefined {
  const { box, area, sizes } = source;
  const { room } = area;
  // Within a height of its own, a container that runs out of columns adds more at its side.
  // If size containment has made that height 0, it would add hundreds, so its content overflows downwards instead.
  const own =
    area.height === 0 && containsSize(box.style) ? Infinity : Math.max(1, (area.height ?? area.maxHeight) - y);
  const isBounded = own < Infinity && fits(own, room);
  const height = isBounded ? own : (room?.left ?? heightInOneColumn(source));
  const most = isBounded || !room ? Infinity : sizes.count;
  const full = fillColumns(source, height, most, isBounded || (room?.atTop ?? true));
  if (!full) return undefined;
  const isComplete =
    (!full.resume || full.forcedBreak !== undefined) && (!isBounded || full.columns.length <= sizes.count);
  const balances = isComplete && (box.style.columnFill === 'balance' || !isLast);
  const row = balances ? balance(source, full) : { ...full, height: tallestColumn(full) };
  const ruleHeight = isLast && area.height !== undefined ? height : row.height;
  const { resume, forcedBreak } = row;
  const items = rowItems(row, box.style, sizes, area.width, ruleHeight);
  return {
    items,
    height: row.height,
    firstBaseline: row.columns[0].firstBaseline,
    lastBaseline: undefined,
    resume,
    forcedBreak,
  };
}

function heightInOneColumn({ box, area, sizes, from }: ColumnSource): number {
  return Math.max(1, layoutBlockContent(box, { ...area, width: sizes.width }, from)?.height ?? 0);
}

function rowItems(
  { columns, height }: ColumnRow,
  style: ComputedStyle,
  { width, gap }: ColumnSizes,
  available: number,
  ruleHeight: number,
): Item[] {
  const { columnRuleWidth, columnRuleStyle: lineStyle, columnRuleColor: color } = style;
  const fromStart = (offset: number, size: number): number =>
    style.direction === 'rtl' ? available - offset - size : offset;
  const rules = columns.slice(1).map((_, index): Item => {
    const x = fromStart((index + 1) * (width + gap) - (gap + columnRuleWidth) / 2, columnRuleWidth);
    return { kind: 'rule', axis: 'vertical', x, y: 0, width: columnRuleWidth, height: ruleHeight, lineStyle, color };
  });
  const frames = columns.map(({ items }, index) =>
    childItem(groupFrame(width, height, items), fromStart(index * (width + gap), width), 0, 'block'),
  );
  return columnRuleWidth > 0 ? [...rules, ...frames] : frames;
}
