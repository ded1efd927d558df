// CSS Fonts §2.5, with the browsers' rule that sizes which descend from `medium` are smaller in a bare `monospace`.
// https://drafts.csswg.org/css-fonts-4/#font-size-prop
import { keywordMap, map, or } from '../values/combinators.js';
import { nonNegativeFontRelativeLength } from '../values/numeric.js';
import type { Parser, ValueContext } from '../values/reader.js';
import type { SpecifiedFontSize, StyleRecord } from './style-record.js';

const KEYWORD_SIZES = [9, 10, 13, 16, 18, 24, 32, 48];
const MONOSPACE_SIZES = [9, 10, 12, 13, 16, 20, 26, 39];
const QUIRKS_MONOSPACE_SIZES = [9, 9, 10, 13, 16, 20, 26, 40];
const MONOSPACE_RATIO = 13 / 16;
const STEP = 1.2;
const LARGEST = 10_000;

export const MEDIUM: SpecifiedFontSize = { pixels: 16, basis: 3 };

const sizeKeyword = map(
  keywordMap({
    'xx-small': 0,
    'x-small': 1,
    small: 2,
    medium: 3,
    large: 4,
    'x-large': 5,
    'xx-large': 6,
    'xxx-large': 7,
    '-webkit-xxx-large': 7,
  }),
  (basis): SpecifiedFontSize => ({ pixels: KEYWORD_SIZES[basis], basis }),
);

function relativeToParent(pixels: number, context: ValueContext): SpecifiedFontSize {
  const parent = context.parent() as StyleRecord | undefined;
  return { pixels, basis: parent?.specifiedFontSize.basis === 'absolute' ? 'absolute' : 'relative' };
}

const relativeKeyword = map(keywordMap({ larger: STEP, smaller: 1 / STEP, math: 1 }), (factor, { context }) =>
  relativeToParent(context.pixelsPer('em') * factor, context),
);

const sizeLength: Parser<SpecifiedFontSize> = (input) => {
  const first = input.next();
  const pixels = first && input.within([first], nonNegativeFontRelativeLength);
  if (!first || pixels === undefined) return undefined;
  const relative = first.kind !== 'function' && /^(?:%|em|ex|ch|cap|ic|lh)$/.test(first.name);
  return relative ? relativeToParent(pixels, input.context) : { pixels, basis: 'absolute' };
};

export const fontSize = or(sizeLength, sizeKeyword, relativeKeyword);

function isBareMonospace({ fontFamily }: StyleRecord): boolean {
  return fontFamily.length === 1 && fontFamily[0] === 'monospace';
}

/** Sets `fontSize`, once the family is known. */
export function resolveFontSize(style: StyleRecord, parent: StyleRecord, quirks: boolean): void {
  const { pixels, basis } = style.specifiedFontSize;
  const monospace = isBareMonospace(style);
  if (typeof basis === 'number') {
    const monospaceSizes = quirks ? QUIRKS_MONOSPACE_SIZES : MONOSPACE_SIZES;
    style.fontSize = (monospace ? monospaceSizes : KEYWORD_SIZES)[basis];
  } else if (basis === 'relative' && monospace !== isBareMonospace(parent)) {
    style.fontSize = Math.min(monospace ? pixels * MONOSPACE_RATIO : pixels / MONOSPACE_RATIO, LARGEST);
    style.specifiedFontSize = { pixels: style.fontSize, basis };
  } else {
    style.fontSize = Math.min(pixels, LARGEST);
  }
}
