// Greedy line breaking: takes pieces for as long as they fit.
// https://drafts.csswg.org/css-text-3/#line-breaking
import type { PageField } from '../../boxes/box.js';
import { graphemeBoundaries } from '../../text/line-breaks.js';
import type { FlowContext } from '../model/context.js';
import { EPSILON } from '../model/space.js';
import { type EdgeFragment, edgeWidth } from './inline-edges.js';
import { breaksInEmergency, hangs, isOpening, type Piece, withText } from './piece.js';

export interface LineStart {
  readonly index: number;
  /** What is left of the piece at `index`, if the line before took some of it. */
  readonly rest: Piece | undefined;
  /** How many lines come before. */
  readonly count: number;
}

export interface Line {
  readonly pieces: Piece[];
  /** What each piece takes of the line, with its kerning. */
  readonly widths: number[];
  /** Undefined after the last line. */
  readonly next: LineStart | undefined;
  /** `line-clamp` has left out the lines after it. */
  readonly isClamped?: boolean;
  /** It ends at a forced break, or the paragraph ends. */
  readonly isLast: boolean;
  readonly overflows: boolean;
}

/** What the line breaker needs to know of the place where the line goes. */
export interface LineSpace {
  readonly context: FlowContext;
  readonly containingWidth: number;
  /** The width on offer, which a float on the line narrows. */
  readonly width: number;
  atomicWidth(piece: Piece): number;
  /** A float stands at `index`, after `used` pixels of the line. */
  meetFloat(index: number, used: number): void;
}

export const PARAGRAPH_START: LineStart = { index: 0, rest: undefined, count: 0 };

export function hyphenAfter(piece: Piece, context: FlowContext): Piece {
  return withText(piece, '-', context.fonts.stackFor(piece.style));
}

/** CSS Text §4.1.3: a tab reaches the next stop that is at least half a space away. */
export function tabWidth({ style }: Piece, position: number, context: FlowContext): number {
  const space = context.fonts.stackFor(style).shape(' ', false).width;
  const interval = typeof style.tabSize === 'number' ? style.tabSize : style.tabSize.spaces * space;
  if (interval <= 0) return 0;
  const width = interval - (position % interval);
  return width < space / 2 ? width + interval : width;
}

function widthOf(piece: Piece, used: number, isFirst: boolean, space: LineSpace): number {
  switch (piece.kind) {
    case 'word':
    case 'space':
      return piece.shaped.width + (isFirst ? 0 : piece.kerning);
    case 'open':
    case 'close':
      return edgeWidth(piece.fragment as EdgeFragment, space.containingWidth);
    case 'atomic':
      return space.atomicWidth(piece);
    case 'tab':
      return tabWidth(piece, used, space.context);
    default:
      return 0;
  }
}

function readAgain(piece: Piece, field: PageField, { fieldText, fonts }: FlowContext): Piece {
  const text = fieldText(field) ?? piece.text;
  return { ...withText(piece, text, fonts.stackFor(piece.style)), breakBefore: piece.breakBefore };
}

export function breakLine(all: readonly Piece[], start: LineStart, space: LineSpace): Line {
  space.context.poll?.();
  const pieces: Piece[] = [];
  const widths: number[] = [];
  let used = 0;
  let hanging = 0;
  let hasContent = false;
  let overflows = false;
  /** How many pieces the line keeps if it breaks at its last opportunity. */
  let kept = 0;
  const exceeds = (width: number): boolean => width > space.width + EPSILON;
  const add = (piece: Piece, width = piece.shaped.width): void => {
    pieces.push(piece);
    widths.push(width);
  };
  const end = (index: number, rest?: Piece, isLast = false): Line => {
    const next = index < all.length ? { index, rest, count: start.count + 1 } : undefined;
    return { pieces, widths, next, isLast: isLast || !next, overflows };
  };
  const breakAtOpportunity = (): Line => {
    pieces.length = widths.length = kept;
    const index = start.index + kept;
    if (all[index].breakBefore === 'hyphen') add(hyphenAfter(all[index - 1], space.context));
    return end(index);
  };

  for (let index = start.index; index < all.length; index++) {
    let piece = index === start.index ? (start.rest ?? all[index]) : all[index];
    if (piece.field) piece = readAgain(piece, piece.field, space.context);
    if (piece.breakBefore && hasContent) {
      const hyphen = piece.breakBefore === 'hyphen' ? hyphenAfter(all[index - 1], space.context).shaped.width : 0;
      if (kept === 0 || !exceeds(used - hanging + hyphen)) kept = pieces.length;
      if (overflows) return breakAtOpportunity();
    }
    if (piece.kind === 'break') {
      add(piece);
      while (all[index + 1]?.kind === 'close') add(all[++index], widthOf(all[index], used, false, space));
      return end(index + 1, undefined, true);
    }
    if (piece.kind === 'float') space.meetFloat(index, used - hanging);
    const width = widthOf(piece, used, pieces.every(isOpening), space);
    const isText = piece.kind === 'word' || piece.kind === 'space';
    const isContent = isText ? !hangs(piece) : piece.kind === 'atomic' || piece.kind === 'tab';
    if (isContent) hanging = 0;
    else if (isText) hanging += width;
    if ((isContent || width !== 0) && exceeds(used + width - hanging)) {
      if (kept > 0) return breakAtOpportunity();
      overflows = true;
      const cut = breaksInEmergency(piece) ? cutWord(piece, space.width - used, !hasContent, space.context) : undefined;
      if (cut) {
        if (cut.head) add(cut.head);
        return end(index, cut.rest);
      }
    }
    add(piece, width);
    used += width;
    hasContent ||= isContent || (piece.kind === 'space' && piece.style.whiteSpaceCollapse === 'preserve');
  }
  return end(all.length);
}

/** As much of a word as fits in `width`, and the rest. Returns undefined where the word must stay whole. */
export function cutWord(
  piece: Piece,
  width: number,
  mustTakeSome: boolean,
  context: FlowContext,
): { head: Piece | undefined; rest: Piece } | undefined {
  const stack = context.fonts.stackFor(piece.style);
  const boundaries = graphemeBoundaries(piece.text);
  const headOf = (count: number): Piece => withText(piece, piece.text.slice(0, boundaries[count - 1]), stack);
  let [fitting, most] = [0, boundaries.length];
  while (fitting < most) {
    const count = Math.ceil((fitting + most) / 2);
    if (headOf(count).shaped.width <= width + EPSILON) fitting = count;
    else most = count - 1;
  }
  if (fitting === 0 && !mustTakeSome) return { head: undefined, rest: piece };
  if (boundaries.length === 0) return undefined;
  const head = headOf(Math.max(1, fitting));
  return { head, rest: withText(piece, piece.text.slice(head.text.length), stack) };
}
