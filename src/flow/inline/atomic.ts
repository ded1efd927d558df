// Inline blocks, inline tables and pictures on a line.
// https://drafts.csswg.org/css2/#leading
import type { Edges } from '../../core/geometry.js';
import { isScrollContainer } from '../../css/predicates.js';
import { floatSpace } from '../block/floats.js';
import { layoutBox } from '../dispatch/layout-box.js';
import { type Area, type Laid, type Room, roomBelow } from '../model/space.js';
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
