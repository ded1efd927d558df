// CSS Fragmentation §5.4: with `box-decoration-break: clone`, an inline box has both its ends on each line.
// https://drafts.csswg.org/css-break-3/#break-decoration
import { edgeWidth } from './inline-edges.js';
import type { Line } from './line-breaker.js';
import { type Piece, UNSHAPED } from './piece.js';

type Run = Pick<Line, 'pieces' | 'widths'>;

const EMPTY_RUN: Run = { pieces: [], widths: [] };

/** The ends of the boxes that a line break before this piece cuts through, innermost first. */
export function clonedEdges(piece: Piece | undefined, kind: 'open' | 'close', containingWidth: number): Run {
  let edges = EMPTY_RUN;
  for (let node = piece?.kind === 'open' ? piece.node?.parent : piece?.node; piece && node; node = node.parent) {
    const { box } = node;
    if (box.style.boxDecorationBreak !== 'clone') continue;
    const fragment = { kind, box, sliced: false };
    const edge: Piece = { ...piece, kind, fragment, style: box.style, node, text: '', shaped: UNSHAPED, kerning: 0 };
    edges = { pieces: [...edges.pieces, edge], widths: [...edges.widths, edgeWidth(fragment, containingWidth)] };
  }
  return edges;
}

export function addClonedEdges({ pieces, widths }: Line, opening: Run, closing: Run): void {
  if (opening === EMPTY_RUN && closing === EMPTY_RUN) return;
  pieces.unshift(...opening.pieces.toReversed());
  widths.unshift(...opening.widths.toReversed());
  pieces.push(...closing.pieces);
  widths.push(...closing.widths);
}
