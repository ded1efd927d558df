// Cuts the metrics of the 14 PDF fonts down to what src/text/fonts/standard-face.ts reads.
import standardFonts from '@pdf-lib/standard-fonts';

const { Encodings, Font, FontNames } = standardFonts;

function glyphsOf(font, encoding) {
  const glyphs = encoding.supportedCodePoints.map((codePoint) => {
    const { code, name } = encoding.encodeUnicodeCodePoint(codePoint);
    return { codePoint, code, name, width: font.getWidthOfGlyph(name) };
  });
  if (encoding === Encodings.WinAnsi) return glyphs;
  // In a font of symbols, a character that it lacks stands for its code: "4" is ZapfDingbats' tick.
  const byCode = glyphs.filter(({ code }) => !encoding.canEncodeUnicodeCodePoint(code));
  return [...glyphs, ...byCode.map((glyph) => ({ ...glyph, codePoint: glyph.code }))];
}

function metricsOf(name) {
  const font = Font.load(name);
  const glyphs = glyphsOf(font, Encodings[name] ?? Encodings.WinAnsi).filter(({ width }) => width !== undefined);
  // Prawn kerns neither spaces nor hyphens, and lines are to break where its lines do.
  const kerned = glyphs.filter((glyph) => glyph.name !== 'space' && glyph.name !== 'hyphen');
  const kerning = kerned.map((left) => [
    left.code,
    kerned.flatMap((right) => {
      const amount = font.getXAxisKerningForPair(left.name, right.name);
      return amount ? [right.code, amount] : [];
    }),
  ]);
  const [, bottom, , top] = font.FontBBox;
  return {
    box: font.FontBBox,
    ascender: font.Ascender ?? top,
    descender: font.Descender ?? bottom,
    capHeight: font.CapHeight ?? top,
    xHeight: font.XHeight ?? top / 2,
    italicAngle: font.ItalicAngle,
    glyphs: glyphs.map(({ codePoint, code, width }) => [codePoint, code, width]),
    kerning: Object.fromEntries(kerning.filter(([, pairs]) => pairs.length > 0)),
  };
}

/** Each font's file name and content. */
export function standardFontFiles() {
  return Object.values(FontNames).map((name) => [`${name}.json`, JSON.stringify(metricsOf(name))]);
}
