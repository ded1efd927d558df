import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import { mirrored } from '../bidi.js';
import type { Face } from '../fonts/face.js';
import { isComplex, isCursive } from './scripts.js';
import type { ShapedGlyphs, Shaper } from './shaper.js';
import { isModifier, standInFor } from './special-characters.js';

/** A font with all that a style adds to it. */
export interface RunStyle {
  readonly face: Face;
  readonly font: Font;
  readonly shaper: Shaper;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

/** Shapes text in which the face has every character, and nothing is mirrored or combined. */
export function plainRun(style: RunStyle, text: string): GlyphRun {
  return finishRun(style, style.shaper(text, false), text, false, undefined);
}

/**
 * Shapes any text. `typed` has its clusters as the author typed them, and `drawn` as the font is to draw them:
 * composed, say, or in capitals.
 */
export function clusterRun(
  style: RunStyle,
  typed: readonly string[],
  drawn: readonly string[],
  rightToLeft: boolean,
): GlyphRun {
  const { face } = style;
  const forms = drawn.map((cluster) => drawnForm(face, cluster, rightToLeft));
  const text = forms.join('');
  const shaped = style.shaper(text, rightToLeft);
  restoreTyped(style, shaped, typed, forms, rightToLeft);
  const spelt = (rightToLeft ? shaped.characters.toReversed() : shaped.characters).join('');
  const original = typed.join('');
  // Readers put right-to-left text in order themselves, and would reverse a replacement text too.
  const actualText = spelt === original || rightToLeft ? undefined : original;
  return finishRun(style, shaped, text, rightToLeft, actualText);
}

function drawnForm(face: Face, cluster: string, rightToLeft: boolean): string {
  let form = '';
  for (const character of cluster) {
    const codePoint = character.codePointAt(0) ?? 0;
    const mirror = rightToLeft ? mirrored(character) : undefined;
    const isJoiner = codePoint === 0x200c || codePoint === 0x200d;
    if (mirror && face.glyphFor(mirror.charCodeAt(0)) !== 0) form += mirror;
    else if (
      isJoiner ||
      !isModifier(codePoint) ||
      face.glyphFor(codePoint) !== 0 ||
      cluster.length > character.length
    ) {
      form += standInFor(face, codePoint)?.character ?? character;
    }
  }
  return form;
}

/** Walks clusters and glyphs side by side, and gives each glyph of a replaced cluster what was typed for it. */
function restoreTyped(
  { face }: RunStyle,
  { characters, advances }: ShapedGlyphs,
  typed: readonly string[],
  forms: readonly string[],
  rightToLeft: boolean,
): void {
  const lengths = characters.map(({ length }) => length);
  const step = rightToLeft ? -1 : 1;
  let glyph = rightToLeft ? characters.length - 1 : 0;
  let glyphStart = 0;
  let clusterStart = 0;
  forms.forEach((form, cluster) => {
    for (; glyphStart < clusterStart && glyph in lengths; glyph += step) glyphStart += lengths[glyph];
    if (form !== typed[cluster] && glyphStart === clusterStart && characters[glyph] === form) {
      const width = standInFor(face, typed[cluster].charCodeAt(0))?.width;
      if (width) advances[glyph] = width(face) * face.unitsPerEm;
      characters[glyph] = typed[cluster];
    }
    clusterStart += form.length;
  });
}

function finishRun(
  style: RunStyle,
  { glyphs, advances, displacements, characters }: ShapedGlyphs,
  text: string,
  rightToLeft: boolean,
  actualText: string | undefined,
): GlyphRun {
  const { font, letterSpacing, wordSpacing } = style;
  const scale = font.size / style.face.unitsPerEm;
  const spacing = letterSpacing !== 0 && isCursive(text) ? 0 : letterSpacing;
  const hasMarks = spacing !== 0 && isComplex(text);
  let width = 0;
  for (let index = 0; index < advances.length; index++) {
    let advance = advances[index] * scale;
    // Spacing follows the rightmost glyph of a cluster. From right to left that is its base.
    if (!hasMarks || startsCluster(characters[rightToLeft ? index : index + 1])) advance += spacing;
    if (wordSpacing !== 0 && (characters[index] === ' ' || characters[index] === '\xa0')) advance += wordSpacing;
    advances[index] = advance;
    width += advance;
  }
  return {
    font,
    glyphs,
    advances,
    displacements: displacements?.map((units) => units * scale),
    characters,
    actualText,
    width,
  };
}

function startsCluster(characters: string | undefined): boolean {
  return characters === undefined || /^[^\p{M}\u200c\u200d]/u.test(characters);
}
