import type { ColorStop } from './canvas.js';
import type { Color } from './color.js';

/** The stops of a gradient that runs from `start` to `end` of some line. */
export interface Ramp {
  readonly start: number;
  readonly end: number;
  readonly stops: readonly ColorStop[];
}

/** With more stops than this the stripes are too fine to see, so their average colour is drawn. */
const MOST_STOPS = 4000;

/** Mixes with premultiplied alpha, so that a fade to `transparent` does not pass through grey. */
export function mixColors(from: Color, to: Color, share: number): Color {
  const alpha = from.alpha + (to.alpha - from.alpha) * share;
  const weight = alpha > 0 ? (to.alpha * share) / alpha : share;
  const channel = (a: number, b: number): number => a + (b - a) * weight;
  return { r: channel(from.r, to.r), g: channel(from.g, to.g), b: channel(from.b, to.b), alpha };
}

export function averageColor(stops: readonly ColorStop[]): Color {
  let average = stops[0].color;
  for (let index = 1; index < stops.length; index++) {
    const [before, stop] = [stops[index - 1], stops[index]];
    const covered = stop.offset - stops[0].offset;
    const share = covered > 0 ? (stop.offset - before.offset) / covered : 1;
    average = mixColors(average, mixColors(before.color, stop.color, 0.5), share);
  }
  return average;
}

/** Repeats a ramp in whole periods until it covers `from` to `to`. Returns undefined if that takes too many stops. */
export function repeatRamp(ramp: Ramp, from: number, to: number, reflect = false): Ramp | undefined {
  const period = ramp.end - ramp.start;
  const first = Math.floor((from - ramp.start) / period);
  const count = Math.max(1, Math.ceil((to - ramp.start) / period) - first);
  if (!(count * ramp.stops.length <= MOST_STOPS)) return undefined;
  const mirrored = ramp.stops.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  const stops = Array.from({ length: count }, (_, index) => {
    const copy = reflect && (first + index) % 2 !== 0 ? mirrored : ramp.stops;
    return copy.map(({ offset, color }) => ({ offset: (index + offset) / count, color }));
  });
  return { start: ramp.start + first * period, end: ramp.start + (first + count) * period, stops: stops.flat() };
}

/** Drops what lies before 0, since no circle has a negative radius. */
export function startRampAtZero(ramp: Ramp): Ramp {
  if (ramp.start >= 0) return ramp;
  const { start, end } = ramp;
  const stops = ramp.stops.map(({ offset, color }) => ({ offset: start + offset * (end - start), color }));
  const next = stops.findIndex(({ offset }) => offset > 0);
  if (next <= 0) {
    const { color } = stops[stops.length - 1];
    return { start: 0, end: 1, stops: [0, 1].map((offset) => ({ offset, color })) };
  }
  const [before, after] = [stops[next - 1], stops[next]];
  const color = mixColors(before.color, after.color, before.offset / (before.offset - after.offset));
  const kept = stops.slice(next).map((stop) => ({ offset: Math.min(1, stop.offset / end), color: stop.color }));
  return { start: 0, end, stops: [{ offset: 0, color }, ...kept] };
}
