// Font properties.
// https://drafts.csswg.org/css-fonts-4/#basic-font-props
import {
  anyOrder,
  customIdent,
  keyword,
  keywordMap,
  list,
  map,
  optional,
  or,
  repeated,
  sequence,
  string,
} from '../../values/combinators.js';
import {
  angle,
  fontRelativeLength,
  integerFrom,
  nonNegativePercentage,
  number,
  numberBetween,
} from '../../values/numeric.js';
import type { Parser } from '../../values/reader.js';
import { type Definition, type Definitions, inherited } from '../definition.js';
import { fontSize, MEDIUM } from '../font-size.js';
import type { FontFeatures } from '../style-record.js';

const GENERIC_FAMILIES = ['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui'];

const unquotedFamily = or(
  keyword(...GENERIC_FAMILIES),
  map(repeated(customIdent()), (words) => words.join(' ')),
);
const fontFamily = list(map(or(string, unquotedFamily), (family) => family.toLowerCase()));

/** `bolder` and `lighter`, which depend on the parent's weight (CSS Fonts §2.2.1). */
const relativeWeight = map(keyword('bolder', 'lighter'), (change, { context }) => {
  const weight = context.parent()?.fontWeight ?? 400;
  if (change === 'bolder') return weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900);
  return weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700;
});

const oblique = map(sequence(keyword('oblique'), optional(angle, 14)), ([style, degrees]) => {
  if (Math.abs(degrees) > 90) return undefined;
  return degrees === 0 ? 'normal' : style;
});

export const STRETCHES = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

export const stretchKeyword = keywordMap<number>(STRETCHES);

export const NO_FEATURES: FontFeatures = {};
const normalFeatures = keywordMap({ normal: NO_FEATURES });

/** Keywords that exclude one another, each with the OpenType tags that it turns on, or off with a `-`. */
function features(tags: Readonly<Record<string, string>>): Parser<FontFeatures> {
  return map(keywordMap(tags), (text) =>
    Object.fromEntries(text.split(' ').map((tag) => (tag[0] === '-' ? [tag.slice(1), 0] : [tag, 1]))),
  );
}

/** The groups of keywords of each `font-variant-*` longhand. */
export const VARIANT_GROUPS = {
  'font-variant-ligatures': [
    features({ 'common-ligatures': 'liga clig', 'no-common-ligatures': '-liga -clig' }),
    features({ 'discretionary-ligatures': 'dlig', 'no-discretionary-ligatures': '-dlig' }),
    features({ 'historical-ligatures': 'hlig', 'no-historical-ligatures': '-hlig' }),
    features({ contextual: 'calt', 'no-contextual': '-calt' }),
  ],
  'font-variant-caps': [
    features({
      'small-caps': 'smcp',
      'all-small-caps': 'smcp c2sc',
      'petite-caps': 'pcap',
      'all-petite-caps': 'pcap c2pc',
      unicase: 'unic',
      'titling-caps': 'titl',
    }),
  ],
  'font-variant-numeric': [
    features({ 'lining-nums': 'lnum', 'oldstyle-nums': 'onum' }),
    features({ 'proportional-nums': 'pnum', 'tabular-nums': 'tnum' }),
    features({ 'diagonal-fractions': 'frac', 'stacked-fractions': 'afrc' }),
    features({ ordinal: 'ordn' }),
    features({ 'slashed-zero': 'zero' }),
  ],
  'font-variant-east-asian': [
    features({ jis78: 'jp78', jis83: 'jp83', jis90: 'jp90', jis04: 'jp04', simplified: 'smpl', traditional: 'trad' }),
    features({ 'full-width': 'fwid', 'proportional-width': 'pwid' }),
    features({ ruby: 'ruby' }),
  ],
  'font-variant-position': [features({ sub: 'subs', super: 'sups' })],
};

function variant(name: keyof typeof VARIANT_GROUPS, ...others: Parser<FontFeatures>[]): Definition<FontFeatures> {
  const groups = map(anyOrder(...VARIANT_GROUPS[name]), (parts): FontFeatures => Object.assign({}, ...parts));
  return inherited(or(normalFeatures, groups, ...others), NO_FEATURES);
}

function tagSettings(value: Parser<number>): Definition<FontFeatures> {
  const tag = map(string, (text) => (/^[ -~]{4}$/.test(text) ? text : undefined));
  const settings = map(list(sequence(tag, value)), (entries): FontFeatures => Object.fromEntries(entries));
  return inherited(or(normalFeatures, settings), NO_FEATURES);
}

const spacing = inherited(or(fontRelativeLength, keywordMap({ normal: 0 })), 0);

export const FONT = {
  fontFamily: inherited(fontFamily, ['serif']),
  specifiedFontSize: inherited(fontSize, MEDIUM, 'font-size'),
  fontWeight: inherited(or(keywordMap({ normal: 400, bold: 700 }), numberBetween(1, 1000), relativeWeight), 400),
  fontStyle: inherited(or(keyword('normal', 'italic'), oblique), 'normal'),
  fontStretch: inherited(or(stretchKeyword, nonNegativePercentage), 100),
  fontKerning: inherited(
    keywordMap<FontFeatures>({ auto: NO_FEATURES, normal: NO_FEATURES, none: { kern: 0 } }),
    NO_FEATURES,
  ),
  fontVariantLigatures: variant('font-variant-ligatures', features({ none: '-liga -clig -dlig -hlig -calt' })),
  fontVariantCaps: variant('font-variant-caps'),
  fontVariantNumeric: variant('font-variant-numeric'),
  fontVariantEastAsian: variant('font-variant-east-asian'),
  fontVariantPosition: variant('font-variant-position'),
  fontFeatureSettings: tagSettings(optional(or(integerFrom(0), keywordMap({ on: 1, off: 0 })), 1)),
  fontVariationSettings: tagSettings(number),
  letterSpacing: spacing,
  wordSpacing: spacing,
  lang: inherited(string, '', '-scampi-lang'),
} satisfies Definitions;
