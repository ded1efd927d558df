import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import { mirrored } from '../bidi.js';
import type { Face } from '../fonts/face.js';
import { findClusters, spellCluster } from './clusters.js';
import { isCursive } from './scripts.js';
import type { ShapedGlyphs, Shaper, Trouble } from './shaper.js';
import { isJoiner, isModifier, standInFor } from './special-characters.js';

/** MuPDF ignores a glyph's text if it is longer than this, as that of a family emoji is. */
const LONGEST_GLYPH_TEXT = 8;
const FLAG_TAGS = /(?<=\u{1f3f4})[\u{e0020}-\u{e007f}]{4,}$/u;

/** A font with all that a style adds to it. */
export interface RunStyle {
  readonly face: Face;
  readonly font: Font;
  readonly shaper: Shaper;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

export interface ShapedRun extends GlyphRun {
  readonly trouble: Trouble | undefined;
}

/** Shapes text in which the face has every character, and nothing is mirrored or combined. */
export function plainRun(style: RunStyle, text: string): ShapedRun {
  return toPixels(style, style.shaper(text, false), undefined, undefined);
}

/**
 * Shapes any text. `typed` has its graphemes as the author typed them, and `drawn` as the font is to draw them:
 * composed, say, or in capitals.
 */
export function clusterRun(
  style: RunStyle,
  typed: readonly string[],
  drawn: readonly string[],
  rightToLeft: boolean,
): ShapedRun {
  const { face } = style;
  const forms = drawn.map((grapheme) => drawnForm(face, grapheme, rightToLeft));
  const text = forms.join('');
  const shaped = style.shaper(text, rightToLeft);
  const { characters, advances } = shaped;
  const takesSpacing = style.letterSpacing !== 0 && !isCursive(text);
  const spaced = new Set<number>();
  let isIntricate = shaped.displacements !== undefined;
  for (const cluster of findClusters(typed, forms, characters, rightToLeft)) {
    const { glyphs } = cluster;
    const width = standInFor(face, cluster.typed.charCodeAt(0))?.width;
    if (width) advances[glyphs[0]] = width(face) * face.unitsPerEm;
    if (takesSpacing) spaced.add(glyphs[rightToLeft ? 0 : glyphs.length - 1]);
    isIntricate ||= glyphs.length > 1 || cluster.typed.length > LONGEST_GLYPH_TEXT;
    spellCluster(cluster, shaped, rightToLeft);
    // pdf.js would drop the whole of Scotland's flag for the tags that end it. Other readers get them with the run.
    if (!rightToLeft) characters[glyphs[0]] = characters[glyphs[0]].replace(FLAG_TAGS, '');
  }
  // Readers take a raised or overlapping glyph for a new word or line, unless they are given the text whole.
  // Right-to-left runs are left without it, since readers would reverse it.
  return toPixels(style, shaped, spaced, isIntricate && !rightToLeft ? typed.join('') : undefined);
}

function drawnForm(face: Face, grapheme: string, rightToLeft: boolean): string {
  let form = '';
  for (const character of grapheme) {
    const codePoint = character.codePointAt(0) ?? 0;
    const mirror = rightToLeft ? mirrored(character) : undefined;
    if (mirror && face.glyphFor(mirror.charCodeAt(0)) !== 0) form += mirror;
    // A variation selector with nothing to select would be drawn as a missing glyph.
    else if (form !== '' || isJoiner(codePoint) || !isModifier(codePoint)) {
      form += standInFor(face, codePoint)?.character ?? character;
    }
  }
  return form;
}

/** Scales a run to pixels. Letter spacing follows the glyphs in `spaced`, or every glyph if that is undefined. */
function toPixels(
  { face, font, letterSpacing, wordSpacing }: RunStyle,
  { glyphs, advances, displacements, characters, trouble }: ShapedGlyphs,
  spaced: ReadonlySet<number> | undefined,
  actualText: string | undefined,
): ShapedRun {
  const scale = font.size / face.unitsPerEm;
  let width = 0;
  for (let index = 0; index < advances.length; index++) {
    let advance = advances[index] * scale;
    if (spaced === undefined || spaced.has(index)) advance += letterSpacing;
    if (wordSpacing !== 0 && (characters[index] === ' ' || characters[index] === '\xa0')) advance += wordSpacing;
    advances[index] = advance;
    width += advance;
  }
  const moved = displacements && scaled(displacements, scale);
  return new Run(font, glyphs, advances, moved, characters, actualText, width, trouble);
}

function scaled(lengths: readonly number[], scale: number): number[] {
  return lengths.map((units) => units * scale);
}

/** A class, since V8 may put objects from a literal straight into its old heap (see core/memory.ts). */
class Run implements ShapedRun {
  constructor(
    readonly font: Font,
    readonly glyphs: readonly number[],
    readonly advances: readonly number[],
    readonly displacements: readonly number[] | undefined,
    readonly characters: readonly string[],
    readonly actualText: string | undefined,
    readonly width: number,
    readonly trouble: Trouble | undefined,
  ) {}
}
