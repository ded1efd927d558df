// Inline blocks, inline tables and pictures on a line.
// https://drafts.csswg.org/css2/#leading
import type { Box } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import { isScrollContainer } from '../../css/predicates.js';
import { floatSpace } from '../block/floats.js';
import { layoutBox } from '../dispatch/layout-box.js';
import type { Item } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import { type Area, type Laid, type Room, roomBelow } from '../model/space.js';
import { placeChild } from '../positioned/containing-block.js';
import { horizontal, marginsOf, vertical } from '../sizing/edges.js';
import type { Extent } from './line-height.js';
import { boxOf, type Piece } from './piece.js';

/** An inline block, inline table or picture, laid out. Its extent is that of its margin box. */
export interface Atomic extends Extent {
  readonly laid: Laid;
  readonly margin: Edges;
  readonly width: number;
  /** It goes on over the page, and so starts at the top of its line. */
  readonly atTop: boolean;
}

/** With a room, the box is cut where the page ends: the last resort for one that is taller than a page. */
export function layoutAtomic(piece: Piece, area: Area, room?: Room): Atomic {
  const box = boxOf(piece);
  const margin = marginsOf(box.style, area.width);
  const laid = layoutBox(box, { ...floatSpace(area), room: roomBelow(room, margin.top, false) }) as Laid;
  const { frame } = laid;
  const height = frame.height + (laid.resume ? margin.top : vertical(margin));
  // CSS 2 §10.8.1: an inline block sits on its last line; without one, or if it scrolls, on its bottom margin edge.
  const own =
    box.kind !== 'block' ? frame.firstBaseline : isScrollContainer(box.style) ? undefined : frame.lastBaseline;
  // A form control with no text sits on the foot of its content box.
  const foot =
    box.style.appearance === 'auto' ? margin.top + frame.height - frame.border.bottom - frame.padding.bottom : height;
  const above = own === undefined ? foot : margin.top + own;
  return {
    laid,
    margin,
    width: frame.width + horizontal(margin),
    above,
    below: height - above,
    atTop: room !== undefined,
  };
}

/** An atomic inline that goes on at the top of the next page. */
export interface CutAtomic {
  readonly box: Box;
  readonly x: number;
  readonly resume: Resume;
}

/** What a page holds of a line that an earlier page cut. Returns undefined if it cannot go on here. */
export function continueAtomics(
  atomics: readonly CutAtomic[],
  area: Area,
): { items: Item[]; height: number; cut: CutAtomic[] } | undefined {
  const part = { items: [] as Item[], height: 0, cut: [] as CutAtomic[] };
  for (const { box, x, resume } of atomics) {
    const laid = layoutBox(box, { ...floatSpace(area), room: area.room }, resume);
    if (!laid) return undefined;
    const { frame } = laid;
    // The page may be narrower than the one before.
    part.items.push(placeChild(frame, Math.min(x, Math.max(0, area.width - frame.width)), 0, 'atomic', area));
    part.height = Math.max(part.height, frame.height + (laid.resume ? 0 : marginsOf(box.style, area.width).bottom));
    if (laid.resume) part.cut.push({ box, x, resume: laid.resume });
  }
  return part;
}
