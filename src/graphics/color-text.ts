// A colour glyph is a blank glyph of the text, which is what readers copy, and a stamp that is drawn over it.
import type { Canvas, Draw, Paint, PlacedText, Stamp } from './canvas.js';
import type { Color } from './color.js';
import { type ColorGlyph, type GlyphRun, SYNTHETIC_SLANT, type Typeface } from './glyphs.js';

/** Draws the colour glyphs of texts, with one stamp for each however often it is used. */
export class ColorGlyphPainter {
  readonly #stamps = new Map<Typeface, Map<string, Stamp>>();

  /** `paint` is the text's. It gives the glyphs their opacity, and its colour to the layers that ask for it. */
  draw(canvas: Canvas, text: PlacedText, paint: Paint | undefined): void {
    if (!paint || !hasColorGlyphs(text)) return;
    const color = 'stops' in paint ? paint.stops[0].color : paint;
    const opacity = 'stops' in paint ? 1 : paint.alpha;
    const draw: Draw = (target) => {
      for (const [index, run] of text.runs.entries()) {
        if (isInColor(run)) this.#drawRun(target, run, text.x + text.offsets[index], text, { ...color, alpha: 1 });
      }
    };
    if (opacity < 1) canvas.group(opacity, draw);
    else draw(canvas);
  }

  #drawRun(canvas: Canvas, run: GlyphRun, left: number, text: PlacedText, color: Color): void {
    const { typeface, size, syntheticItalic } = run.font;
    let penX = left;
    for (const [index, id] of run.glyphs.entries()) {
      const glyph = typeface.colorGlyph?.(id);
      if (glyph && glyph.bounds.width > 0 && glyph.bounds.height > 0) {
        const scale = size / glyph.unitsPerEm;
        const [dx, dy] = run.displacements?.slice(2 * index, 2 * index + 2) ?? [0, 0];
        canvas.save();
        canvas.transform([scale, 0, syntheticItalic ? SYNTHETIC_SLANT * scale : 0, -scale, penX + dx, text.y - dy]);
        canvas.drawStamp(this.#stampOf(typeface, id, glyph, color, text.colorGlyphs === 'silhouettes'));
        canvas.restore();
      }
      penX += run.advances[index];
    }
  }

  #stampOf(typeface: Typeface, id: number, glyph: ColorGlyph, color: Color, isSilhouette: boolean): Stamp {
    const stamps = this.#stamps.get(typeface) ?? new Map<string, Stamp>();
    const key = [id, isSilhouette, ...(isSilhouette || glyph.usesForeground ? [color.r, color.g, color.b] : [])].join();
    const { bounds } = glyph;
    const silhouette: Draw = (canvas) =>
      canvas.group(1, (target) => target.fillRect(bounds.x, bounds.y, bounds.width, bounds.height, color), {
        mask: { mode: 'alpha', draw: (mask) => mask.drawStamp(this.#stampOf(typeface, id, glyph, color, false)) },
      });
    const stamp = stamps.get(key) ?? {
      bounds,
      draw: isSilhouette ? silhouette : (canvas) => glyph.draw(canvas, color),
    };
    this.#stamps.set(typeface, stamps.set(key, stamp));
    return stamp;
  }
}

export function hasColorGlyphs(text: PlacedText): boolean {
  return text.colorGlyphs !== 'omitted' && text.runs.some(isInColor);
}

function isInColor({ font }: GlyphRun): boolean {
  return font.typeface.hasColor === true && font.size > 0;
}
