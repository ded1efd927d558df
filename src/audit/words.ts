// Names a piece of text or a picture in a message, so that its author can find it.
import type { Origin } from '../core/diagnostics.js';
import { attribute, type Element } from '../html/element.js';
import { textOf } from './item-text.js';
import { glyphsOf, type TextPiece } from './pieces.js';

const LONGEST_QUOTE = 48;

/** The first words of a text, in quotes. */
export function quote(text: string): string {
  const words = text
    .replace(/[\u00ad\u200b]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (words.length <= LONGEST_QUOTE) return `"${words}"`;
  const space = words.lastIndexOf(' ', LONGEST_QUOTE);
  return `"${space > 0 ? words.slice(0, space) : [...words].slice(0, LONGEST_QUOTE).join('')} …"`;
}

export function elementOf(origin: Origin | undefined): Element | undefined {
  return origin && 'tag' in origin ? (origin as Element) : undefined;
}

/** A picture by its `alt` text, or else by its file. */
export function pictureName(origin: Origin | undefined): string {
  const element = elementOf(origin);
  const source = element && attribute(element, 'src');
  const file = source?.startsWith('data:')
    ? undefined
    : source
        ?.replace(/[?#].*/s, '')
        .split('/')
        .at(-1);
  const name = (element && attribute(element, 'alt')) || file;
  return name ? `the picture ${quote(name)}` : 'a picture';
}

/** Quotes a piece, with those that follow it on its line. A fault that starts at a later word, in `glyph`, quotes that too. */
export function wordsOf(pieces: readonly TextPiece[], index: number, glyph: number): string {
  const piece = pieces[index];
  let line = textOf(piece.item);
  for (let next = index + 1; next < pieces.length && line.length <= LONGEST_QUOTE; next++) {
    const [before, { x, y, item }] = [pieces[next - 1], pieces[next]];
    const gap = x - before.x - before.item.width;
    if (Math.abs(y - before.y) > 1 || gap < -1) break;
    line += (gap < 1 ? '' : ' ') + textOf(item);
  }
  const characters = glyphsOf(piece).map((each) => each.characters);
  const start = characters.lastIndexOf(' ', glyph) + 1;
  // Glyphs stand from left to right, so they spell only text that is read that way.
  const startsLater = start > 0 && line.includes(characters.join('').trim());
  return startsLater ? `${quote(line)} (from ${quote(characters.slice(start).join(''))})` : quote(line);
}
