// Generated text that depends on the page: page numbers, cross-references and leaders.
// https://drafts.csswg.org/css-content-3/#cross-references
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ContentItem, CrossReference } from '../../css/values/types.js';
import { attribute, type Element } from '../../html/element.js';
import { percentDecoded } from '../../html/links.js';
import type { Field } from '../box.js';
import type { TextFragment } from '../content.js';

/** The placeholder text that gives a field its width in measurements that all pages share. */
const STAND_IN = '00';

/** Returns the fragment for an item of `content` that depends on the page, and undefined for any other item. */
export function fieldFragment(
  item: ContentItem,
  element: Element | undefined,
  style: ComputedStyle,
): (TextFragment & { field: Field }) | undefined {
  const fragment = (field: Field, text = STAND_IN): TextFragment & { field: Field } => ({
    kind: 'text',
    text,
    style,
    field,
  });
  switch (item.kind) {
    case 'counter':
      return item.name === 'page' || item.name === 'pages'
        ? fragment({ kind: item.name, counterStyle: item.style })
        : undefined;
    case 'target-counter':
      return fragment({
        kind: 'target',
        anchor: anchorOf(item.target, element),
        counter: item.name,
        counterStyle: item.style,
      });
    case 'string':
      return fragment({ kind: 'string', name: item.name, which: item.which });
    case 'leader':
      return fragment({ kind: 'leader' }, item.text.replaceAll(' ', '\u00a0') || '.');
    default:
      return undefined;
  }
}

/** The id that a cross-reference points to. */
export function anchorOf(target: CrossReference, element: Element | undefined): string {
  const url = 'url' in target ? target.url : ((element && attribute(element, target.attribute.toLowerCase())) ?? '');
  return percentDecoded(url.slice(url.indexOf('#') + 1));
}
