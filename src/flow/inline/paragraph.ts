// Stacks a paragraph's lines, and chooses between which two the page ends.
// https://drafts.csswg.org/css-break-3/#widows-orphans

import type { Paragraph } from '../../boxes/box.js';
import { sum } from '../../core/numbers.js';
import type { Cursor, Step } from '../block/block-flow.js';
import { clearanceLine, type FlowSite, withFloats } from '../block/floats.js';
import { NO_STRUT, strutSize } from '../block/margins.js';
import { isPastMidPage, leavesMuchEmpty } from '../breaking/policy.js';
import { type Frame, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import { EPSILON, fits, openArea, type Room } from '../model/space.js';
import { layoutAtomic } from './atomic.js';
import { breakLine, type LineStart, PARAGRAPH_START } from './line-breaker.js';
import { LineHeights } from './line-height.js';
import { lineItems } from './line-items.js';
import { type FloatProgress, LinePlacer, type PlacedLine } from './line-placer.js';
import { measureParagraph } from './measure.js';
import type { Piece } from './piece.js';

export interface ParagraphResume extends ResumeBase<'paragraph'> {
  /** Undefined where only floats are left. */
  readonly start: LineStart | undefined;
  readonly floatsDone: number;
}

/** A place between lines that the paragraph can be taken back to. */
interface Checkpoint extends FloatProgress {
  readonly start: LineStart | undefined;
  readonly y: number;
  readonly itemCount: number;
  readonly lastBaseline: number | undefined;
}

/** Each page looks this many lines ahead, at most. */
const MOST_WIDOWS = 100;

export function layoutParagraph(paragraph: Paragraph, site: FlowSite, cursor: Cursor, from?: Resume): Step | undefined {
  const before = resumeOf('paragraph', from);
  const { room, context } = site.area;
  const placer = new LinePlacer(paragraph, measureParagraph(paragraph, context), site);
  const top = cursor.y + strutSize(cursor.strut);
  const atTop = room?.atTop === true && cursor.y <= EPSILON && !isPastMidPage(room, top);
  const items: Item[] = [];
  const checkpoints: Checkpoint[] = [];
  let start = before ? before.start : PARAGRAPH_START;
  let progress: FloatProgress = { floats: site.floats, floatsDone: before?.floatsDone ?? 0 };
  let y = top;
  let firstBaseline: number | undefined;
  let lastBaseline: number | undefined;

  for (;;) {
    const mustPlace = atTop && checkpoints.length === 0;
    const leading = placer.placeLeadingFloats(start, y, mustPlace, progress);
    const { floats, floatsDone, isComplete } = leading;
    for (const item of leading.items) items.push(item);
    if (isComplete && !start) {
      const next = lastBaseline === undefined ? cursor : { y, strut: NO_STRUT, spent: false, held: false };
      return { items, cursor: next, floats, firstBaseline, lastBaseline, resume: undefined, forcedBreak: undefined };
    }
    if (room) checkpoints.push({ start, floats, floatsDone, y, itemCount: items.length, lastBaseline });
    const placed = isComplete && start ? fittingLine(placer, start, y, leading, room, mustPlace) : undefined;
    if (!placed) break;
    for (const item of placed.items) items.push(item);
    firstBaseline ??= placed.baseline;
    lastBaseline = placed.baseline ?? lastBaseline;
    start = placed.line.next;
    progress = placed;
    y = Math.max(placed.bottom, clearanceAfter(placed, site));
  }

  const kept = linesToKeep(paragraph, checkpoints, placer, site, atTop);
  const end = checkpoints[kept];
  if (kept === 0 && (end.itemCount === 0 || !atTop)) return undefined;
  items.length = end.itemCount;
  const stop: Stop = { reason: end === checkpoints.at(-1) ? 'split' : 'widows-orphans', origin: paragraph.origin };
  return {
    items,
    cursor: { y: end.y, strut: NO_STRUT, spent: false, held: false },
    floats: end.floats,
    firstBaseline,
    lastBaseline: end.lastBaseline,
    resume: { kind: 'paragraph', stop, start: end.start, floatsDone: end.floatsDone },
    forcedBreak: undefined,
  };
}

/** The next line, if it goes on this page. One that no page could hold has its inline blocks cut. */
function fittingLine(
  placer: LinePlacer,
  start: LineStart,
  y: number,
  before: FloatProgress,
  room: Room | undefined,
  atTop: boolean,
): PlacedLine | undefined {
  const placed = placer.placeLine(start, y, before);
  if (!room || fits(placed.bottom, room) || placed.baseline === undefined) return placed;
  const mustStay = atTop && placed.top <= y + EPSILON;
  const canCut = placed.line.pieces.some(({ fragment }) => fragment.kind === 'box' && fragment.box.kind !== 'replaced');
  const isTooTall = placed.bottom - placed.top > room.whole && leavesMuchEmpty(room, placed.top);
  if (!canCut || !(mustStay || isTooTall)) return mustStay ? placed : undefined;
  return placer.placeLine(start, y, before, { ...room, left: room.left - placed.top, atTop: true });
}

function clearanceAfter({ line, floats }: PlacedLine, site: FlowSite): number {
  const fragment = line.isLast ? line.pieces.findLast(({ kind }) => kind === 'break')?.fragment : undefined;
  return fragment?.kind === 'break' ? clearanceLine(withFloats(site, floats), fragment.clear) : -Infinity;
}

/** CSS Fragmentation §3.3: of the lines that fit, how many stay, given `orphans` and `widows`. */
function linesToKeep(
  paragraph: Paragraph,
  checkpoints: readonly Checkpoint[],
  placer: LinePlacer,
  site: FlowSite,
  atTop: boolean,
): number {
  const { orphans } = paragraph.style;
  const widows = Math.min(paragraph.style.widows, MOST_WIDOWS);
  const fitting = checkpoints.length - 1;
  // A line that holds a cut inline block must stay where it is.
  if (checkpoints[fitting].floats.broken.length > checkpoints[0].floats.broken.length) return fitting;
  const { pieces } = measureParagraph(paragraph, site.area.context);
  const { context, containingWidth } = placer;
  const space = {
    context,
    containingWidth,
    width: containingWidth,
    atomicWidth: (piece: Piece) => placer.atomicWidth(piece),
    meetFloat: () => {},
  };
  let remaining = 0;
  for (let { start } = checkpoints[fitting]; start && remaining < widows; remaining++)
    start = breakLine(pieces, start, space).next;
  const kept = remaining === 0 ? fitting : fitting - (widows - remaining);
  if (kept >= orphans || remaining === 0) return kept;
  return atTop ? Math.min(fitting, orphans) : 0;
}

/** A paragraph on one line, exactly as wide as its pieces, trailing spaces too: a list marker. */
export function layoutSingleLine(paragraph: Paragraph, context: FlowContext): Frame {
  const area = openArea(context, 0);
  const { pieces, bidiBase } = measureParagraph(paragraph, context);
  const atomic = (piece: Piece): ReturnType<typeof layoutAtomic> => layoutAtomic(piece, area);
  const space = {
    context,
    containingWidth: 0,
    width: Infinity,
    atomicWidth: (piece: Piece) => atomic(piece).width,
    meetFloat: () => {},
  };
  const line = breakLine(pieces, PARAGRAPH_START, space);
  const heights = new LineHeights(line.pieces, paragraph.style, context, atomic);
  return makeFrame({
    box: undefined,
    width: sum(line.widths),
    height: heights.height,
    items: lineItems(line, { area, x: 0, top: 0, heights, bidiBase, atomic, placedAtomic: () => {} }),
    firstBaseline: heights.baseline(),
  });
}
