// Bulleted and numbered lists: text that flows at an indent, with each marker hung before its first line.
import { formatMarker, isBullet } from '../../boxes/generated/counter-styles.js';
import * as is from '../../convert/options/checks.js';
import { largestOf } from '../../core/numbers.js';
import type { StructureElement } from '../../graphics/structure.js';
import type { DocumentState } from '../state.js';
import { integer, length, optionsOf } from '../values.js';
import { fragmentsOf } from './markup.js';
import { flowText, textOnBaseline, widthOf } from './place-text.js';
import { TEXT_CHECKS, type TextContent, type TextOptions } from './text-options.js';

/** A list among the items is nested in the item before it. */
export type ListItem = TextContent | readonly ListItem[];
export type ListType = keyof typeof COUNTER_STYLES;

export interface ListOptions extends TextOptions {
  /** The kind of marker, or one for each level, the last serving all deeper ones. */
  readonly type?: ListType | readonly ListType[];
  /** The text of a bullet, or one for each level. */
  readonly bullet?: string | readonly string[];
  /** The first item's number. */
  readonly start?: number;
  /** How far each level's text stands in: by default, enough for its widest marker. */
  readonly indent?: number;
  /** Extra space between items. */
  readonly spacing?: number;
}

const COUNTER_STYLES = {
  bullet: 'disc',
  number: 'decimal',
  lowerAlpha: 'lower-alpha',
  upperAlpha: 'upper-alpha',
  lowerRoman: 'lower-roman',
  upperRoman: 'upper-roman',
};
const BULLETS = ['•', '–', '·'];
/** In ems. */
const [MARKER_GAP, LEAST_INDENT] = [0.5, 1.5];

const listOptions = optionsOf(
  {
    ...TEXT_CHECKS,
    type: is.listOf(is.oneOf(...(Object.keys(COUNTER_STYLES) as ListType[]))),
    bullet: is.listOf(is.text),
    start: integer,
    indent: length,
    spacing: length,
  },
  { numbered: 'type', ordered: 'type', marker: 'bullet' },
);

export function list(state: DocumentState, items: readonly ListItem[], given: ListOptions | undefined): void {
  const { type = [], bullet = BULLETS, start = 1, indent: step, spacing = 0, ...options } = listOptions(given, '');
  const size = options.size ?? state.text.size;
  let isFirst = true;

  const markerOf = (level: number, index: number): string => {
    const style = COUNTER_STYLES[type[level] ?? type.at(-1) ?? 'bullet'];
    if (isBullet(style)) return bullet[level] ?? bullet.at(-1) ?? '';
    return formatMarker(index + (level === 0 ? start : 1), style).trim();
  };

  const drawItem = (item: TextContent, marker: string, parent?: StructureElement): StructureElement | undefined => {
    const entry = state.structure.element('LI', { parent });
    const [label, body] = [
      state.structure.element('Lbl', { parent: entry }),
      state.structure.element('LBody', { parent: entry }),
    ];
    if (!isFirst) state.y -= spacing;
    isFirst = false;
    flowText(state, fragmentsOf(state, item === '' ? ' ' : item, options), options, body, (baseline) => {
      const isLeft = (options.direction ?? state.text.direction) === 'ltr';
      const { leftSide, width } = state.bounds;
      const x = isLeft ? leftSide - MARKER_GAP * size : leftSide + width + MARKER_GAP * size;
      textOnBaseline(state, [{ text: marker }], [x, baseline], options, label, isLeft);
    });
    return body;
  };

  const drawLevel = (entries: readonly ListItem[], level: number, parent?: StructureElement): void => {
    const element = state.structure.element('L', { parent });
    const markers = entries.filter((entry) => !Array.isArray(entry)).map((_, index) => markerOf(level, index));
    const widest = largestOf([...new Set(markers)], (text) => widthOf(state, [{ text }], options));
    const depth = step ?? Math.max(LEAST_INDENT * size, widest + MARKER_GAP * size);
    const [left, right] = (options.direction ?? state.text.direction) === 'ltr' ? [depth, 0] : [0, depth];
    let [count, body] = [0, element];
    state.bounds.indent(left, right, () => {
      for (const entry of entries) {
        if (Array.isArray(entry)) drawLevel(entry, level + 1, body);
        else body = drawItem(entry as TextContent, markers[count++], element);
      }
    });
  };

  if (!Array.isArray(items)) is.reject('items', 'a list', items);
  drawLevel(items, 0);
}
