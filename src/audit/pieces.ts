// The pieces of text and the pictures that a survey finds, and where their ink is.
import type { PaintedBox } from '../boxes/box.js';
import type { Origin } from '../core/diagnostics.js';
import { type Rect, transformRect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { TextItem } from '../flow/index.js';
import type { Color } from '../graphics/color.js';
import { isOblique, type Surround } from './surround.js';

export interface TextPiece {
  readonly item: TextItem;
  /** The start of its baseline, in the coordinates of the frames. */
  readonly x: number;
  readonly y: number;
  /** The nearest element around it. */
  readonly origin: Origin | undefined;
  /** The box whose line it is on. */
  readonly block: PaintedBox | undefined;
  readonly around: Surround;
}

export interface PicturePiece {
  readonly box: PaintedBox;
  readonly rect: Rect;
  readonly origin: Origin | undefined;
  readonly around: Surround;
}

/** Text counts from its baseline up to about the height of capitals. It can be read without its descenders. */
export const INK_HEIGHT = 0.7;

const LETTER = /[\p{L}\p{N}]/u;

/** Rules of dots or underscores, bullets and icons have no letter or digit, and nothing is lost with them. */
export function hasLetters(text: string): boolean {
  return LETTER.test(text);
}

export function inkOf({ item, x, y, around }: TextPiece): Rect {
  const height = item.font.size * INK_HEIGHT;
  return transformRect(around.matrix, { x, y: y - height, width: item.width, height });
}

export interface PlacedGlyph {
  readonly characters: string;
  readonly ink: Rect;
}

/** From left to right. */
export function glyphsOf({ item, x, y, around }: TextPiece): PlacedGlyph[] {
  const height = item.font.size * INK_HEIGHT;
  return item.runs.flatMap((run, index) => {
    let pen = x + item.offsets[index];
    return run.advances.map((advance, glyph) => {
      const ink = transformRect(around.matrix, { x: pen, y: y - height, width: advance, height });
      pen += advance;
      return { characters: run.characters[glyph], ink };
    });
  });
}

export function colorOf({ textFillColor, textStrokeColor, textStrokeWidth, color }: ComputedStyle): Color {
  const fill = textFillColor === 'currentcolor' ? color : textFillColor;
  if (fill.alpha > 0 || textStrokeWidth === 0) return fill;
  return textStrokeColor === 'currentcolor' ? color : textStrokeColor;
}

/** Its opacity, with that of the boxes around it. */
export function strengthOf({ item, around }: TextPiece): number {
  return around.opacity * colorOf(item.style).alpha;
}

/** Text that is set at a slant, or that can hardly be seen, is a stamp or a watermark and may lie anywhere. */
export function isOrnament(piece: TextPiece): boolean {
  return isOblique(piece.around.matrix) || strengthOf(piece) <= 0.35;
}
