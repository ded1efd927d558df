// HTML §15.5: form controls print their values, at the sizes that Chromium gives them.
// https://html.spec.whatwg.org/multipage/rendering.html#widgets
import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { hasAttribute, integerAttribute, keywordAttribute, numberAttribute } from '../../html/attribute-values.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import type { Box } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { anonymous, blockBox, replacedBox, type Source } from '../content.js';
import { atomicStyle } from './atomic.js';
import {
  centredRow,
  charactersWide,
  compressible,
  FULL,
  fieldWidth,
  ONE_LINE,
  partOf,
  textBlock,
  UNSEEN,
} from './control-parts.js';
import { arrowPicture } from './control-pictures.js';
import { isDateType } from './date-fields.js';
import { estimatedLineHeight, shrunkWidth } from './form-containers.js';
import { sliderBox } from './gauges.js';
import { colorBox, dateBox, fileBox } from './pickers.js';
import { isToggle, toggleBox } from './toggles.js';

const OPTIONS_MEASURED = 5;
const SCROLLBAR_WIDTH = 15;
const SPIN_BUTTON_WIDTH = 15;
const OPTION_PADDING = { paddingLeft: 2, paddingRight: 2, paddingBottom: 1 };
const SELECTED_OPTION = { backgroundColor: { r: 206, g: 206, b: 206, alpha: 1 } };

const BUTTON_LABELS = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['button', ''],
]);

function positiveAttribute(element: Element, name: string, otherwise: number): number {
  const value = integerAttribute(element, name) ?? 0;
  return value > 0 ? value : otherwise;
}

/**
 * The block that shows a control's value, or else its placeholder. `changes.width` sets the control's natural width,
 * and the block then fills whatever width the control gets.
 */
function valueBlock(
  { styled }: BuildContext,
  element: Element,
  control: Source,
  value: string,
  changes: Partial<ComputedStyle>,
): Box {
  const sized = { ...changes, minWidth: FULL, maxWidth: FULL };
  if (value) return textBlock(control, value, sized);
  const style = styled.stylesOf(element)?.placeholder;
  return textBlock(control, attribute(element, 'placeholder') ?? '', { ...sized, opacity: style?.opacity ?? 1 }, style);
}

export function inputBox(context: BuildContext, input: Element, source: Source): Box {
  const type = keywordAttribute(input, 'type');
  const parts = context.styled.stylesOf(input)?.parts;
  if (isToggle(input)) return toggleBox(input, source);
  if (type === 'range') return sliderBox(input, source);
  if (type === 'color') return colorBox(input, source);
  if (type === 'file') return compressible(fileBox(input, source, parts));
  if (isDateType(type)) return dateBox(input, type, source, parts);
  const value = attribute(input, 'value');
  const label = BUTTON_LABELS.get(type);
  if (label !== undefined) return centredRow(source, [textBlock(source, value ?? label, { ...ONE_LINE, flexGrow: 1 })]);

  const shown = shownValue(type, value?.replace(/[\r\n]/g, '') ?? '');
  const digits = type === 'number' ? digitsInRange(input) : undefined;
  const size = type === 'number' ? (digits ?? 20) : positiveAttribute(input, 'size', 20);
  const width = fieldWidth(source.style, size) + (digits ? SPIN_BUTTON_WIDTH : 0);
  return compressible(centredRow(source, [valueBlock(context, input, source, shown, { ...ONE_LINE, width })]));
}

function shownValue(type: string, value: string): string {
  if (type === 'password') return '•'.repeat([...value].length);
  return type === 'email' || type === 'url' ? value.trim() : value;
}

/** A number field with both bounds is as wide as the longest number between them. */
function digitsInRange(input: Element): number | undefined {
  const numbers = [numberAttribute(input, 'min'), numberAttribute(input, 'max'), numberAttribute(input, 'step') ?? 1];
  if (numbers.includes(undefined) || keywordAttribute(input, 'step') === 'any') return undefined;
  const longest = (part: number): number => Math.max(...numbers.map((it) => String(it).split('.')[part]?.length ?? 0));
  return longest(0) + (longest(1) > 0 ? 1 + longest(1) : 0);
}

/** Where a browser would scroll, the box grows: on paper, what is scrolled away is lost. */
export function textareaBox(context: BuildContext, textarea: Element, source: Source): Box {
  const { style } = source;
  const width = charactersWide(style, positiveAttribute(textarea, 'cols', 20)) + SCROLLBAR_WIDTH;
  const minHeight = style.height === 'auto' ? positiveAttribute(textarea, 'rows', 2) * estimatedLineHeight(style) : 0;
  const content = valueBlock(context, textarea, source, textContent(textarea), { width, minHeight });
  const grown = deriveStyle(atomicStyle(style), {
    width: shrunkWidth(style),
    ...(typeof style.height === 'number' && { height: 'auto', minHeight: style.height }),
  });
  return compressible(blockBox({ ...source, style: keptWhole(grown, source) }, [content]));
}

export function optionsOf(parent: Element): Element[] {
  return parent.children.flatMap((child) => {
    if (typeof child === 'string') return [];
    return child.tag === 'option' ? [child] : optionsOf(child);
  });
}

export function labelOf(option: Element): string {
  return attribute(option, 'label') || optionText(option);
}

export function optionText(option: Element): string {
  return textContent(option)
    .replace(/[ \t\n\r\f]+/g, ' ')
    .trim();
}

export function isSelected(option: Element): boolean {
  return hasAttribute(option, 'selected');
}

/** The rows of a list box. A group has a heading, and its options are indented. */
function listRows(parent: Element, source: Source): Box[] {
  return parent.children.flatMap((child) => {
    if (typeof child === 'string') return [];
    if (child.tag === 'option') {
      const label = parent.tag === 'optgroup' ? `\xa0\xa0\xa0\xa0${labelOf(child)}` : labelOf(child);
      return textBlock(source, label, { ...(isSelected(child) && SELECTED_OPTION), ...OPTION_PADDING });
    }
    const heading = child.tag === 'optgroup' && attribute(child, 'label');
    const rows = listRows(child, source);
    return heading ? [textBlock(source, heading, { ...OPTION_PADDING, fontWeight: 700 }), ...rows] : rows;
  });
}

export function isListBox(select: Element): boolean {
  return hasAttribute(select, 'multiple') || positiveAttribute(select, 'size', 1) > 1;
}

/** The option that a drop-down list shows. */
export function chosenOption(options: readonly Element[]): Element | undefined {
  return options.findLast(isSelected) ?? options.find((option) => !hasAttribute(option, 'disabled'));
}

/** Each part of a field that a page break cuts would show the whole of what is typed. */
function keptWhole(style: ComputedStyle, { semantics }: Source): ComputedStyle {
  return semantics?.field ? deriveStyle(style, { breakInside: 'avoid' }) : style;
}

/** With `isContained`, a drop-down list is as wide as one with no options. */
export function selectBox(select: Element, source: Source, isContained: boolean): Box {
  if (isListBox(select)) {
    return compressible(
      blockBox({ ...source, style: keptWhole(atomicStyle(source.style), source) }, listRows(select, source)),
    );
  }
  const options = optionsOf(select);
  const chosen = chosenOption(options);
  const hasArrow = source.style.appearance === 'auto';
  const padding = hasArrow ? { paddingTop: 1, paddingBottom: 1, paddingLeft: 4 } : {};
  // The longest options are added invisibly, so that they set the list's width.
  const longest = options
    .map(labelOf)
    .sort((a, b) => b.length - a.length)
    .slice(0, OPTIONS_MEASURED);
  const label = blockBox(
    partOf(source, { ...padding, flexGrow: 1, minWidth: 0, ...(isContained && { width: 0, overflowX: 'clip' }) }),
    [
      textBlock(source, chosen ? labelOf(chosen) : '', ONE_LINE),
      ...longest.map((option) => textBlock(source, option, { ...ONE_LINE, ...UNSEEN })),
    ],
  );
  const arrow = replacedBox(anonymous(source, 'block'), arrowPicture(source.style.color));
  return compressible(centredRow(source, hasArrow ? [label, arrow] : [label]));
}
