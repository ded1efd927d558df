// The min-content and max-content widths of a paragraph.
// https://drafts.csswg.org/css-sizing-3/#intrinsic-sizes
import type { Paragraph } from '../../boxes/box.js';
import { resolveLength } from '../../css/values/length.js';
import type { FlowContext } from '../model/context.js';
import type { IntrinsicWidths } from '../model/space.js';
import { contributions } from '../sizing/intrinsic.js';
import { type EdgeFragment, edgeWidth } from './inline-edges.js';
import { hyphenAfter, tabWidth } from './line-breaker.js';
import { measureParagraph } from './measure.js';
import { boxOf, breaksInEmergency, hangs, type Piece } from './piece.js';

/** Finds the longest of some lines, less the spaces that hang at their ends. */
class LongestLine {
  longest = 0;
  length: number;
  #hanging = 0;

  constructor(indent: number) {
    this.length = indent;
  }

  add(width: number, role: 'content' | 'hanging' | 'edge'): void {
    this.length += width;
    if (role !== 'edge') this.#hanging = role === 'hanging' ? this.#hanging + width : 0;
  }

  end(): void {
    this.longest = Math.max(this.longest, this.length - this.#hanging);
    this.length = this.#hanging = 0;
  }
}

/** The longest line if it breaks wherever it may, and if it breaks only where it must. */
export function paragraphWidths(
  paragraph: Paragraph,
  context: FlowContext,
  containingHeight?: number,
): IntrinsicWidths {
  const measured = measureParagraph(paragraph, context);
  const pieces = measured.firstLine ?? measured.pieces;
  // Quirks Mode §3.8: a cell does not count on a break beside a picture.
  const picturesStick = context.quirks && paragraph.style.display === 'table-cell' && paragraph.style.width === 'auto';
  const indent = paragraph.startsBlock ? resolveLength(paragraph.style.textIndent, 0) : 0;
  const min = new LongestLine(indent);
  const max = new LongestLine(indent);
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece.breakBefore === 'hyphen') min.add(hyphenAfter(pieces[index - 1], context).shaped.width, 'content');
    if (piece.breakBefore && !(picturesStick && touchPicture(pieces[index - 1], piece))) min.end();
    if (piece.kind === 'word' || piece.kind === 'space') {
      const { width } = piece.shaped;
      const role = hangs(piece) ? 'hanging' : 'content';
      max.add(width + piece.kerning, piece.style.whiteSpaceCollapse === 'preserve' ? 'content' : role);
      if (breaksAnywhere(piece)) {
        min.end();
        for (const run of piece.shaped.runs) min.longest = Math.max(min.longest, ...run.advances);
      } else min.add(width + (min.length === 0 ? 0 : piece.kerning), role);
    } else if (piece.kind === 'open' || piece.kind === 'close') {
      for (const line of [min, max]) line.add(edgeWidth(piece.fragment as EdgeFragment, 0), 'edge');
    } else if (piece.kind === 'tab') {
      for (const line of [min, max]) line.add(tabWidth(piece, line.length, context), 'content');
    } else if (piece.kind === 'break') {
      for (const line of [min, max]) line.end();
    } else if (piece.kind !== 'lifted') {
      const widths = contributions(boxOf(piece), context, containingHeight);
      if (piece.kind === 'float') min.longest = Math.max(min.longest, widths.min);
      else min.add(widths.min, 'content');
      if (piece.kind === 'float' && piece.style.clear !== 'none') max.end();
      max.add(widths.max, piece.kind === 'float' ? 'edge' : 'content');
    }
  }
  min.end();
  max.end();
  return { min: min.longest, max: Math.max(min.longest, max.longest) };
}

/** Of the emergency breaks, only those of `overflow-wrap: break-word` do not count towards min-content. */
function breaksAnywhere(piece: Piece): boolean {
  return (
    breaksInEmergency(piece) && (piece.style.overflowWrap === 'anywhere' || piece.style.wordBreak === 'break-word')
  );
}

function touchPicture(before: Piece, after: Piece): boolean {
  return (
    before.kind !== 'space' &&
    [before, after].some((piece) => piece.kind === 'atomic' && boxOf(piece).kind === 'replaced')
  );
}
