// CSS Color §12: gradients in other colour spaces. PDF blends in sRGB, so the curve is followed with extra stops.
// https://drafts.csswg.org/css-color-4/#interpolation
import { colorText, convertColor } from './color-library.js';
import { after, keyword, map, optional, or, sequence } from './combinators.js';
import type { Percentage } from './length.js';
import type { Parser } from './reader.js';
import type { GradientStop } from './types.js';

const STEPS = 8;

const rectangularSpace = keyword(
  ...'srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 lab oklab xyz xyz-d50 xyz-d65'.split(' '),
);
const hueMethod = map(sequence(keyword('shorter', 'longer', 'increasing', 'decreasing'), keyword('hue')), (words) =>
  words.join(' '),
);
const polarSpace = map(sequence(keyword('hsl', 'hwb', 'lch', 'oklch'), optional(hueMethod, '')), (words) =>
  words.join(' '),
);

/** What follows `in`, as `color-mix()` takes it. */
export const interpolationMethod: Parser<string> = after('in', or(rectangularSpace, polarSpace));

function linearPosition(stops: readonly GradientStop[], index: number): Percentage | undefined {
  const { position } = stops[index];
  if (typeof position === 'number') return { percent: 0, px: position };
  if (position) return position.evaluate ? undefined : position;
  const spreadEvenly = index === 0 || index === stops.length - 1 || stops.every((stop) => stop.position === undefined);
  return spreadEvenly ? { percent: (100 * index) / (stops.length - 1), px: 0 } : undefined;
}

function between(from: Percentage, to: Percentage, share: number): Percentage {
  return { percent: from.percent + (to.percent - from.percent) * share, px: from.px + (to.px - from.px) * share };
}

/** Stops with hints, or whose places depend on one another, are left to blend in sRGB. */
export function interpolateStops(stops: GradientStop[], method: string): GradientStop[] {
  if (method === 'srgb' || stops.length > 100) return stops;
  const placed = stops.flatMap(({ color }, index) => {
    const position = linearPosition(stops, index);
    return color && position ? [{ color, position }] : [];
  });
  if (placed.length < stops.length) return stops;
  return placed.flatMap((from, index): GradientStop[] => {
    const to = placed[index + 1];
    if (!to) return [from];
    return Array.from({ length: STEPS }, (_, step) => {
      const mix = `color-mix(in ${method}, ${colorText(from.color)}, ${colorText(to.color)} ${(100 * step) / STEPS}%)`;
      const color = (step > 0 && convertColor(mix)) || from.color;
      return { color, position: between(from.position, to.position, step / STEPS) };
    });
  });
}
