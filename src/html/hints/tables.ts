// HTML §15.3.8, with Chromium's reading of `border`, `frame` and `rules`.
// https://html.spec.whatwg.org/multipage/rendering.html#tables-2
import { hasAttribute, keywordAttribute } from '../attribute-values.js';
import { attribute, type Element } from '../element.js';
import {
  alignBlocks,
  BACKGROUND_HINTS,
  colorHint,
  declare,
  type Hints,
  keywordHint,
  lengthHint,
  nonNegativeInteger,
  nonZeroLengthHint,
} from './values.js';

const FRAME_STYLES = new Map([
  ['void', 'hidden'],
  ['above', 'solid hidden hidden'],
  ['below', 'hidden hidden solid'],
  ['hsides', 'solid hidden'],
  ['lhs', 'hidden hidden hidden solid'],
  ['rhs', 'hidden solid hidden hidden'],
  ['vsides', 'hidden solid'],
  ['box', 'solid'],
  ['border', 'solid'],
]);

/** The style of the cells' borders for each value of `rules`. */
const RULE_STYLES = new Map([
  ['none', undefined],
  ['groups', undefined],
  ['rows', 'solid none'],
  ['cols', 'none solid'],
  ['all', 'solid'],
]);

export const TABLE_HINTS: Hints = {
  ...BACKGROUND_HINTS,
  width: nonZeroLengthHint('width'),
  height: lengthHint('height'),
  hspace: lengthHint('margin-left', 'margin-right'),
  vspace: lengthHint('margin-top', 'margin-bottom'),
  align: keywordHint({ left: 'float:left;', right: 'float:right;', center: 'margin-left:auto;margin-right:auto;' }),
  bordercolor: colorHint('border-color'),
  cellspacing: (value) => declare('border-spacing', pixels(value)),
  border: (_, table) => outerBorder(table),
  frame: (_, table) => outerBorder(table),
  rules: (_, table) => (hasRules(table) ? `border-collapse:collapse;${outerBorder(table)}` : ''),
};

export const TABLE_PART_HINTS: Hints = {
  ...BACKGROUND_HINTS,
  align: alignBlocks,
  height: nonZeroLengthHint('height'),
  valign: keywordHint({
    top: 'vertical-align:top;',
    middle: 'vertical-align:middle;',
    bottom: 'vertical-align:bottom;',
    baseline: 'vertical-align:baseline;',
  }),
};

export const COLUMN_HINTS: Hints = { ...TABLE_PART_HINTS, width: nonZeroLengthHint('width') };

export const CELL_HINTS: Hints = {
  ...COLUMN_HINTS,
  nowrap: () => 'white-space:nowrap;',
};

function pixels(value: string | undefined): string | undefined {
  const number = nonNegativeInteger(value ?? '');
  return number === undefined ? undefined : `${number}px`;
}

function borderWidth(table: Element): number | undefined {
  const value = attribute(table, 'border');
  return value === undefined ? undefined : (nonNegativeInteger(value) ?? 1);
}

function hasRules(table: Element): boolean {
  return RULE_STYLES.has(keywordAttribute(table, 'rules'));
}

function outerBorder(table: Element): string {
  const width = borderWidth(table);
  const frame = FRAME_STYLES.get(keywordAttribute(table, 'frame'));
  if (frame) return `border-width:${width ?? 1}px;border-style:${frame};`;
  if (width) return `border-width:${width}px;border-style:${hasAttribute(table, 'bordercolor') ? 'solid' : 'outset'};`;
  return (width === 0 ? 'border-width:0;' : '') + (hasRules(table) ? 'border-style:hidden;' : '');
}

const cellHintsByTable = new WeakMap<Element, string>();

/** What the attributes of its table give to a cell. */
export function hintsFromTable(cell: Element): string {
  const table = cell.parent?.parent?.parent;
  if (table?.tag !== 'table' || table.attributes.length === 0) return '';
  let hints = cellHintsByTable.get(table);
  if (hints === undefined) {
    hints = declare('padding', pixels(attribute(table, 'cellpadding'))) + cellBorder(table);
    cellHintsByTable.set(table, hints);
  }
  return hints;
}

function cellBorder(table: Element): string {
  const plain = borderWidth(table) ? (hasAttribute(table, 'bordercolor') ? 'solid' : 'inset') : undefined;
  const style = hasRules(table) ? RULE_STYLES.get(keywordAttribute(table, 'rules')) : plain;
  return style ? `border-width:1px;border-style:${style};border-color:inherit;` : '';
}

/** What `rules="groups"` gives to a row group or a column group. */
export function groupRules({ tag, parent }: Element): string {
  if (!parent || keywordAttribute(parent, 'rules') !== 'groups') return '';
  return `border-width:1px;border-style:${RULE_STYLES.get(tag === 'colgroup' ? 'cols' : 'rows')};`;
}
