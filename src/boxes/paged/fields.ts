// Generated text that depends on the page: page numbers, cross-references and leaders.
// https://drafts.csswg.org/css-content-3/#cross-references
import type { ComputedStyle } from '../../css/computed-style.js';
import type { CounterStyleRules } from '../../css/sheets/parse-counter-style.js';
import type { ContentItem, CrossReference } from '../../css/values/types.js';
import { attribute, type Element } from '../../html/element.js';
import { percentDecoded } from '../../html/links.js';
import type { CounterFormat, Field, PageField } from '../box.js';
import type { TextFragment } from '../content.js';
import { counterText } from '../generated/authored-counters.js';

/** The placeholder text that gives a field its width in measurements that all pages share. */
const STAND_IN = '00';

/** Returns the field for an item of `content` that depends on the page, and undefined for any other item. */
export function pageField(
  item: ContentItem,
  element: Element | undefined,
  rules: CounterStyleRules,
): PageField | undefined {
  switch (item.kind) {
    case 'counter':
      return item.name === 'page' || item.name === 'pages'
        ? { kind: item.name, format: counterFormat(item, rules) }
        : undefined;
    case 'target-counter':
      return {
        kind: 'target',
        anchor: anchorOf(item.target, element),
        counter: item.name,
        format: counterFormat(item, rules),
      };
    case 'target-text':
      return { kind: 'target-text', anchor: anchorOf(item.target, element), part: item.part };
    case 'string':
      return { kind: 'string', name: item.name, which: item.which };
    default:
      return undefined;
  }
}

/** As `pageField`, but gives the fragment that stands for the field, or for a leader. */
export function fieldFragment(
  item: ContentItem,
  element: Element | undefined,
  style: ComputedStyle,
  rules: CounterStyleRules,
): (TextFragment & { field: Field }) | undefined {
  if (item.kind === 'leader') {
    return { kind: 'text', text: item.text.replaceAll(' ', '\u00a0') || '.', style, field: { kind: 'leader' } };
  }
  const field = pageField(item, element, rules);
  return field && { kind: 'text', text: STAND_IN, style, field };
}

export function counterFormat(
  { style, separator }: { readonly style: string; readonly separator?: string },
  rules: CounterStyleRules,
): CounterFormat {
  return (values) =>
    (separator === undefined ? values.slice(-1) : values)
      .map((value) => counterText(value, style, rules))
      .join(separator);
}

export function urlOf(target: CrossReference, element: Element | undefined): string {
  return 'url' in target ? target.url : ((element && attribute(element, target.attribute.toLowerCase())) ?? '');
}

/** The id that a cross-reference points to. */
export function anchorOf(target: CrossReference, element: Element | undefined): string {
  const url = urlOf(target, element);
  return percentDecoded(url.slice(url.indexOf('#') + 1));
}
