// Fits a broken line to its band: trailing spaces, an ellipsis, alignment and justification.
// https://drafts.csswg.org/css-text-3/#justification
import { clamp } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { clipsOverflow } from '../../css/predicates.js';
import type { ShapedText } from '../../text/font-stack.js';
import type { Band } from '../block/exclusions.js';
import type { FlowContext } from '../model/context.js';
import { EPSILON } from '../model/space.js';
import { cutWord, type Line } from './line-breaker.js';
import { hangs, type Piece, UNSHAPED, withText } from './piece.js';
import { textAlignFactor } from './text-align.js';

/** Enough dots to cross the largest page. */
const MOST_LEADER_REPEATS = 5000;

function isContent({ kind }: Piece): boolean {
  return kind === 'word' || kind === 'atomic' || kind === 'tab' || kind === 'space';
}

function lengthOf({ widths }: Line): number {
  let length = 0;
  for (const width of widths) length += width;
  return length;
}

/** Adjusts the line's pieces and widths in place, and gives the x of its left end. */
export function fitLine(
  line: Line,
  band: Band,
  style: ComputedStyle,
  rightToLeft: boolean,
  context: FlowContext,
): number {
  const available = band.right - band.left;
  dropTrailingSpaces(line, available);
  if (line.overflows && style.textOverflow === 'ellipsis' && clipsOverflow(style))
    addEllipsis(line, available, context);
  const free = available - lengthOf(line);
  if (free < 0) return band.left + (rightToLeft ? free : 0);
  if (stretchLeaders(line, free)) return band.left;
  const lastAlign = style.textAlignLast === 'auto' && style.textAlign === 'justify' ? 'start' : style.textAlignLast;
  const align = line.isLast && lastAlign !== 'auto' ? lastAlign : style.textAlign;
  if (align === 'justify' && justify(line, free)) return band.left;
  return band.left + free * textAlignFactor(align, rightToLeft);
}

/** CSS Text §4.1.3. Preserved spaces before a forced break stay, as far as they fit. */
function dropTrailingSpaces(line: Line, available: number): void {
  const { pieces, widths } = line;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index];
    if (!isContent(piece)) continue;
    if (!hangs(piece)) return;
    const isPreserved = piece.style.whiteSpaceCollapse === 'preserve';
    if (isPreserved && line.isLast && lengthOf(line) <= available + EPSILON) return;
    pieces[index] = { ...piece, text: isPreserved ? piece.text : '', shaped: UNSHAPED, kerning: 0 };
    widths[index] = 0;
  }
}

/** CSS Overflow 4 §4.2: makes this the last line, with an ellipsis for those that would have followed. */
export function clampLine(line: Line, available: number, context: FlowContext): Line {
  dropTrailingSpaces(line, available);
  addEllipsis(line, available, context, true);
  return { ...line, next: undefined, overflows: false, isClamped: true };
}

function addEllipsis(line: Line, available: number, context: FlowContext, evenIfItFits = false): void {
  const { pieces, widths } = line;
  const first = pieces.findIndex(isContent);
  if (first < 0) return;
  const ellipsis = withText(pieces[first], '…', context.fonts.stackFor(pieces[first].style));
  let left = available - ellipsis.shaped.width;
  let count = 0;
  while (count < pieces.length && widths[count] <= left + EPSILON) left -= widths[count++];
  const crossing = pieces[count];
  if (crossing ? count === first && crossing.kind !== 'word' : !evenIfItFits) return;
  const head = crossing?.kind === 'word' ? cutWord(crossing, left, count === first, context)?.head : undefined;
  pieces.length = widths.length = count;
  for (const piece of head ? [head, ellipsis] : [ellipsis]) {
    pieces.push(piece);
    widths.push(piece.shaped.width);
  }
}

/** CSS Generated Content §2.5.1: leaders share the free space. Their dots stand on a grid, one above another. */
function stretchLeaders({ pieces, widths }: Line, free: number): boolean {
  const isLeader = ({ fragment }: Piece): boolean => fragment.kind === 'text' && fragment.field?.kind === 'leader';
  if (!pieces.some(isLeader)) return false;
  const share = free / pieces.filter(isLeader).length;
  let x = 0;
  pieces.forEach((piece, index) => {
    if (isLeader(piece)) {
      const step = Math.max(1, piece.shaped.width);
      widths[index] += share;
      const offset = index > 0 && share > step ? (step - (x % step)) % step : 0;
      const count = clamp(Math.floor((widths[index] - offset) / step), 1, MOST_LEADER_REPEATS);
      const runs = Array<ShapedText['runs']>(count).fill(piece.shaped.runs).flat();
      pieces[index] = { ...piece, shaped: { runs, width: count * step }, kerning: offset };
    }
    x += widths[index];
  });
  return true;
}

/** Widens the spaces; in text that has none, as in Chinese, the gaps where it could have broken. */
function justify({ pieces, widths }: Line, free: number): boolean {
  let shares = pieces.map(({ kind, shaped, text }) => (kind === 'space' && shaped !== UNSHAPED ? text.length : 0));
  if (!shares.some(Boolean))
    shares = pieces.map(({ text }, i) => Number(text > '\u2e7f' && pieces[i + 1]?.breakBefore === true));
  const total = sum(shares);
  if (total === 0) return false;
  shares.forEach((share, index) => {
    widths[index] += (free * share) / total;
  });
  return true;
}
