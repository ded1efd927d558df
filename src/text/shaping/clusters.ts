import { PRESENTATION_SELECTORS, presentationOf } from '../emoji.js';
import type { ShapedGlyphs } from './shaper.js';

/** Glyphs and the text that they draw together. It is longer than a grapheme where a ligature spans several. */
export interface Cluster {
  /** The glyphs' places, in logical order. */
  readonly glyphs: number[];
  typed: string;
}

/**
 * Pairs graphemes with glyphs. A shaper says which characters each glyph came from, but may have reordered,
 * composed or split them. So a cluster ends where its glyphs' text and its graphemes are equally long in NFKD.
 */
export function findClusters(
  typed: readonly string[],
  drawn: readonly string[],
  characters: readonly string[],
  rightToLeft: boolean,
): Cluster[] {
  const clusters: Cluster[] = [];
  let grapheme = 0;
  let balance = 0;
  for (let step = 0; step < characters.length; step++) {
    const glyph = rightToLeft ? characters.length - 1 - step : step;
    const starts = balance === 0 && characters[glyph] !== '' && grapheme < typed.length;
    if (starts || step === 0) clusters.push({ glyphs: [], typed: '' });
    const cluster = clusters[clusters.length - 1];
    cluster.glyphs.push(glyph);
    balance += decomposedLength(characters[glyph]);
    for (; grapheme < typed.length && (balance > 0 || step === characters.length - 1); grapheme++) {
      balance -= decomposedLength(drawn[grapheme]);
      cluster.typed += typed[grapheme];
    }
  }
  return clusters;
}

/** Presentation selectors do not count, since a shaper may drop them. */
function decomposedLength(text: string): number {
  return text.length === 1 && text < '\xa0' ? 1 : text.normalize('NFKD').replace(PRESENTATION_SELECTORS, '').length;
}

/** Shares a cluster's text among its glyphs, so that copying them from the PDF gives the text as it was typed. */
export function spellCluster(cluster: Cluster, { characters, advances }: ShapedGlyphs, rightToLeft: boolean): void {
  const letters = [...cluster.typed];
  // With more glyphs than letters, marks get no text. PDF readers would take a wide glyph with no text for a space.
  let surplus = cluster.glyphs.length - letters.length;
  const glyphs = cluster.glyphs.filter((glyph) => {
    const goesWithout = advances[glyph] === 0 && letters.length > 0 && surplus-- > 0;
    if (goesWithout) characters[glyph] = '';
    return !goesWithout;
  });
  // Readers reverse right-to-left letters one by one, inside a ligature too. An emoji has no direction.
  const isReversed = rightToLeft && presentationOf(cluster.typed) === 'text';
  let next = 0;
  glyphs.forEach((glyph, place) => {
    const glyphsLeft = glyphs.length - 1 - place;
    const wanted = Math.min([...characters[glyph]].length, letters.length - next - glyphsLeft);
    const share = letters.slice(next, glyphsLeft === 0 ? undefined : next + Math.max(1, wanted));
    next += share.length;
    characters[glyph] = (isReversed ? share.reverse() : share).join('');
  });
}
