// The colour functions past rgb() and hsl(), through a library that is loaded only when some CSS uses one.
import { sharedCache } from '../../core/caches.js';
import type { Color } from '../../graphics/color.js';

const NEEDS_LIBRARY =
  /\b(?:hwb|(?:ok)?l(?:ab|ch)|color|color-mix|contrast-color)\(|\(\s*from\s|\bin\s+(?:ok|lab|lch|hsl|hwb|xyz|srgb-|display-p3|a98|prophoto|rec2020)/i;

/** Gives the colour in the form `rgb(…)`, clipped to sRGB. */
let convert: ((css: string) => string | undefined) | undefined;
const converted = sharedCache<string, Color | 'invalid'>('colors', (_, css) => css.length + 200);

async function load(): Promise<void> {
  const [{ color, serializeRGB }, { parseComponentValue }, { tokenize }] = await Promise.all([
    import('@csstools/css-color-parser'),
    import('@csstools/css-parser-algorithms'),
    import('@csstools/css-tokenizer'),
  ]);
  convert = (css) => {
    const node = parseComponentValue(tokenize({ css }));
    const data = node && color(node);
    return data ? serializeRGB(data, false).toString() : undefined;
  };
}

/** Loads the library if this CSS may need it. */
export function loadColorLibraryFor(cssText: string): Promise<void> | undefined {
  return convert || !NEEDS_LIBRARY.test(cssText) ? undefined : load();
}

/** The text uses a colour that cannot be judged yet. */
export function awaitsColorLibrary(cssText: string): boolean {
  return !convert && NEEDS_LIBRARY.test(cssText);
}

export function hasColorLibrary(): boolean {
  return convert !== undefined;
}

/** Nothing if the colour is invalid. */
export function convertColor(css: string): Color | undefined {
  const color = converted.get(css) ?? (convert && converted.set(css, fromRgbText(convert(css))));
  return color === 'invalid' ? undefined : color;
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
