import type { Font, PathCommand } from 'fontkit';
import type { PathSegment } from '../../graphics/canvas.js';
import type { EngineFace } from './font-engine.js';
import type { ShapedGlyphs, ShapingOptions } from './shaper.js';

export type Fontkit = typeof import('fontkit');

/** The only module that knows fontkit. */
export function openWithFontkit(
  fontkit: Fontkit,
  file: Uint8Array,
  index: number,
  variation: Readonly<Record<string, number>>,
): EngineFace {
  const opened = fontkit.create(file);
  const face = 'fonts' in opened ? opened.fonts[index] : opened;
  const isVaried = Object.keys(variation).length > 0;
  // fontkit takes a table that it cannot read for one that is absent, and then varies nothing.
  const tables = face as { gvar?: object; CFF2?: object };
  if (isVaried && !tables.gvar && !tables.CFF2) throw new Error('its variations cannot be read');
  const font = isVaried ? face.getVariation(variation) : face;
  return {
    shape: (text, rightToLeft, options) => shape(font, text, rightToLeft, options),
    advance: (glyph) => font.getGlyph(glyph).advanceWidth,
    outline: (glyph) => cubicPath(font.getGlyph(glyph).path.commands),
    instantiate(glyphs) {
      const subset = font.createSubset();
      for (const glyph of glyphs) subset.includeGlyph(glyph);
      return subset.encode();
    },
  };
}

interface GlyphInfo {
  readonly codePoints: readonly number[];
}

function shape(font: Font, text: string, rightToLeft: boolean, { features, language }: ShapingOptions): ShapedGlyphs {
  const switches = Object.fromEntries(
    Object.entries(features).map(([tag, value]) => [tag, value > 1 ? value : !!value]),
  );
  const run = font.layout(text, switches, null, language, rightToLeft ? 'rtl' : 'ltr');
  // A hidden joiner becomes a space among the glyphs, but keeps its own code point among the infos.
  const infos: readonly GlyphInfo[] = (run as { glyphInfos?: GlyphInfo[] }).glyphInfos ?? run.glyphs;
  const displaced = run.positions.some(({ xOffset, yOffset }) => xOffset !== 0 || yOffset !== 0);
  return {
    glyphs: run.glyphs.map(({ id }) => id),
    advances: run.positions.map(({ xAdvance }) => xAdvance),
    displacements: displaced ? run.positions.flatMap(({ xOffset, yOffset }) => [xOffset, yOffset]) : undefined,
    characters: infos.map(({ codePoints }) => String.fromCodePoint(...codePoints)),
  };
}

function cubicPath(commands: readonly PathCommand[]): PathSegment[] {
  return commands.map(({ command, args: [a, b, c, d, e, f] }, index): PathSegment => {
    if (command === 'closePath') return ['Z'];
    if (command === 'bezierCurveTo') return ['C', a, b, c, d, e, f];
    if (command !== 'quadraticCurveTo') return command === 'moveTo' ? ['M', a, b] : ['L', a, b];
    const [x, y] = commands[index - 1].args.slice(-2);
    return ['C', (x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d];
  });
}
