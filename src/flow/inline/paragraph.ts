// Stacks a paragraph's lines, and chooses between which two the page ends.
// https://drafts.csswg.org/css-break-3/#widows-orphans

import type { Paragraph } from '../../boxes/box.js';
import { largestOf, sum } from '../../core/numbers.js';
import { clearanceLine, type FlowSite, withFloats } from '../block/floats.js';
import { NO_STRUT, strutSize } from '../block/margins.js';
import type { Cursor, Step } from '../block/step.js';
import { isPastMidPage, leavesMuchEmpty } from '../breaking/policy.js';
import { isCut } from '../breaking/tall-picture.js';
import { type Frame, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf, type Stop } from '../model/resume.js';
import { EPSILON, fits, openArea, type Room } from '../model/space.js';
import { type CutAtomic, continueAtomics, layoutAtomic } from './atomic.js';
import { breakLine, type Line, type LineStart, PARAGRAPH_START } from './line-breaker.js';
import { LineHeights, textBoxExtent } from './line-height.js';
import { lineItems } from './line-items.js';
import { type FloatProgress, LinePlacer, type PlacedLine } from './line-placer.js';
import { measureParagraph } from './measure.js';
import { boxOf, type Piece } from './piece.js';

export interface ParagraphResume extends ResumeBase<'paragraph'> {
  /** Undefined where no line is left to begin. */
  readonly start: LineStart | undefined;
  readonly floatsDone: number;
  /** What is left of the line before `start`. */
  readonly cut: readonly CutAtomic[];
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
  if (!before?.cut.length) return stackLines(paragraph, site, cursor, before);
  const rest = continueAtomics(before.cut, site.area);
  if (!rest) return undefined;
  const below = cursorAt(rest.height);
  const after: ParagraphResume = { ...before, cut: rest.cut };
  const lines = rest.cut.length === 0 ? stackLines(paragraph, site, below, after) : undefined;
  if (!lines || lines.onlyWaits) return { items: rest.items, cursor: below, floats: site.floats, resume: after };
  return { ...lines, items: [...rest.items, ...lines.items] };
}

function cursorAt(y: number): Cursor {
  return { y, strut: NO_STRUT, spent: false, held: false };
}

function stackLines(
  paragraph: Paragraph,
  site: FlowSite,
  cursor: Cursor,
  before: ParagraphResume | undefined,
): Step | undefined {
  const { room, context } = site.area;
  const placer = new LinePlacer(paragraph, measureParagraph(paragraph, context), site);
  const top = cursor.y + strutSize(cursor.strut);
  const atTop = room?.atTop === true && cursor.y <= EPSILON && !isPastMidPage(room, top);
  const items: Item[] = [];
  const checkpoints: Checkpoint[] = [];
  let start = before ? before.start : PARAGRAPH_START;
  let progress: FloatProgress = { floats: site.floats, floatsDone: before?.floatsDone ?? 0 };
  let y = top;
  if (paragraph.trimsStart && start && !before) {
    const line = placer.placeLine(start, top, progress);
    if (line.baseline !== undefined) y -= line.baseline - line.top - textBoxExtent(paragraph.style, context).above;
  }
  let count = 0;
  let firstBaseline: number | undefined;
  let lastBaseline: number | undefined;
  const stopAt = (end: Checkpoint, reason: Stop['reason'], cut: readonly CutAtomic[]): Step => ({
    items: items.slice(0, end.itemCount),
    cursor: cursorAt(end.y),
    floats: end.floats,
    firstBaseline,
    lastBaseline: end.lastBaseline,
    resume: {
      kind: 'paragraph',
      stop: { reason, origin: paragraph.origin },
      start: end.start,
      floatsDone: end.floatsDone,
      cut,
    },
  });

  for (;;) {
    const mustPlace = atTop && checkpoints.length === 0;
    const leading = placer.placeLeadingFloats(start, Math.max(y, top), mustPlace, progress);
    const { floats, floatsDone } = leading;
    for (const item of leading.items) items.push(item);
    if (!start) {
      if (paragraph.trimsEnd && lastBaseline !== undefined)
        y = lastBaseline + textBoxExtent(paragraph.style, context).below;
      const lineCounts = paragraph.style.lineClamp === 'none' ? undefined : [{ paragraph, count }];
      const next = lastBaseline === undefined ? cursor : cursorAt(y);
      const onlyWaits = lastBaseline === undefined && items.length === 0 && floats.waiting !== site.floats.waiting;
      return { items, cursor: next, floats, onlyWaits, firstBaseline, lastBaseline, lineCounts };
    }
    if (room) checkpoints.push({ start, floats, floatsDone, y, itemCount: items.length, lastBaseline });
    const placed = fittingLine(placer, start, y, leading, room, mustPlace);
    if (!placed) break;
    for (const item of placed.items) items.push(item);
    firstBaseline ??= placed.baseline;
    lastBaseline = placed.baseline ?? lastBaseline;
    // A line that the clamp has ended stands for one more, since some text is left out.
    if (placed.baseline !== undefined) count += placed.line.isClamped ? 2 : 1;
    start = placed.line.next;
    progress = placed;
    y = Math.max(placed.bottom, clearanceAfter(placed, site));
    if (placed.cut.length > 0) {
      return stopAt({ ...progress, start, y, itemCount: items.length, lastBaseline }, 'split', placed.cut);
    }
  }

  const kept = linesToKeep(paragraph, checkpoints, placer, site, atTop);
  const end = checkpoints[kept];
  if (kept === 0 && (end.itemCount === 0 || !atTop)) return undefined;
  return stopAt(end, end === checkpoints.at(-1) ? 'split' : 'widows-orphans', []);
}

/** The next line, if it goes on this page. One that no page could hold has its atomic inlines cut. */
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
  const left = { ...room, left: room.left - placed.top, atTop: true };
  // A picture is cut only from the top of a page, and only if the picture itself is too tall.
  const canCut = placed.line.pieces.some(
    (piece) =>
      piece.kind === 'atomic' &&
      (boxOf(piece).kind !== 'replaced' || (mustStay && isCut(placer.atomicHeight(piece), left))),
  );
  const isTooTall = placed.bottom - placed.top > room.whole && leavesMuchEmpty(room, placed.top) && !room.retry;
  if (!canCut || room.mayOverflow || !(mustStay || isTooTall)) return mustStay ? placed : undefined;
  return placer.placeLine(start, y, before, left);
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
  // A float that the page cuts stays, and so do the lines before it.
  const holdsCutFloat = checkpoints[fitting].floats.broken.length > checkpoints[0].floats.broken.length;
  if (holdsCutFloat || site.area.room?.retry === 'last-resort') return fitting;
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

/** A paragraph that breaks only where it must, exactly as wide as its pieces, trailing spaces too: a list marker. */
export function layoutUnwrapped(paragraph: Paragraph, context: FlowContext): Frame {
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
  const lines: Line[] = [];
  for (let start: LineStart | undefined = PARAGRAPH_START; start; start = lines.at(-1)?.next)
    lines.push(breakLine(pieces, start, space));
  const width = largestOf(lines, ({ widths }) => sum(widths));
  let top = 0;
  let firstBaseline: number | undefined;
  const items = lines.flatMap((line) => {
    const heights = new LineHeights(line.pieces, paragraph.style, context, atomic);
    const x = bidiBase === 1 ? width - sum(line.widths) : 0;
    const placed = lineItems(line, { area, x, top, heights, bidiBase, atomic, placedAtomic: () => {} });
    firstBaseline ??= heights.baseline();
    top += heights.height;
    return placed;
  });
  return makeFrame({ box: undefined, width, height: top, items, firstBaseline });
}
