// From a gradient's colour stops to a ramp of colours.
// https://drafts.csswg.org/css-images-3/#color-stop-syntax
import { resolveLength } from '../css/values/length.js';
import type { GradientStop } from '../css/values/types.js';
import type { ColorStop } from '../graphics/canvas.js';
import { mixColors, type Ramp } from '../graphics/color-ramp.js';

/** The straight pieces that stand for a transition that is not linear. */
const PIECES = 12;
/** The length given to a gradient whose stops all coincide. */
const SHORTEST = 0.01;

/** Turns CSS's stops on a line of this length into stops that can be mixed linearly, channel by channel. */
export function resolveStops(stops: readonly GradientStop[], length: number): Ramp {
  const positions = fixUpPositions(stops, length);
  const start = positions[0];
  const end = Math.max(positions[positions.length - 1], start + SHORTEST);
  const resolved: ColorStop[] = [];
  let previous: ColorStop | undefined;
  let hint: number | undefined;
  for (const [index, { color }] of stops.entries()) {
    const offset = (positions[index] - start) / (end - start);
    if (color && previous) resolved.push(...stopsBetween(previous, { offset, color }, hint));
    hint = color ? undefined : offset;
    if (!color) continue;
    previous = { offset, color };
    resolved.push(previous);
  }
  if (previous && previous.offset < 1) resolved.push({ offset: 1, color: previous.color });
  return { start, end, stops: resolved };
}

/**
 * PDFium samples a ramp, and so misses a colour that has no length at one of its ends. Such a ramp is lengthened to
 * run from 0 to `reach`.
 */
export function withPaddedEnds(ramp: Ramp, reach: number): Ramp {
  const { stops } = ramp;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const start = stops[1]?.offset === first.offset ? Math.min(ramp.start, 0) : ramp.start;
  const endsHard = stops.at(-2)?.offset === last.offset || ramp.end - ramp.start < 1;
  const end = endsHard ? Math.max(ramp.end, reach) : ramp.end;
  if (start === ramp.start && end === ramp.end) return ramp;
  const moved = stops.map(({ offset, color }) => {
    return { offset: (ramp.start + offset * (ramp.end - ramp.start) - start) / (end - start), color };
  });
  if (start < ramp.start) moved.unshift({ offset: 0, color: first.color });
  if (end > ramp.end) moved.push({ offset: 1, color: last.color });
  return { start, end, stops: moved };
}

/** CSS Images §3.4.3: positions never fall, and missing ones are spread evenly. */
function fixUpPositions(stops: readonly GradientStop[], length: number): number[] {
  const positions: number[] = [];
  for (const [index, stop] of stops.entries()) {
    const position = stop.position ?? (index === 0 ? 0 : index === stops.length - 1 ? length : undefined);
    if (position === undefined) continue;
    const from = positions.at(-1) ?? -Infinity;
    const to = Math.max(from, resolveLength(position, length));
    const gaps = index - positions.length + 1;
    for (let gap = 1; gap < gaps; gap++) positions.push(from + ((to - from) * gap) / gaps);
    positions.push(to);
  }
  return positions;
}

/** §3.4.2: the further stops that follow a transition hint, or a premultiplied mix of two opacities. */
function stopsBetween(from: ColorStop, to: ColorStop, hint: number | undefined): ColorStop[] {
  const span = to.offset - from.offset;
  if (span === 0) return [];
  if (hint === undefined) {
    if (from.color.alpha === to.color.alpha) return [];
    if (from.color.alpha === 0) return [{ offset: from.offset, color: { ...to.color, alpha: 0 } }];
    if (to.color.alpha === 0) return [{ offset: to.offset, color: { ...from.color, alpha: 0 } }];
  }
  const middle = hint === undefined ? 0.5 : (hint - from.offset) / span;
  if (middle <= 0) return [{ offset: from.offset, color: to.color }];
  if (middle >= 1) return [{ offset: to.offset, color: from.color }];
  const exponent = Math.log(0.5) / Math.log(middle);
  return Array.from({ length: PIECES - 1 }, (_, index) => {
    // Half of the pieces lie on each side of the hint.
    const step = (2 * (index + 1)) / PIECES;
    const place = step <= 1 ? step * middle : middle + (step - 1) * (1 - middle);
    return { offset: from.offset + place * span, color: mixColors(from.color, to.color, place ** exponent) };
  });
}
