// The pieces that lines are made of.
// https://drafts.csswg.org/css-text-3/#white-space-phase-2
import type { Box, Fragment, InlineBox, PageField } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { FontStack, ShapedText } from '../../text/font-stack.js';

/** An inline box, with those around it. */
export interface InlineNode {
  readonly box: InlineBox;
  readonly parent: InlineNode | undefined;
}

/** The smallest part of a paragraph that line breaking deals with. */
export interface Piece {
  readonly kind: 'word' | 'space' | 'tab' | 'break' | 'open' | 'close' | 'atomic' | 'float' | 'lifted';
  readonly fragment: Fragment;
  readonly style: ComputedStyle;
  /** The inline box that holds it; for an opening or a closing, its own. */
  readonly node: InlineNode | undefined;
  readonly text: string;
  /** Only words and spaces are shaped. The width of the rest depends on the line. */
  readonly shaped: ShapedText;
  /** Kerning with the piece before, which a line break undoes. */
  readonly kerning: number;
  /** Its bidi embedding level: odd is right to left. */
  readonly level: number;
  /** Whether a line may start with it; `hyphen` if the line before then ends in one. */
  readonly breakBefore: boolean | 'hyphen';
  /** Set if its text is that of another page, and must be read again. */
  readonly field?: PageField;
}

export const UNSHAPED: ShapedText = { runs: [], width: 0 };

export function boxOf(piece: Piece): Box {
  return (piece.fragment as Extract<Fragment, { kind: 'box' }>).box;
}

/** A word like this one, with other text. */
export function withText(piece: Piece, text: string, stack: FontStack): Piece {
  return {
    ...piece,
    kind: 'word',
    text,
    shaped: stack.shape(text, piece.level % 2 === 1),
    kerning: 0,
    breakBefore: false,
    field: undefined,
  };
}

/** Whether it is a space of a fixed width at which a line may break, such as the ideographic one. These never collapse. */
export function isOtherSpace(unit: number): boolean {
  if (unit < 0x1680) return false;
  return unit === 0x1680 || unit === 0x205f || unit === 0x3000 || (unit >= 0x2000 && unit <= 0x200a && unit !== 0x2007);
}

export function isWhiteSpace({ kind, text }: Piece): boolean {
  return kind === 'space' || kind === 'tab' || (kind === 'word' && isOtherSpace(text.charCodeAt(0)));
}

/** CSS Text §4.1.3: a space at the end of a line is removed, or hangs, unless it is preserved on a line that cannot wrap. */
export function hangs(piece: Piece): boolean {
  const { kind, style } = piece;
  if (kind === 'tab' || !isWhiteSpace(piece) || style.whiteSpaceCollapse === 'break-spaces') return false;
  return style.whiteSpaceCollapse !== 'preserve' || style.textWrapMode === 'wrap';
}

/** CSS Text §5.5: whether a word may be cut anywhere when it would overflow. */
export function breaksInEmergency({ kind, style }: Piece): boolean {
  return (
    kind === 'word' &&
    style.textWrapMode === 'wrap' &&
    (style.overflowWrap !== 'normal' || style.wordBreak === 'break-word')
  );
}

export function isOpening({ kind }: Piece): boolean {
  return kind === 'open';
}
