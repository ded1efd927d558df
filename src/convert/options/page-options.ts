import { sharedCache } from '../../core/caches.js';
import { type Edges, PX_PER_PT } from '../../core/geometry.js';
import { computeStyle, type StyleEnvironment } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { parseDeclaration } from '../../css/properties/declaration.js';
import { parseAbsoluteLength } from '../../css/values/absolute-length.js';
import { boolean, isRecord, optional, reject, satisfying, shape, withDefault } from './checks.js';

const BARE_NUMBER = /^(\d+(\.\d*)?|\.\d+)$/;

const paperSizes = sharedCache<string, ComputedStyle['size']>('paperSizes', (_, css) => 200 + 2 * css.length);

const OUTSIDE_A_DOCUMENT: StyleEnvironment = {
  viewport: { width: 0, height: 0 },
  rootStyle: undefined,
  quirks: false,
  registeredProperties: new Map(),
  fontUnits: ({ fontSize }) => ({ ex: fontSize / 2, ch: fontSize / 2 }),
};

/** The parts of a value that is given as a list or as CSS text, with bare numbers made points. */
function components(value: unknown): string[] {
  const parts = Array.isArray(value) ? value.map(String) : splitOutsideBrackets(String(value));
  return parts.map((part) => (BARE_NUMBER.test(part) ? `${part}pt` : part));
}

function splitOutsideBrackets(css: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of css) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    if (depth === 0 && /\s/.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.filter((part) => part !== '');
}

export function pageSize(value: unknown, name: string): ComputedStyle['size'] {
  const css = components(value).join(' ');
  const known = paperSizes.get(css);
  if (known) return known;
  const declarations = parseDeclaration('size', css, undefined);
  if (typeof declarations !== 'string') {
    const { size } = computeStyle(declarations, undefined, OUTSIDE_A_DOCUMENT);
    if (typeof size === 'string' ? size === css.toLowerCase() : size.width > 0 && size.height !== 0)
      return paperSizes.set(css, size);
  }
  return reject(name, "a paper size such as 'A4' or 'Letter', or a width and height such as '100mm 150mm'", value);
}

function lengthInPixels(value: unknown): number | undefined {
  const pixels = typeof value === 'number' ? value * PX_PER_PT : parseAbsoluteLength(components(value).join(' '));
  return pixels !== undefined && Number.isFinite(pixels) && pixels >= 0 ? pixels : undefined;
}

const side = withDefault((value, name) => lengthInPixels(value) ?? reject(name, "a length such as '2cm'", value), 0);
const sides = shape({ top: side, right: side, bottom: side, left: side });

export function margin(value: unknown, name: string): Edges {
  if (isRecord(value)) return sides(value, name);
  const lengths = components(value).map(lengthInPixels);
  if (lengths.length === 0 || lengths.length > 4 || !lengths.every((length) => length !== undefined)) {
    return reject(name, "one to four lengths such as '2cm 1cm', or a number of points", value);
  }
  const [top, right = top, bottom = top, left = right] = lengths;
  return { top, right, bottom, left };
}

export const paper = shape({ size: optional(pageSize), margin: optional(margin), fit: optional(boolean) });

export const scale = satisfying<number>(
  'a number from 0.1 to 10',
  (value) => typeof value === 'number' && value >= 0.1 && value <= 10,
);
