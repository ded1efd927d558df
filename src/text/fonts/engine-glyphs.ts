// The glyphs that are not simply copied from a TrueType file: CFF, variable and colour ones. Reading them may fail.

import { attempt } from '../../core/attempt.js';
import type { Path } from '../../graphics/canvas.js';
import type { ColorGlyph } from '../../graphics/glyphs.js';
import { type ColorFont, readColorGlyph } from '../color/color-glyphs.js';
import type { FontWarning, ShapedGlyphs } from '../shaping/shaper.js';
import type { FaceEngines } from './face-engines.js';

const ANOTHER_FILE = 'Use another file of this font';
/** What is wrong with a font, and what to do about it. */
const FAULTS = {
  damaged: ['has glyphs that cannot be read, so the next font stands in for them', ANOTHER_FILE],
  svg: ['has its glyphs in an SVG table, which is not drawn, so the next font stands in', 'Use its COLR version'],
  unvaried: [
    'cannot be varied, so it is drawn at its default weight, width and slant',
    'Use a static file for each weight',
  ],
  unshaped: ['has rules that cannot be read, so its letters are not joined, reordered or kerned', ANOTHER_FILE],
};

/** Many colour fonts have `blank` digits or letters, for ligatures to start from. That needs no warning. */
type GlyphFault = Exclude<keyof typeof FAULTS, 'unshaped'> | 'blank';

const VISIBLE = /[\p{L}\p{N}\p{P}\p{S}\p{Co}]/u;

export function warningOf(fault: keyof typeof FAULTS, fontName: string): FontWarning {
  const [problem, remedy] = FAULTS[fault];
  return { code: 'invalid-font', message: `The font ${fontName} ${problem}.`, hint: `${remedy}.` };
}

/** Reads and checks such glyphs of one face. Each is checked once. */
export class EngineGlyphs {
  readonly #name: string;
  readonly #font: ColorFont;
  readonly #engines: FaceEngines;
  readonly #colors = new Map<number, ColorGlyph | 'damaged' | undefined>();
  readonly #faults = new Map<number, GlyphFault | undefined>();
  #canBeVaried: boolean | undefined;

  constructor(name: string, font: Omit<ColorFont, 'outlineOf'>, engines: FaceEngines) {
    const outlineOf = (layer: number): Path => {
      const outline = engines.withFontkit((face) => face.outline(layer));
      if (!outline) throw new Error('a layer is damaged');
      return outline;
    };
    this.#name = name;
    this.#font = { ...font, outlineOf };
    this.#engines = engines;
  }

  colorGlyph(glyph: number): ColorGlyph | undefined {
    const colors = this.#readColors(glyph);
    return colors === 'damaged' ? undefined : colors;
  }

  /** In font units. A colour glyph has none, since it is drawn apart from its text. Undefined if it is damaged. */
  outline(glyph: number): Path | undefined {
    if (!this.#font.tables.hasOutlines || this.colorGlyph(glyph)) return [];
    return this.#engines.withFontkit((face) => face.outline(glyph));
  }

  /** Tries the glyphs now, while another font can still stand in. When the font is embedded it is too late. */
  checked(shaped: ShapedGlyphs): ShapedGlyphs {
    const undrawn: string[] = [];
    let warning = shaped.trouble?.warning;
    for (const [index, glyph] of shaped.glyphs.entries()) {
      const fault = this.faultOf(glyph);
      const text = shaped.characters[index];
      if (fault === undefined || ((fault === 'blank' || fault === 'svg') && !VISIBLE.test(text))) continue;
      if (fault !== 'unvaried') undrawn.push(text);
      if (fault !== 'blank') warning ??= warningOf(fault, this.#name);
    }
    return warning || undrawn.length > 0 ? { ...shaped, trouble: { undrawn, warning } } : shaped;
  }

  faultOf(glyph: number): GlyphFault | undefined {
    if (!this.#faults.has(glyph)) this.#faults.set(glyph, this.#findFault(glyph));
    return this.#faults.get(glyph);
  }

  #findFault(glyph: number): GlyphFault | undefined {
    const { tables } = this.#font;
    const colors = this.#readColors(glyph);
    if (colors) return colors === 'damaged' ? colors : undefined;
    const outline = this.outline(glyph);
    if (tables.hasPlainTrueType) {
      this.#canBeVaried ??= this.#engines.withFontkit((face) => face.instantiate([0])) !== undefined;
      return outline && this.#canBeVaried ? undefined : 'unvaried';
    }
    if (!outline) return 'damaged';
    if (outline.length > 0 || !tables.hasColor || glyph === 0) return undefined;
    return tables.has('SVG ') && !tables.has('COLR') ? 'svg' : 'blank';
  }

  #readColors(glyph: number): ColorGlyph | 'damaged' | undefined {
    if (!this.#font.tables.hasColor || this.#colors.has(glyph)) return this.#colors.get(glyph);
    const [colors] = attempt(() => [readColorGlyph(this.#font, glyph)]) ?? ['damaged' as const];
    this.#colors.set(glyph, colors);
    return colors;
  }
}
