// Reads a TrueType glyph's contours as polygons, which is near enough to tell where its ink is.
// https://learn.microsoft.com/en-us/typography/opentype/spec/glyf
import type { Point } from '../../graphics/shapes.js';
import { COMPONENT, componentBytes, GLYPH_HEADER_BYTES, type GlyphTables } from './glyph-tables.js';
import { Table } from './tables.js';

const [ON_CURVE, X_SHORT, Y_SHORT, REPEAT, X_SAME, Y_SAME] = [1, 2, 4, 8, 16, 32];
/** An accented letter has few components, and a damaged font may have endless ones. */
const MOST_COMPONENTS = 4;
const DEEPEST_COMPONENT = 2;
const CURVE_STEPS = [0, 0.25, 0.5, 0.75, 1];

/** In font units, with y upwards. Throws if the glyph is damaged. */
export function glyphContours(glyphs: GlyphTables, glyph: number, depth = 0): Point[][] {
  const data = new Table(glyphs.outline(glyph));
  if (data.bytes.length === 0 || depth > DEEPEST_COMPONENT) return [];
  return data.i16(0) < 0 ? compositeContours(glyphs, data, depth) : simpleContours(data);
}

function simpleContours(data: Table): Point[][] {
  const ends = Array.from({ length: data.i16(0) }, (_, index) => data.u16(GLYPH_HEADER_BYTES + 2 * index) + 1);
  let at = GLYPH_HEADER_BYTES + 2 * ends.length;
  at += 2 + data.u16(at);
  const flags: number[] = [];
  while (flags.length < (ends.at(-1) ?? 0)) {
    const flag = data.u8(at++);
    for (let count = flag & REPEAT ? data.u8(at++) : 0; count >= 0; count--) flags.push(flag);
  }
  const coordinates = (short: number, same: number): number[] => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) value += data.u8(at++) * (flag & same ? 1 : -1);
      else if (!(flag & same)) {
        value += data.i16(at);
        at += 2;
      }
      return value;
    });
  };
  const [xs, ys] = [coordinates(X_SHORT, X_SAME), coordinates(Y_SHORT, Y_SAME)];
  const points = flags.map((flag, index) => ({ x: xs[index], y: ys[index], isOnCurve: (flag & ON_CURVE) !== 0 }));
  return ends.map((end, index) => flattened(points.slice(ends[index - 1] ?? 0, end)));
}

/** A point off the curve controls a quadratic. It ends at the next point, or halfway to it if that is off the curve too. */
function flattened(points: readonly { x: number; y: number; isOnCurve: boolean }[]): Point[] {
  return points.flatMap(({ x, y, isOnCurve }, index): Point[] => {
    if (isOnCurve) return [[x, y]];
    const [from, to] = [points.at(index - 1) ?? points[0], points[(index + 1) % points.length]].map((other) =>
      other.isOnCurve ? other : { x: (x + other.x) / 2, y: (y + other.y) / 2 },
    );
    return CURVE_STEPS.map((t) => {
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
      return [a * from.x + b * x + c * to.x, a * from.y + b * y + c * to.y];
    });
  });
}

/** Components are moved into place, but not scaled: few are. */
function compositeContours(glyphs: GlyphTables, data: Table, depth: number): Point[][] {
  const contours: Point[][] = [];
  let flags = COMPONENT.more;
  for (let at = GLYPH_HEADER_BYTES, count = 0; flags & COMPONENT.more && count < MOST_COMPONENTS; count++) {
    flags = data.u16(at);
    const offset = (index: number): number => {
      if (!(flags & COMPONENT.xyArguments)) return 0;
      return flags & COMPONENT.wordArguments ? data.i16(at + 4 + 2 * index) : (data.u8(at + 4 + index) << 24) >> 24;
    };
    const [dx, dy] = [offset(0), offset(1)];
    for (const contour of glyphContours(glyphs, data.u16(at + 2), depth + 1)) {
      contours.push(contour.map(([x, y]) => [x + dx, y + dy]));
    }
    at += componentBytes(flags);
  }
  return contours;
}
