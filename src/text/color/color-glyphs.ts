import { DEFAULT_LIMITS } from '../../core/limits.js';
import type { Platform } from '../../core/platform.js';
import type { Path } from '../../graphics/canvas.js';
import { BLACK } from '../../graphics/color.js';
import type { ColorGlyph } from '../../graphics/glyphs.js';
import { decodeImageSync } from '../../images/load-image.js';
import type { GlyphTables } from '../sfnt/glyph-tables.js';
import { type FontTables, Table } from '../sfnt/tables.js';
import { cbdtBitmap, type GlyphBitmap, sbixBitmap } from './bitmap-glyphs.js';
import { type ColorTables, ColrReader } from './colr.js';
import { boundsOfLayers, drawLayers } from './layers.js';

/** What is read of a colour font. */
export interface ColorFont {
  readonly tables: FontTables;
  readonly glyphs: GlyphTables;
  readonly unitsPerEm: number;
  /** It unpacks bitmaps. Without it, they are not drawn. */
  readonly platform: Platform | undefined;
  /** In font units. */
  outlineOf(glyph: number): Path;
}

/** A face serves many conversions, so no conversion's limits apply. No real glyph comes near this one. */
const BITMAP_LIMITS = { ...DEFAULT_LIMITS, imagePixels: 2048 ** 2 };

/** Returns undefined for a glyph that has no colours, and throws for one that is damaged. */
export function readColorGlyph(font: ColorFont, glyph: number): ColorGlyph | undefined {
  const [colr, cpal] = [font.tables.optional('COLR'), font.tables.optional('CPAL')];
  const layered = colr && cpal && layeredGlyph({ colr, cpal, outlineOf: font.outlineOf }, glyph, font.unitsPerEm);
  return layered ?? bitmapGlyph(font, glyph);
}

/** The layers are read anew for each drawing, since a face lives long and its outlines are large. */
function layeredGlyph(tables: ColorTables, glyph: number, unitsPerEm: number): ColorGlyph | undefined {
  const reader = new ColrReader(tables, BLACK);
  const layers = reader.layersOf(glyph);
  if (!layers) return undefined;
  const bounds = reader.clipBoxOf(glyph) ?? boundsOfLayers(layers);
  return { bounds, unitsPerEm, usesForeground: reader.usesForeground, draw: drawingOf(tables, glyph, bounds) };
}

function drawingOf(tables: ColorTables, glyph: number, bounds: ColorGlyph['bounds']): ColorGlyph['draw'] {
  return (canvas, foreground) => drawLayers(canvas, new ColrReader(tables, foreground).layersOf(glyph) ?? [], bounds);
}

function bitmapGlyph(font: ColorFont, glyph: number): ColorGlyph | undefined {
  const { platform } = font;
  const bitmap = bitmapOf(font, glyph);
  if (!bitmap || !platform) return undefined;
  if (bitmap.pixelsPerEm === 0) throw new Error('its bitmaps have no size');
  const decode = (): ReturnType<typeof decodeImageSync> =>
    decodeImageSync({ name: 'of a glyph', bytes: bitmap.bytes }, { platform, limits: BITMAP_LIMITS });
  const { width, height } = decode();
  const top = 'top' in bitmap ? bitmap.top : bitmap.bottom + height;
  return {
    bounds: { x: bitmap.left, y: top - height, width, height },
    unitsPerEm: bitmap.pixelsPerEm,
    usesForeground: false,
    draw(canvas): void {
      canvas.save();
      canvas.transform([1, 0, 0, -1, bitmap.left, top]);
      decode().draw(canvas, width, height);
      canvas.restore();
    },
  };
}

function bitmapOf({ tables, glyphs, unitsPerEm }: ColorFont, glyph: number): GlyphBitmap | undefined {
  if (tables.has('CBDT')) return cbdtBitmap(tables.required('CBLC'), tables.required('CBDT'), glyph);
  const bitmap = tables.has('sbix') ? sbixBitmap(tables.required('sbix'), glyph) : undefined;
  const outline = glyphs.outline(glyph);
  if (!bitmap || !('bottom' in bitmap) || outline.length === 0) return bitmap;
  // Where the glyph also has contours, the bitmap is placed from their lower left corner.
  const scale = bitmap.pixelsPerEm / unitsPerEm;
  const [left, bottom] = [glyphs.leftSideBearing(glyph) * scale, new Table(outline).i16(4) * scale];
  return { ...bitmap, left: bitmap.left + left, bottom: bitmap.bottom + bottom };
}
