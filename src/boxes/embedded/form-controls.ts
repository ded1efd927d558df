// HTML §15.5: form controls print their values, at the sizes that Chromium gives them.
// https://html.spec.whatwg.org/multipage/rendering.html#widgets
import { clamp } from '../../core/geometry.js';
import { anonymousStyle, deriveStyle, INITIAL_STYLE } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { hasAttribute, integerAttribute, keywordAttribute, numberAttribute } from '../../html/attribute-values.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import { blockChildren } from '../block-container.js';
import type { Box } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { anonymous, blockBox, isInlineLevel, replacedBox, type Source, text, ZERO_WIDTH_SPACE } from '../content.js';
import { atomicStyle, pictureBox } from './atomic.js';
import { nativeLook } from './bevels.js';
import { ACCENT, arrowPicture, barPicture, METER_GREEN, togglePicture } from './control-pictures.js';
import { estimatedLineHeight, shrunkWidth } from './form-containers.js';
import { blankPicture } from './shapes.js';

const FULL = { percent: 100, px: 0 };
const CENTER = { keyword: 'center', safe: false } as const;
const ONE_LINE = { whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;
const UNSEEN = { visibility: 'hidden', height: 0, overflowX: 'hidden', overflowY: 'hidden' } as const;
const OPTIONS_MEASURED = 5;
const SCROLLBAR_WIDTH = 15;
const DATE_WIDTH_EMS = 8.75;

const BUTTON_LABELS = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['button', ''],
]);

/**
 * The width of `count` average characters, and what the widest adds to an input. Fonts are not loaded yet, so these
 * are the figures of the three default families.
 */
function charactersWide({ fontFamily, fontSize }: ComputedStyle, count: number): { average: number; extra: number } {
  const names = fontFamily.join();
  const isSerif = !names.includes('sans') && /serif|times/.test(names);
  const [average, extra] = /mono|courier/.test(names) ? [0.6, 0.6] : isSerif ? [0.5, 0] : [0.583, 2.67];
  const width = Math.max(average * fontSize, Math.round(average * fontSize));
  return { average: Math.ceil(count * width), extra: Math.round(extra * fontSize) };
}

function positiveAttribute(element: Element, name: string, otherwise: number): number {
  const value = integerAttribute(element, name) ?? 0;
  return value > 0 ? value : otherwise;
}

/** A block of text inside a control. An empty one keeps its line. */
function textBlock(control: Source, value: string, changes: Partial<ComputedStyle>, parent = control.style): Box {
  const block = { ...anonymous(control, 'block'), style: deriveStyle(anonymousStyle(parent, 'block'), changes) };
  return blockBox(block, blockChildren(block, [text(value || ZERO_WIDTH_SPACE, block.style)]));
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

/** A row whose parts are centred in the control's height. As a block it still takes only the width that it needs. */
function centredRow({ style, origin, treeOrder, semantics }: Source, children: readonly Box[]): Box {
  const isInline = isInlineLevel(atomicStyle(style));
  const rowStyle = deriveStyle(nativeLook(style), {
    display: isInline ? 'inline-flex' : 'flex',
    flexDirection: 'row',
    flexWrap: 'nowrap',
    alignItems: CENTER,
    columnGap: 'normal',
    width: shrunkWidth(style),
  });
  return { kind: 'flex', style: rowStyle, origin, treeOrder, semantics, children };
}

export function inputBox(context: BuildContext, input: Element, source: Source): Box {
  const type = keywordAttribute(input, 'type');
  const { style } = source;
  if (type === 'checkbox' || type === 'radio') return toggleBox(type, hasAttribute(input, 'checked'), source);
  if (type === 'range') return pictureBox(source, barPicture(shareOf(input, 100, 0.5), ACCENT, true));
  const value = attribute(input, 'value');
  const label = type === 'file' ? 'No file chosen' : BUTTON_LABELS.get(type);
  if (label !== undefined) return centredRow(source, [textBlock(source, value ?? label, { ...ONE_LINE, flexGrow: 1 })]);

  const line = value?.replace(/[\r\n]/g, '') ?? '';
  const shown = type === 'password' ? '•'.repeat([...line].length) : line;
  const { average, extra } = charactersWide(style, positiveAttribute(input, 'size', 20));
  const width = type === 'date' ? DATE_WIDTH_EMS * style.fontSize : average + extra;
  return centredRow(source, [valueBlock(context, input, source, shown, { ...ONE_LINE, width })]);
}

/** With `appearance: none` the author's sheet draws it. Otherwise it has no border, padding or background. */
function toggleBox(type: 'checkbox' | 'radio', checked: boolean, source: Source): Box {
  if (source.style.appearance === 'none') return pictureBox(source, blankPicture(0, 0));
  const style = deriveStyle(source.style, {
    backgroundColor: INITIAL_STYLE.backgroundColor,
    borderTopWidth: 0,
    borderRightWidth: 0,
    borderBottomWidth: 0,
    borderLeftWidth: 0,
    paddingTop: 0,
    paddingRight: 0,
    paddingBottom: 0,
    paddingLeft: 0,
    objectFit: 'contain',
  });
  return pictureBox({ ...source, style }, { ...togglePicture(type, checked), ratio: 1 });
}

/** Where a browser would scroll, the box grows: on paper, what is scrolled away is lost. */
export function textareaBox(context: BuildContext, textarea: Element, source: Source): Box {
  const { style } = source;
  const width = charactersWide(style, positiveAttribute(textarea, 'cols', 20)).average + SCROLLBAR_WIDTH;
  const minHeight = style.height === 'auto' ? positiveAttribute(textarea, 'rows', 2) * estimatedLineHeight(style) : 0;
  const content = valueBlock(context, textarea, source, textContent(textarea), { width, minHeight });
  const grown = deriveStyle(atomicStyle(style), {
    width: shrunkWidth(style),
    ...(typeof style.height === 'number' && { height: 'auto', minHeight: style.height }),
  });
  return blockBox({ ...source, style: grown }, [content]);
}

function optionsOf(parent: Element): Element[] {
  return parent.children.flatMap((child) => {
    if (typeof child === 'string') return [];
    return child.tag === 'option' ? [child] : optionsOf(child);
  });
}

function labelOf(option: Element): string {
  return (
    attribute(option, 'label') ||
    textContent(option)
      .replace(/[ \t\n\r\f]+/g, ' ')
      .trim()
  );
}

export function selectBox(select: Element, source: Source): Box {
  const options = optionsOf(select);
  const isSelected = (option: Element): boolean => hasAttribute(option, 'selected');
  if (hasAttribute(select, 'multiple') || positiveAttribute(select, 'size', 1) > 1) {
    const rows = options.map((option) => {
      const look = isSelected(option) ? { backgroundColor: { r: 206, g: 206, b: 206, alpha: 1 } } : {};
      return textBlock(source, labelOf(option), { ...look, paddingLeft: 2, paddingRight: 2, paddingBottom: 1 });
    });
    return blockBox({ ...source, style: atomicStyle(source.style) }, rows);
  }
  const chosen = options.findLast(isSelected) ?? options.find((option) => !hasAttribute(option, 'disabled'));
  const hasArrow = source.style.appearance === 'auto';
  const padding = hasArrow ? { paddingTop: 1, paddingBottom: 1, paddingLeft: 4 } : {};
  // The longest options are added invisibly, so that they set the list's width.
  const longest = options
    .map(labelOf)
    .sort((a, b) => b.length - a.length)
    .slice(0, OPTIONS_MEASURED);
  const label = blockBox(
    {
      ...anonymous(source, 'block'),
      style: deriveStyle(anonymousStyle(source.style, 'block'), { ...padding, flexGrow: 1, minWidth: 0 }),
    },
    [
      textBlock(source, chosen ? labelOf(chosen) : '', ONE_LINE),
      ...longest.map((option) => textBlock(source, option, { ...ONE_LINE, ...UNSEEN })),
    ],
  );
  const arrow = replacedBox(anonymous(source, 'block'), arrowPicture(source.style.color));
  return centredRow(source, hasArrow ? [label, arrow] : [label]);
}

/** A `<progress>` or a `<meter>`. */
export function gaugeBox(element: Element, source: Source): Box {
  return pictureBox(source, barPicture(shareOf(element, 1, 0), element.tag === 'meter' ? METER_GREEN : ACCENT, false));
}

/** Where the `value` attribute lies between `min` and `max`, from 0 to 1. */
function shareOf(element: Element, defaultMax: number, defaultShare: number): number {
  const value = numberAttribute(element, 'value');
  const min = numberAttribute(element, 'min') ?? 0;
  const max = numberAttribute(element, 'max') ?? defaultMax;
  return value === undefined || max <= min ? defaultShare : clamp((value - min) / (max - min), 0, 1);
}
