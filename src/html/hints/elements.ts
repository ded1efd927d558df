// HTML §15.3 and §15.4: the presentational attributes of each element.
// https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements
import { hasAttribute, keywordAttribute } from '../attribute-values.js';
import { attribute, type Element } from '../element.js';
import { COLOR_HINTS, FONT_HINTS } from './fonts.js';
import { quillItemHints } from './quill.js';
import { CELL_HINTS, COLUMN_HINTS, TABLE_HINTS, TABLE_PART_HINTS } from './tables.js';
import {
  alignBlocks,
  BACKGROUND_HINTS,
  colorHint,
  declare,
  type Hint,
  type Hints,
  keywordHint,
  legacyColor,
  lengthHint,
  nonNegativeInteger,
} from './values.js';

const BODY_HINTS: Hints = {
  ...BACKGROUND_HINTS,
  text: colorHint('color'),
  marginwidth: lengthHint('margin-left', 'margin-right'),
  leftmargin: lengthHint('margin-left', 'margin-right'),
  marginheight: lengthHint('margin-top', 'margin-bottom'),
  topmargin: lengthHint('margin-top', 'margin-bottom'),
};

const EMBEDDED_HINTS: Hints = {
  width: lengthHint('width'),
  height: lengthHint('height'),
  hspace: lengthHint('margin-left', 'margin-right'),
  vspace: lengthHint('margin-top', 'margin-bottom'),
  border: (value) => `border-width:${nonNegativeInteger(value) ?? 0}px;border-style:solid;`,
  align: keywordHint({
    left: 'float:left;vertical-align:top;',
    right: 'float:right;vertical-align:top;',
    top: 'vertical-align:top;',
    texttop: 'vertical-align:text-top;',
    middle: 'vertical-align:middle;',
    center: 'vertical-align:middle;',
    absmiddle: 'vertical-align:middle;',
    abscenter: 'vertical-align:middle;',
    absbottom: 'vertical-align:bottom;',
    bottom: 'vertical-align:baseline;',
  }),
};

const RULE_HINTS: Hints = {
  width: lengthHint('width'),
  align: keywordHint({ left: 'margin-left:0;margin-right:auto;', right: 'margin-left:auto;margin-right:0;' }),
  color: (value) => solidRule(legacyColor(value)),
  noshade: (_, rule) => (hasAttribute(rule, 'color') ? '' : solidRule('gray')),
  size(value) {
    const size = nonNegativeInteger(value) ?? 0;
    return size > 1 ? `height:${size - 2}px;` : 'border-bottom-width:0;';
  },
};

function solidRule(color: string | undefined): string {
  return `border-style:solid;${declare('border-color', color)}${declare('background-color', color)}`;
}

const NUMBERING_TYPES = new Map([
  ['1', 'decimal'],
  ['a', 'lower-alpha'],
  ['A', 'upper-alpha'],
  ['i', 'lower-roman'],
  ['I', 'upper-roman'],
]);

const numberingType: Hint = (value) => declare('list-style-type', NUMBERING_TYPES.get(value));
const bulletType: Hint = (value) => declare('list-style-type', /^(disc|circle|square|none)$/i.exec(value)?.[0]);

const CLEAR_BOTH = 'clear:both;';

const HINTS_BY_TAGS: Readonly<Record<string, Hints>> = {
  body: BODY_HINTS,
  'div p': { align: alignBlocks },
  table: TABLE_HINTS,
  'thead tbody tfoot tr': TABLE_PART_HINTS,
  'col colgroup': COLUMN_HINTS,
  'td th': CELL_HINTS,
  caption: { align: keywordHint({ top: 'caption-side:top;', bottom: 'caption-side:bottom;' }) },
  'img object embed video': EMBEDDED_HINTS,
  iframe: {
    ...EMBEDDED_HINTS,
    border: undefined,
    frameborder: keywordHint({ 0: 'border-width:0;', no: 'border-width:0;' }),
  },
  hr: RULE_HINTS,
  br: { clear: keywordHint({ left: 'clear:left;', right: 'clear:right;', all: CLEAR_BOTH, both: CLEAR_BOTH }) },
  ol: { type: numberingType },
  ul: { type: bulletType },
  li: { type: (...args) => numberingType(...args) || bulletType(...args), 'data-list': (_, li) => quillItemHints(li) },
  pre: { wrap: () => 'white-space:pre-wrap;' },
  textarea: { wrap: keywordHint({ off: 'white-space:pre;' }) },
  a: { href: (_, __, { root }) => declare('color', legacyColor(bodyAttribute(root, 'link'))) },
  font: FONT_HINTS,
  color: COLOR_HINTS,
  'input select button': {},
};

function bodyAttribute(root: Element, name: string): string {
  const body = root.children.findLast((child) => typeof child !== 'string');
  return (body && attribute(body, name)) ?? '';
}

const HINTS_BY_TAG = new Map(
  Object.entries(HINTS_BY_TAGS).flatMap(([tags, hints]) => tags.split(' ').map((tag) => [tag, hints] as const)),
);

const OTHER_HINTS: Hints = {
  align: keywordHint({
    left: 'text-align:left;',
    right: 'text-align:right;',
    center: 'text-align:center;',
    middle: 'text-align:center;',
    justify: 'text-align:justify;',
  }),
};

export function hintsOf(element: Element): Hints {
  if (element.tag === 'input' && keywordAttribute(element, 'type') === 'image') return EMBEDDED_HINTS;
  return HINTS_BY_TAG.get(element.tag) ?? OTHER_HINTS;
}
