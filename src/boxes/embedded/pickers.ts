// The inputs that open a picker on a screen: dates and times, colours and files.
// https://html.spec.whatwg.org/multipage/rendering.html#the-input-element-as-domain-specific-widgets
import { anonymousStyle, deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { parseDeclaration } from '../../css/properties/declaration.js';
import type { ElementStyles } from '../../css/styled-document.js';
import { BLACK, type Color } from '../../graphics/color.js';
import { hasAttribute } from '../../html/attribute-values.js';
import { attribute, type Element } from '../../html/element.js';
import type { Box } from '../box.js';
import { enclosed, inlineBox, type RawItem, replacedBox, type Source, text } from '../content.js';
import { blockWith, centredRow, digitsWide, FULL, ONE_LINE, partOf, textBlock, UNSEEN } from './control-parts.js';
import { calendarPicture, clockPicture, swatchPicture } from './control-pictures.js';
import { type DateParts, NARROW_SPACE, writeDate } from './date-fields.js';
import { buttonStyle } from './form-containers.js';

const FILE_INPUT_DIGITS = 34;

export function dateBox(input: Element, type: string, source: Source, parts: ElementStyles['parts']): Box {
  const { shown, widest } = writeDate(input, type);
  const value = blockWith(partOf(source, { flexGrow: 1, minWidth: 0 }), [
    dateLine(partOf(source, ONE_LINE), shown),
    dateLine(partOf(source, { ...ONE_LINE, ...UNSEEN }), widest),
  ]);
  const indicator = parts?.get('-webkit-calendar-picker-indicator');
  if (indicator?.display === 'none') return centredRow(source, [value]);
  const { fontSize, visibility } = source.style;
  const isLocked = hasAttribute(input, 'readonly') || hasAttribute(input, 'disabled');
  const size = type === 'time' ? 1.05 * fontSize + 6 : fontSize + 4;
  const icon = partOf(source, {
    width: size,
    height: size,
    flexShrink: 0,
    marginLeft: type === 'time' ? 8 : 0,
    opacity: indicator?.opacity ?? 1,
    visibility: isLocked ? 'hidden' : (indicator?.visibility ?? visibility),
  });
  return centredRow(source, [value, replacedBox(icon, type === 'time' ? clockPicture() : calendarPicture())]);
}

function dateLine(line: Source, parts: DateParts): Box {
  const inline = anonymousStyle(line.style, 'inline');
  const field = { ...line, style: deriveStyle(inline, { paddingLeft: 1, paddingRight: 1 }) };
  // Many fonts lack the narrow space, and it would not be found by a search.
  const narrow = deriveStyle(inline, { fontSize: inline.fontSize / 2 });
  const content = parts.flatMap((part, index): RawItem[] => {
    if (index % 2) return enclosed(inlineBox(field), [text(part, field.style)]);
    return part ? [part === NARROW_SPACE ? text(' ', narrow) : text(part, line.style)] : [];
  });
  return blockWith(line, content);
}

export function colorBox(input: Element, source: Source): Box {
  const parsed = parseDeclaration('color', attribute(input, 'value') ?? '', undefined);
  const declared = typeof parsed !== 'string' && parsed[0].kind === 'longhand' ? parsed[0].value : undefined;
  const swatch = partOf(source, {
    flexGrow: 1,
    alignSelf: { keyword: 'stretch', safe: false },
    marginTop: 4,
    marginRight: 2,
    marginBottom: 4,
    marginLeft: 2,
  });
  return centredRow(source, [
    replacedBox(swatch, swatchPicture({ ...((declared as Color | undefined) ?? BLACK), alpha: 1 })),
  ]);
}

/** A file input never has a value: only a user can choose a file. */
export function fileBox(input: Element, source: Source, parts: ElementStyles['parts']): Box {
  const declared = parts?.get('file-selector-button') as ComputedStyle;
  const button = { ...partOf(source, {}), style: buttonStyle(declared) };
  const label = hasAttribute(input, 'multiple') ? 'Choose Files' : 'Choose File';
  const width = digitsWide(source.style, FILE_INPUT_DIGITS);
  const line = partOf(source, {
    ...ONE_LINE,
    width,
    minWidth: FULL,
    maxWidth: FULL,
    overflowX: 'clip',
    textOverflow: 'ellipsis',
  });
  const buttons = declared.display === 'none' ? [] : [blockWith(button, [textBlock(button, label, ONE_LINE)])];
  return centredRow(source, [blockWith(line, [...buttons, text('No file chosen', line.style)])]);
}
