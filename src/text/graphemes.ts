// Grapheme clusters and words: https://www.unicode.org/reports/tr29/
import { isComplex } from './shaping/scripts.js';

/** V8's segmenter takes time in proportion to the whole text for each segment, so it is given short pieces. */
const PIECE_LENGTH = 256;

const segmenters: Partial<Record<'grapheme' | 'word', Intl.Segmenter>> = {};

/** Splits text into grapheme clusters or words, in linear time. */
export function segment(text: string, granularity: 'grapheme' | 'word'): string[] {
  segmenters[granularity] ??= new Intl.Segmenter('en', { granularity });
  const segments: string[] = [];
  for (let start = 0; start < text.length; ) {
    const piece = Array.from(segmenters[granularity].segment(text.slice(start, start + PIECE_LENGTH)));
    // Cutting the text may have changed the last two segments, so they are found again with the next piece.
    const sure = start + PIECE_LENGTH < text.length ? piece.slice(0, Math.max(1, piece.length - 2)) : piece;
    for (const part of sure) {
      segments.push(part.segment);
      start += part.segment.length;
    }
  }
  return segments;
}

/** What readers see as characters: a letter with its accents, a syllable, an emoji sequence. */
export function graphemes(text: string): string[] {
  return isComplex(text) ? segment(text, 'grapheme') : text.split('');
}

/** The offsets between segments that follow one another. */
export function boundariesOf(segments: readonly string[]): number[] {
  const boundaries: number[] = [];
  for (let index = 0, offset = 0; index < segments.length - 1; index++) {
    offset += segments[index].length;
    boundaries.push(offset);
  }
  return boundaries;
}
