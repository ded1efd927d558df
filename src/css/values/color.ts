// Parses colours.
// https://drafts.csswg.org/css-color-4/#color-type
import { clamp } from '../../core/geometry.js';
import { modulo } from '../../core/numbers.js';
import { type Color, cmykColor } from '../../graphics/color.js';
import type { Component } from '../syntax/components.js';
import { colorText, convertColor } from './color-library.js';
import { hexOfColorName } from './color-names.js';
import { after, calls, keywordMap, list, map, optional, or, repeated, sequence } from './combinators.js';
import { alphaValue, angle, number, numberOrPercentage, percentage } from './numeric.js';
import type { Parser, ValueReader } from './reader.js';

const HEX = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const LIBRARY_FUNCTIONS = /^(?:hwb|(?:ok)?l(?:ab|ch)|color|color-mix|contrast-color)$/;

function hexColor(digits: string | undefined): Color | undefined {
  if (digits === undefined || !HEX.test(digits)) return undefined;
  const full = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  const byte = (at: number): number => Number.parseInt(full.slice(at, at + 2), 16);
  return { r: byte(0), g: byte(2), b: byte(4), alpha: full.length > 6 ? byte(6) / 255 : 1 };
}

const missing = keywordMap({ none: 0 });
const slashAlpha = optional(after('/', or(alphaValue, missing)), 1);

/** `count` channels and an alpha, in the syntax with spaces. */
function modernChannels(count: number, whole: number): Parser<number[]> {
  const channels = sequence(repeated(or(numberOrPercentage(whole), missing), count), slashAlpha);
  return map(channels, ([values, alpha]) => (values.length === count ? [...values, alpha] : undefined));
}

/** The syntax with commas does not mix numbers and percentages. */
function legacyRgb(channel: Parser<number>): Parser<number[]> {
  const further = after(',', channel);
  return sequence(channel, further, further, optional(after(',', alphaValue), 1));
}

const byte = (value: number): number => Math.round(clamp(value, 0, 255));
const rgbChannels = or(
  legacyRgb(number),
  legacyRgb(map(percentage, (value) => (value * 255) / 100)),
  modernChannels(3, 255),
);
const rgb = map(rgbChannels, ([r, g, b, alpha]) => ({ r: byte(r), g: byte(g), b: byte(b), alpha }));

const hue = or(angle, number);
const share = or(numberOrPercentage(100), missing);
const hslChannels = or(
  sequence(hue, after(',', percentage), after(',', percentage), optional(after(',', alphaValue), 1)),
  sequence(or(hue, missing), share, share, slashAlpha),
);

/** Converts `hsl()` to sRGB. */
const hsl = map(hslChannels, ([degrees, saturation, lightness, alpha]) => {
  const light = clamp(lightness / 100, 0, 1);
  const reach = clamp(saturation / 100, 0, 1) * Math.min(light, 1 - light);
  const channel = (start: number): number => {
    const hour = modulo(start + degrees / 30, 12);
    return byte(255 * (light - reach * clamp(Math.min(hour - 3, 9 - hour), -1, 1)));
  };
  return { r: channel(0), g: channel(8), b: channel(4), alpha };
});

const cmyk = map(or(modernChannels(4, 1), list(alphaValue)), (values) => {
  const [c, m, y, k, alpha] = values.map((value) => clamp(value, 0, 1));
  return values.length === 4 || values.length === 5 ? cmykColor(c, m, y, k, alpha) : undefined;
});

const ownFunction = calls<Color>({
  rgb,
  rgba: rgb,
  hsl,
  hsla: hsl,
  'device-cmyk': cmyk,
  cmyk,
  // Paper is light.
  'light-dark': map(sequence(color, after(',', color)), ([light]) => light),
});

/** For each colour mixed from `currentColor`, its source text, so that it can be mixed again for another `color`. */
const recipes = new WeakMap<object, string>();

/** Writes a component for the library, which knows neither system colours nor our own functions. */
function textForLibrary(component: Component, input: ValueReader): string {
  const { kind, name, value, children } = component;
  const isOwn = kind === 'ident' ? name !== 'currentcolor' : kind === 'function' && /^light-dark$|cmyk$/.test(name);
  const own = isOwn ? input.within([component], color) : undefined;
  if (own) return colorText(own);
  if (kind === 'ident') return name;
  if (isOwn) return '?';
  if (kind === 'hash') return `#${value}`;
  if (kind === 'function' || kind === '(')
    return `${name}(${children.map((child) => textForLibrary(child, input)).join(' ')})`;
  return kind === 'delim' || kind === 'number' || kind === 'percentage' || kind === 'dimension' ? value : '?';
}

function followRecipe(recipe: string, current: Color): Color | undefined {
  const mixed = convertColor(recipe.replaceAll('currentcolor', colorText(current)));
  if (!mixed) return undefined;
  const own = { ...mixed };
  recipes.set(own, recipe);
  return own;
}

function libraryColor(component: Component, input: ValueReader): Color | undefined {
  const text = textForLibrary(component, input);
  return text.includes('currentcolor') ? followRecipe(text, input.context.currentColor()) : convertColor(text);
}

export function color(input: ValueReader): Color | undefined {
  const next = input.peek();
  if (next?.kind === 'function' && !LIBRARY_FUNCTIONS.test(next.name) && next.children[0]?.name !== 'from') {
    return ownFunction(input);
  }
  input.next();
  if (next?.kind === 'hash') return hexColor(next.name);
  if (next?.kind === 'function') return libraryColor(next, input);
  if (next?.kind !== 'ident') return undefined;
  return next.name === 'currentcolor' ? input.context.currentColor() : hexColor(hexOfColorName(next.name));
}

/**
 * Gives a parent's value as a child of another colour inherits it, since `currentColor` inherits as a keyword. A use of
 * `currentColor` is found by identity: it is the same object as the parent's `color`.
 */
export function recolor<T>(value: T, from: Color, to: Color): T {
  if (value === from) return to as T;
  if (typeof value !== 'object' || value === null) return value;
  const recipe = recipes.get(value);
  if (recipe) return (followRecipe(recipe, to) as T | undefined) ?? value;
  let result: T = value;
  for (const key in value) {
    const part = recolor(value[key], from, to);
    if (part !== value[key]) result = Object.assign(Array.isArray(value) ? [] : {}, result, { [key]: part });
  }
  return result;
}
