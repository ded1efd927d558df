// The colour functions past rgb() and hsl(), through a library that is loaded only when some CSS uses one.
import { sharedCache } from '../../core/caches.js';
import * as libraries from '../../core/libraries.cjs';
import type { Color } from '../../graphics/color.js';

const converted = sharedCache<string, Color | 'invalid'>('colors', (_, css) => css.length + 200);

/** Returns undefined if the colour is invalid. */
export function convertColor(css: string): Color | undefined {
  const color = converted.get(css) ?? converted.set(css, fromRgbText(toRgbText(css)));
  return color === 'invalid' ? undefined : color;
}

/** Gives the colour in the form `rgb(…)`, clipped to sRGB. */
function toRgbText(css: string): string | undefined {
  const { color, serializeRGB } = libraries.colorParser();
  const node = libraries.colorComponents().parseComponentValue(libraries.colorTokenizer().tokenize({ css }));
  const data = node && color(node);
  return data ? serializeRGB(data, false).toString() : undefined;
}

function fromRgbText(text: string | undefined): Color | 'invalid' {
  if (text === undefined) return 'invalid';
  const [r, g, b, alpha = 1] = text
    .slice(text.indexOf('(') + 1, -1)
    .split(',')
    .map((channel) => Number(channel) || 0);
  return { r, g, b, alpha };
}

export function colorText({ r, g, b, alpha }: Color): string {
  return `rgb(${r} ${g} ${b} / ${alpha})`;
}
