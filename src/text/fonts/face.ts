import type { Typeface } from '../../graphics/glyphs.js';
import type { FaceDescription } from '../sfnt/description.js';
import type { FaceMetrics } from '../sfnt/metrics.js';
import type { PairAdvance, Shaper, ShapingOptions } from '../shaping/shaper.js';

/** A typeface as text layout needs it. */
export interface Face extends Typeface {
  readonly description: FaceDescription;
  readonly metrics: FaceMetrics;
  readonly unitsPerEm: number;
  /** Its glyphs exist only as SVG documents, which neither Scampi nor Chromium draws. */
  readonly isSvgOnly?: boolean;
  /** 0 if the face cannot draw the character. */
  glyphFor(codePoint: number): number;
  hasFeature(tag: string): boolean;
  shaper(options: ShapingOptions): Shaper;
  /** Returns undefined if all its text needs the shaper. */
  pairAdvance?(options: ShapingOptions): PairAdvance | undefined;
  /** The face at a point of its variation axes. Axes that it lacks are ignored. */
  varied(settings: Readonly<Record<string, number>>): Face;
}
