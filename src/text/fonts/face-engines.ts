import { attempt } from '../../core/attempt.js';
import * as libraries from '../../core/libraries.cjs';
import { mirrored } from '../bidi.js';
import { PRESENTATION_SELECTORS } from '../emoji.js';
import { COLOR_TABLES, type FontTables } from '../sfnt/tables.js';
import { TRUETYPE_SIGNATURE, writeFont } from '../sfnt/write-font.js';
import type { EngineFace } from '../shaping/font-engine.js';
import { openWithFontkit } from '../shaping/fontkit.js';
import { type FontSource, harfBuzz } from '../shaping/harfbuzz.js';
import { needsHarfBuzz } from '../shaping/scripts.js';
import type { FontWarning, ShapedGlyphs, ShapingOptions } from '../shaping/shaper.js';
import type { SimpleFace } from '../shaping/simple-shaper.js';

const NO_WEBASSEMBLY: FontWarning = {
  code: 'inexact-shaping',
  message: 'Text in a script of South or Southeast Asia may be misspelt, since WebAssembly cannot be compiled here.',
  hint: "Allow WebAssembly, as with 'wasm-unsafe-eval' in a content security policy, or convert this document on Node.",
};

/** The two libraries that do for a face what our own code cannot. Each is loaded when it is first asked. */
export class FaceEngines {
  readonly #face: SimpleFace;
  readonly #tables: FontTables;
  readonly #original: FontSource;
  #withoutColor: FontSource | undefined;
  #fontkitFace: EngineFace | undefined;

  constructor(face: SimpleFace, tables: FontTables, original: FontSource) {
    this.#face = face;
    this.#tables = tables;
    this.#original = original;
  }

  /** Returns undefined if fontkit cannot read what is asked for. */
  withFontkit<Result>(use: (face: EngineFace) => Result): Result | undefined {
    // A library that fails to load is an error, and must not pass for a damaged font.
    const fontkit = libraries.fontkit();
    return attempt(() => {
      const { file, index, variation } = this.#source;
      this.#fontkitFace ??= openWithFontkit(fontkit, file, index, variation);
      return use(this.#fontkitFace);
    });
  }

  /** Shapes with HarfBuzz, or with fontkit where that cannot run. Returns undefined if the font is beyond it. */
  shape(text: string, rightToLeft: boolean, options: ShapingOptions): ShapedGlyphs | undefined {
    const library = harfBuzz();
    if (!library) {
      const shaped = this.shapeWithFontkit(text, rightToLeft, options);
      return shaped && needsHarfBuzz(text) ? { ...shaped, trouble: { warning: NO_WEBASSEMBLY } } : shaped;
    }
    const shaped = attempt(() =>
      library.shape(this.#source, rightToLeft ? this.#unmirrored(text) : text, rightToLeft, options),
    );
    if (shaped && Object.keys(this.#source.variation).length > 0) {
      // HarfBuzz rounds a varied advance to whole units, and browsers do not.
      const { glyphs, advances } = shaped;
      for (const [index, glyph] of glyphs.entries()) {
        if (advances[index] !== 0) advances[index] += this.#face.unitsOf(glyph) - library.advance(this.#source, glyph);
      }
    }
    return shaped;
  }

  shapeWithFontkit(text: string, rightToLeft: boolean, options: ShapingOptions): ShapedGlyphs | undefined {
    // fontkit would draw a selector that the font lacks as a missing glyph, and find no ligature across it.
    const drawn = text.replace(PRESENTATION_SELECTORS, (selector) =>
      this.#face.glyphFor(selector.charCodeAt(0)) ? selector : '',
    );
    return this.withFontkit((face) => face.shape(drawn, rightToLeft, options));
  }

  /** fontkit gives no outlines in a colour font, and HarfBuzz would copy all its pictures. So they get it without those. */
  get #source(): FontSource {
    const tables = this.#tables;
    if (!tables.hasColor) return this.#original;
    if (!this.#withoutColor) {
      const kept = tables.tags.flatMap((tag) =>
        COLOR_TABLES.includes(tag) ? [] : [[tag, tables.required(tag).bytes] as const],
      );
      const file = writeFont(TRUETYPE_SIGNATURE, tables.hasOutlines ? kept : [...kept, ...blankOutlines(tables)]);
      this.#withoutColor = { ...this.#original, file, index: 0 };
    }
    return this.#withoutColor;
  }

  /** A shaper is given brackets that are already mirrored, and HarfBuzz would mirror them back. */
  #unmirrored(text: string): string {
    return text.replace(/\p{Bidi_Mirrored}/gu, (character) => {
      const mirror = mirrored(character);
      return mirror && this.#face.glyphFor(mirror.charCodeAt(0)) !== 0 ? mirror : character;
    });
  }
}

/** fontkit cannot shape a font that has no outlines. */
function blankOutlines(tables: FontTables): [tag: string, bytes: Uint8Array][] {
  const count = tables.required('maxp').u16(4);
  return [
    ['glyf', new Uint8Array(12)],
    ['loca', new Uint8Array(4 * (count + 1))],
  ];
}
