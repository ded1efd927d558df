import type { ElementStyles } from '../../css/styled-document.js';
import type { ContentItem } from '../../css/values/types.js';
import type { Element } from '../../html/element.js';
import type { FieldText } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { pageField } from '../paged/fields.js';
import { contentItemText, isKnownNow } from './generated-content.js';
import { shownText } from './shown-text.js';

/** A content list that may quote its element with `content()`: that of `string-set` or `bookmark-label`. */
export function quotingText(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
  items: readonly ContentItem[],
): FieldText {
  const { styled } = context;
  const spell = (item: ContentItem): FieldText => {
    if (item.kind === 'string' || item.kind.endsWith('quote')) return [];
    if (item.kind !== 'content') {
      const field = isKnownNow(context, item) ? undefined : pageField(item, element, styled.counterStyles);
      return [field ?? contentItemText(context, element, styles.style, item)];
    }
    if (item.part === 'text' || item.part === 'first-letter') return [shownText(styled, element, item.part)];
    const content = styles[item.part]?.content;
    return typeof content === 'object' ? content.filter(({ kind }) => kind !== 'content').flatMap(spell) : [];
  };
  const parts: FieldText[number][] = [];
  for (const part of items.flatMap(spell)) {
    if (typeof part === 'string' && typeof parts.at(-1) === 'string') parts[parts.length - 1] += part;
    else parts.push(part);
  }
  return parts.map((part) =>
    typeof part === 'string' ? part.replace(/[ \t\n\r]+/g, ' ').replaceAll('\u00ad', '') : part,
  );
}
