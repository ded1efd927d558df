import type { Path } from '../../graphics/canvas.js';
import { type Fontkit, openWithFontkit } from './fontkit.js';
import type { ShapedGlyphs, ShapingOptions } from './shaper.js';

/** A face as the full font engine sees it, at one point of its variation axes. Lengths are in font units. */
export interface EngineFace {
  shape(text: string, rightToLeft: boolean, options: ShapingOptions): ShapedGlyphs;
  advance(glyph: number): number;
  outline(glyph: number): Path;
  /** A TrueType font of these glyphs, with the variations applied. */
  instantiate(glyphs: readonly number[]): Uint8Array;
}

export type FontEngine = (file: Uint8Array, index: number, variation: Readonly<Record<string, number>>) => EngineFace;

let engine: FontEngine | undefined;

/**
 * Complex scripts, CFF outlines and variable fonts need the full engine. It takes longer to load than an invoice
 * takes to convert, so it is loaded only for them.
 */
export async function loadFontEngine(): Promise<void> {
  if (!engine) useFontkit(await import('fontkit'));
}

export function useFontkit(fontkit: Fontkit): void {
  engine ??= (file, index, variation) => openWithFontkit(fontkit, file, index, variation);
}

export function loadedFontEngine(): FontEngine | undefined {
  return engine;
}
