// https://www.w3.org/TR/SVG2/painting.html#StrokeDashing
import { modulo, sum } from '../../core/numbers.js';
import type { Path, PathSegment, Stroke } from '../../graphics/canvas.js';

/** Returns the stroke with a dash pattern that PDF readers draw alike, or undefined if the pattern shows nothing. */
export function dashed(solid: Stroke, lengths: readonly number[], offset: number): Stroke | undefined {
  const period = 2 * sum(lengths);
  if (!(period > 0) || lengths.some((length) => length < 0)) return solid;
  // PDF does not allow a negative offset.
  if (!lengths.includes(0)) return { ...solid, dashes: lengths, dashOffset: modulo(offset, period) };
  const even = lengths.length % 2 === 1 ? [...lengths, ...lengths] : lengths;
  const { dashes, lead } = solid.cap === 'butt' ? withoutEmptyDashes(even) : { dashes: even, lead: 0 };
  if (dashes.length === 0) return undefined;
  const hasGaps = dashes.some((length, index) => index % 2 === 1 && length > 0);
  return hasGaps ? { ...solid, dashes, dashOffset: modulo(offset - lead, period) } : solid;
}

/** Readers draw a hairline for a dash with no length and no caps. `lead` is the gap that moved from start to end. */
function withoutEmptyDashes(lengths: readonly number[]): { dashes: number[]; lead: number } {
  const dashes: number[] = [];
  let lead = 0;
  for (let index = 0; index < lengths.length; index += 2) {
    const [dash, gap] = [lengths[index], lengths[index + 1]];
    if (dash > 0) dashes.push(dash, gap);
    else if (dashes.length > 0) dashes[dashes.length - 1] += gap;
    else lead += gap;
  }
  if (dashes.length > 0) dashes[dashes.length - 1] += lead;
  return { dashes, lead };
}

/** The least length that survives the rounding of numbers in a PDF. */
const SPECK = 0.002;

/** SVG draws the caps of a subpath with no length. PDF draws no square ones, so such a subpath is given a little. */
export function withCappedPoints(path: Path, { cap }: Stroke): Path {
  if (cap === 'butt') return path;
  return path.map((segment, index): PathSegment => {
    const before = path[index - 1];
    if (before?.[0] !== 'M' || segment[0] === 'M') return segment;
    const next = path[index + 1]?.[0] ?? 'M';
    const staysPut = segment.every((value, at) => at === 0 || value === before[2 - (at % 2)]);
    return staysPut && (next === 'M' || next === 'Z') ? ['L', before[1] + SPECK, before[2]] : segment;
  });
}
