// https://learn.microsoft.com/en-us/typography/opentype/spec/hhea
// https://learn.microsoft.com/en-us/typography/opentype/spec/os2
import type { Typeface } from '../../graphics/glyphs.js';
import type { FontTables } from './tables.js';

/** A face's metrics, in ems. */
export interface FaceMetrics
  extends Pick<Typeface, 'ascent' | 'descent' | 'capHeight' | 'italicAngle' | 'boundingBox'> {
  readonly lineGap: number;
  readonly xHeight: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
  /** The line metrics that the font gives for typesetting, which browsers usually ignore. */
  readonly typographic?: { readonly ascent: number; readonly descent: number; readonly lineGap: number };
}

const USE_TYPO_METRICS = 0x80;

/** `topOf` gives the height of a letter's outline in font units, for fonts that do not state it. */
export function readMetrics(tables: FontTables, topOf: (letter: string) => number | undefined): FaceMetrics {
  const head = tables.required('head');
  const em = head.u16(18);
  if (em < 16) throw new Error('its em square has no size');
  const post = tables.optional('post');
  const os2 = tables.optional('OS/2');
  const stated = (offset: number): number => (os2 && os2.u16(0) >= 2 && os2.bytes.length >= 90 ? os2.i16(offset) : 0);
  const [ascender, descender, lineGap] = lineMetrics(tables);
  const typographic = (offset: number, otherwise: number): number =>
    Math.abs((os2 && os2.bytes.length >= 78 && os2.i16(offset)) || otherwise) / em;
  return {
    typographic: {
      ascent: typographic(68, ascender),
      descent: typographic(70, descender),
      lineGap: typographic(72, lineGap),
    },
    ascent: ascender / em,
    descent: Math.abs(descender) / em,
    lineGap: Math.max(0, lineGap) / em,
    xHeight: (stated(86) || topOf('x') || 0.56 * ascender) / em,
    capHeight: (stated(88) || topOf('H') || ascender) / em,
    italicAngle: post?.fixed(4) ?? 0,
    underlineOffset: post ? -post.i16(8) / em : 0.1,
    underlineThickness: (post?.i16(10) ?? 0) / em || 0.05,
    boundingBox: [head.i16(36) / em, head.i16(38) / em, head.i16(40) / em, head.i16(42) / em],
  };
}

/** A font has three sets of line metrics. This is the choice of FreeType, and so of Chromium on Linux. */
function lineMetrics(tables: FontTables): [ascender: number, descender: number, lineGap: number] {
  const hhea = tables.required('hhea');
  const os2 = tables.optional('OS/2');
  const hasHorizontal = hhea.i16(4) !== 0 || hhea.i16(6) !== 0;
  if (!os2 || os2.bytes.length < 78 || (hasHorizontal && !(os2.u16(62) & USE_TYPO_METRICS))) {
    return [hhea.i16(4), hhea.i16(6), hhea.i16(8)];
  }
  if (os2.i16(68) !== 0 || os2.i16(70) !== 0) return [os2.i16(68), os2.i16(70), os2.i16(72)];
  return [os2.u16(74), -os2.u16(76), 0];
}
