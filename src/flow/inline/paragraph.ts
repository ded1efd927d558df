// Stacks a paragraph's lines, and chooses between which two the page ends.
import type { Paragraph } from '../../boxes/box.js';
import { sum } from '../../core/numbers.js';
import type { Cursor, Step } from '../block/block-flow.js';
import { clearanceLine, type Floats, type FlowSite } from '../block/floats.js';
import { NO_STRUT, strutSize } from '../block/margins.js';
import { type Frame, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { EPSILON, fits, openArea, type Resume, type Room } from '../model/space.js';
import { layoutAtomic } from './atomic.js';
import { breakLine, type LineStart, PARAGRAPH_START } from './line-breaker.js';
import { LineHeights } from './line-height.js';
import { lineItems } from './line-items.js';
import { LinePlacer, type PlacedLine } from './line-placer.js';
import { measureParagraph } from './measure.js';
import type { Piece } from './piece.js';

interface ParagraphResume {
  /** Nothing where only floats are left. */
  readonly start: LineStart | undefined;
  readonly floatsDone: number;
}

/** A place between lines that the paragraph can be taken back to. */
interface Checkpoint extends ParagraphResume {
  readonly y: number;
  readonly itemCount: number;
  readonly floats: Floats;
  readonly lastBaseline: number | undefined;
}

/** Each page looks this many lines ahead, at most. */
const MOST_WIDOWS = 100;

export function layoutParagraph(paragraph: Paragraph, site: FlowSite, cursor: Cursor, from?: Resume): Step | undefined {
  const before = from as ParagraphResume | undefined;
  const { area, root } = site;
  const { room } = area;
  const placer = new LinePlacer(paragraph, measureParagraph(paragraph, area.context), site, before?.floatsDone ?? 0);
  const top = cursor.y + strutSize(cursor.strut);
  const atTop = room?.atTop === true && cursor.y <= EPSILON && top <= Math.max(0, room.left / 2);
  const items: Item[] = [];
  const checkpoints: Checkpoint[] = [];
  let start = before ? before.start : PARAGRAPH_START;
  let y = top;
  let firstBaseline: number | undefined;
  let lastBaseline: number | undefined;
  const checkpoint = (): Checkpoint => ({
    start,
    floatsDone: placer.floatsDone,
    y,
    itemCount: items.length,
    floats: root.floats,
    lastBaseline,
  });

  for (;;) {
    const isFirst = checkpoints.length === 0;
    const floatsFit = placer.placeLeadingFloats(start, y, atTop && isFirst, items);
    if (floatsFit && !start) {
      const next = lastBaseline === undefined ? cursor : { y, strut: NO_STRUT, spent: false, held: false };
      return { items, cursor: next, firstBaseline, lastBaseline, resume: undefined, forcedBreak: undefined };
    }
    if (room) checkpoints.push(checkpoint());
    const placed = floatsFit && start ? fittingLine(placer, site, start, y, atTop && isFirst) : undefined;
    if (!placed) break;
    for (const item of placed.items) items.push(item);
    firstBaseline ??= placed.baseline;
    lastBaseline = placed.baseline ?? lastBaseline;
    start = placed.line.next;
    y = Math.max(placed.bottom, clearanceAfter(placed, site));
  }

  const kept = linesToKeep(paragraph, checkpoints, placer, site, atTop);
  const end = checkpoints[kept];
  if (kept === 0 && (end.itemCount === 0 || !atTop)) return undefined;
  root.floats = end.floats;
  items.length = end.itemCount;
  return {
    items,
    cursor: { y: end.y, strut: NO_STRUT, spent: false, held: false },
    firstBaseline,
    lastBaseline: end.lastBaseline,
    resume: { start: end.start, floatsDone: end.floatsDone } satisfies ParagraphResume,
    forcedBreak: undefined,
  };
}

/** The next line, if it goes on this page. One that no page could hold has its inline blocks cut. */
function fittingLine(
  placer: LinePlacer,
  site: FlowSite,
  start: LineStart,
  y: number,
  atTop: boolean,
): PlacedLine | undefined {
  const { room } = site.area;
  const [floats, floatsDone] = [site.root.floats, placer.floatsDone];
  const placed = placer.placeLine(start, y);
  if (!room || fits(placed.bottom, room) || placed.baseline === undefined) return placed;
  const mustStay = atTop && placed.top <= y + EPSILON;
  const canCut = placed.line.pieces.some(({ fragment }) => fragment.kind === 'box' && fragment.box.kind !== 'replaced');
  const left = room.left - placed.top;
  const isTooTall = placed.bottom - placed.top > room.whole && left > room.whole / 4;
  if (!canCut || !(mustStay || isTooTall)) return mustStay ? placed : undefined;
  site.root.floats = floats;
  placer.floatsDone = floatsDone;
  return placer.placeLine(start, y, { ...room, left, atTop: true } satisfies Room);
}

function clearanceAfter({ line }: PlacedLine, site: FlowSite): number {
  const fragment = line.isLast ? line.pieces.findLast(({ kind }) => kind === 'break')?.fragment : undefined;
  return fragment?.kind === 'break' ? clearanceLine(site, fragment.clear) : -Infinity;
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
