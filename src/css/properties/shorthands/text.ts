// The shorthands of fonts, text and lists.
// https://drafts.csswg.org/css-fonts-4/#font-prop
// https://drafts.csswg.org/css-lists-3/#list-style-property
import { type Component, componentsOf } from '../../syntax/components.js';
import { after, anyOrder, keyword, map, optional, or, sequence, source } from '../../values/combinators.js';
import { image } from '../../values/image.js';
import { stretchKeyword, VARIANT_GROUPS } from '../longhands/font.js';
import { inAnyOrder, type Share, type Shorthand, type Shorthands, shareFor, spelledOut } from './shorthand.js';

const present = (share: readonly Component[]): Share => (share.length > 0 ? share : undefined);

const normal = keyword('normal');
/** `normal` may stand for any of the four, so each is read without it. */
const fontPrefix = anyOrder(
  normal,
  normal,
  normal,
  normal,
  shareFor('font-style'),
  source(keyword('small-caps')),
  shareFor('font-weight'),
  source(stretchKeyword),
);

const fontValues = map(
  sequence(
    optional(fontPrefix, []),
    shareFor('font-size'),
    optional(after('/', shareFor('line-height')), []),
    shareFor('font-family'),
  ),
  ([prefix, size, lineHeight, family]): Share[] => {
    const [, , , , style, variant, weight, stretch] = prefix as readonly Share[];
    return [family, size, present(lineHeight), style, variant, weight, stretch];
  },
);

const systemFont = or(
  map(keyword('caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar'), () => ['system-ui', '16px']),
  map(keyword('-webkit-control', '-webkit-small-control', '-webkit-mini-control'), () => ['system-ui', '10pt']),
);

const font: Shorthand = {
  parts: [
    'font-family',
    'font-size',
    'line-height',
    'font-style',
    'font-variant',
    'font-weight',
    'font-stretch',
    'font-kerning',
    'font-feature-settings',
    'font-variation-settings',
  ],
  split: or(
    fontValues,
    map(systemFont, (values) => values.map(componentsOf)),
  ),
};

const VARIANTS = Object.values(VARIANT_GROUPS);

/** The keywords of different longhands may come between one another. */
const variantKeywords = map(anyOrder(...VARIANTS.flat().map(source)), (shares) =>
  VARIANTS.map((groups) => present(shares.splice(0, groups.length).flatMap((share) => share ?? []))),
);

const fontVariant: Shorthand = {
  parts: Object.keys(VARIANT_GROUPS),
  split: or(spelledOut({ normal: 'normal', none: 'none' }), variantKeywords),
};

const whiteSpaceParts = inAnyOrder('white-space-collapse', 'text-wrap-mode');
const whiteSpaceKeyword = spelledOut({
  normal: 'collapse',
  pre: 'preserve,nowrap',
  'pre-wrap': 'preserve',
  'pre-line': 'preserve-breaks',
});

const none = source(keyword('none'));

/** A `none` goes to whichever of the image and the type is not given. */
const listStyle = map(
  anyOrder(none, none, shareFor('list-style-position'), source(image), shareFor('list-style-type')),
  ([firstNone, secondNone, position, image, type]) =>
    [firstNone, secondNone, image, type].filter(Boolean).length > 2 ? undefined : [position, image, type ?? firstNone],
);

const textBoxParts = inAnyOrder('text-box-trim', 'text-box-edge');
const textBox = or(
  spelledOut({ normal: 'none' }),
  map(textBoxParts.split, ([trim = componentsOf('trim-both'), edge]) => [trim, edge]),
);

export const TEXT_SHORTHANDS: Shorthands = {
  font,
  'font-variant': fontVariant,
  'text-decoration': inAnyOrder(
    'text-decoration-line',
    'text-decoration-style',
    'text-decoration-color',
    'text-decoration-thickness',
  ),
  'text-emphasis': inAnyOrder('text-emphasis-style', 'text-emphasis-color'),
  'white-space': { parts: whiteSpaceParts.parts, split: or(whiteSpaceKeyword, whiteSpaceParts.split) },
  'text-box': { parts: textBoxParts.parts, split: textBox },
  'text-wrap': inAnyOrder('text-wrap-mode', 'text-wrap-style'),
  'list-style': { parts: ['list-style-position', 'list-style-image', 'list-style-type'], split: listStyle },
};
