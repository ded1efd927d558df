// CSS Fonts §4: the descriptors of `@font-face`.
// https://drafts.csswg.org/css-fonts-4/#font-face-rule
import { STRETCHES } from '../properties/longhands/font.js';
import {
  type Component,
  type Components,
  keywordOf,
  parseComponents,
  sourceOf,
  splitAtCommas,
  trim,
  urlOf,
  withoutWhitespace,
} from '../syntax/components.js';
import { type DeclarationText, parseDeclarations } from '../syntax/rules.js';
import { resolveUrl } from '../values/resolve-url.js';
import type { FontFaceRule, FontFaceSource } from './font-face-rule.js';

type Range = readonly [number, number];

const WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700 }));
const WIDTHS = new Map(Object.entries(STRETCHES));

const SKIPPED = /^(?:size-adjust|(?:ascent|descent|line-gap)-override|font-(?:feature|variation)-settings)$/;

function isNeutral(name: string, value: string): boolean {
  return (
    /^normal$/i.test(value) ||
    (name === 'size-adjust' && value === '100%') ||
    /^["'](?:kern|liga)["'](?: 1| on)?$/.test(value)
  );
}

/** Returns undefined if the rule lacks a family or a source. */
export function parseFontFace(
  text: DeclarationText,
  baseUrl: string | undefined,
): Omit<FontFaceRule, 'origin'> | undefined {
  const declarations = parseDeclarations(text).reverse();
  /** The last valid declaration counts. */
  function descriptor<Value>(name: string, parse: (value: Components) => Value | undefined): Value | undefined {
    for (const declaration of declarations) {
      const value = declaration.name === name ? parse(parseComponents(declaration.value)) : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  }
  const family = descriptor('font-family', parseName)?.toLowerCase();
  const sources = descriptor('src', (value) => parseSources(value, baseUrl));
  if (family === undefined || !sources) return undefined;
  const skipped = declarations.filter(({ name, value }) => SKIPPED.test(name) && !isNeutral(name, value));
  return {
    ...(skipped.length > 0 && { skippedDescriptors: skipped.map(({ name, offset }) => ({ name, offset })).reverse() }),
    family,
    sources,
    weight: descriptor('font-weight', (value) => parseRange(value, WEIGHTS, 'number')) ?? 'auto',
    style: descriptor('font-style', parseStyle) ?? 'normal',
    stretch: descriptor('font-stretch', (value) => parseRange(value, WIDTHS, 'percentage')) ?? 'auto',
    unicodeRange: descriptor('unicode-range', parseUnicodeRanges),
  };
}

function parseName(value: Components): string | undefined {
  const words = withoutWhitespace(value);
  if (words.length === 1 && words[0].kind === 'string') return words[0].value;
  const isName = words.length > 0 && words.every((word) => word.kind === 'ident');
  return isName ? words.map((word) => word.value).join(' ') : undefined;
}

function parseSources(value: Components, baseUrl: string | undefined): FontFaceSource[] | undefined {
  const sources = splitAtCommas(value).flatMap((source) => parseSource(source, baseUrl) ?? []);
  return sources.length > 0 ? sources : undefined;
}

function parseSource([first, ...rest]: Components, baseUrl: string | undefined): FontFaceSource | undefined {
  if (keywordOf(first, 'function') === 'local') {
    const local = parseName(first.children);
    return local === undefined ? undefined : { local };
  }
  const address = urlOf(first);
  if (address === undefined) return undefined;
  const url = resolveUrl(address, baseUrl);
  const hint = rest.find((component) => keywordOf(component, 'function') === 'format');
  const format = hint && trim(hint.children)[0]?.value.toLowerCase();
  return format === undefined ? { url } : { url, format };
}

function parseRange(
  value: Components,
  keywords: ReadonlyMap<string, number>,
  kind: Component['kind'],
): Range | undefined {
  const ends = withoutWhitespace(value).map((end) =>
    end.kind === kind ? end.number : (keywords.get(keywordOf(end) ?? '') ?? Number.NaN),
  );
  const isValid = (ends.length === 1 || ends.length === 2) && ends.every((end) => end > 0 && end <= 1000);
  return isValid ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

function parseStyle([first]: Components): FontFaceRule['style'] | undefined {
  const style = keywordOf(first);
  return style === 'normal' || style === 'italic' || style === 'oblique' ? style : undefined;
}

function parseUnicodeRanges(value: Components): Range[] | undefined {
  const ranges = splitAtCommas(value).map((range): Range | undefined => {
    const match = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(sourceOf(range));
    if (!match) return undefined;
    const first = Number.parseInt(match[1].replaceAll('?', '0'), 16);
    const last = Number.parseInt(match[2] ?? match[1].replaceAll('?', 'f'), 16);
    return first <= last ? [first, last] : undefined;
  });
  return ranges.every((range) => range !== undefined) ? ranges : undefined;
}
