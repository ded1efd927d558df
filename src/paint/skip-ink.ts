// Finds the gaps that an underline leaves for descenders.
// https://drafts.csswg.org/css-text-decor-4/#text-decoration-skip-ink-property
import type { PlacedText } from '../graphics/canvas.js';
import type { Point } from '../graphics/shapes.js';

export type Span = readonly [start: number, end: number];

/** As in Chromium, a line runs through these, since gaps would leave little of it. */
const NEVER_SKIPPED = /[/\\_\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef]/;

/** For each glyph that has ink between two heights on the page, how far that ink reaches to the left and the right. */
export function inkSpans({ x, y, runs, offsets }: PlacedText, top: number, bottom: number): Span[] {
  const spans: Span[] = [];
  runs.forEach(({ font: { typeface, size }, glyphs, advances, displacements, characters }, runIndex) => {
    let pen = x + offsets[runIndex];
    glyphs.forEach((glyph, index) => {
      const [left, baseline] = [pen + (displacements?.[2 * index] ?? 0), y - (displacements?.[2 * index + 1] ?? 0)];
      pen += advances[index];
      if (NEVER_SKIPPED.test(characters[index])) return;
      const ink = inkBetween(typeface.contoursOf?.(glyph) ?? [], (baseline - bottom) / size, (baseline - top) / size);
      if (ink) spans.push([left + ink[0] * size, left + ink[1] * size]);
    });
  });
  return spans.sort(([a], [b]) => a - b);
}

function inkBetween(contours: readonly (readonly Point[])[], low: number, high: number): Span | undefined {
  let [start, end] = [Infinity, -Infinity];
  const include = (x: number): void => {
    start = Math.min(start, x);
    end = Math.max(end, x);
  };
  for (const contour of contours) {
    for (let index = 0; index < contour.length; index++) {
      const [x, y] = contour[index];
      const [nextX, nextY] = contour[(index + 1) % contour.length];
      if (y >= low && y <= high) include(x);
      if (y < low !== nextY < low) include(x + ((nextX - x) * (low - y)) / (nextY - y));
      if (y < high !== nextY < high) include(x + ((nextX - x) * (high - y)) / (nextY - y));
    }
  }
  return start <= end ? [start, end] : undefined;
}

/** What is left of a line when each of the sorted spans, with `clearance` on both sides, is taken out. */
export function spansBetween([from, to]: Span, ink: readonly Span[], clearance: number): Span[] {
  const kept: Span[] = [];
  let start = from;
  for (const [left, right] of ink) {
    if (left - clearance > start) kept.push([start, left - clearance]);
    start = Math.max(start, right + clearance);
  }
  return start < to ? [...kept, [start, to]] : kept;
}
