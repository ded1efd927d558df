// Turns the `content` property into text and images.
// https://drafts.csswg.org/css-content-3/#content-property
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ContentItem, Image } from '../../css/values/types.js';
import type { Picture } from '../../graphics/picture.js';
import { attribute, type Element } from '../../html/element.js';
import type { BuildContext } from '../build-context.js';
import { anonymous, type RawItem, replacedBox, type Source, text } from '../content.js';
import { anchorOf, fieldFragment } from '../paged/fields.js';
import { counterText } from './authored-counters.js';
import { quoteMarks } from './quotes.js';

/** CSS Generated Content §2: the text and images that a pseudo-element's `content` stands for here. */
export function generatedContent(
  context: BuildContext,
  element: Element,
  pseudoElement: Source,
  items: readonly ContentItem[],
): RawItem[] {
  const { style } = pseudoElement;
  const content: RawItem[] = [];
  for (const item of items) {
    if (item.kind === 'image') {
      const picture = pictureOfImage(context, item.image);
      if (picture) content.push(replacedBox(anonymous(pseudoElement, 'inline'), picture));
      continue;
    }
    const field = fieldFragment(item, element, style);
    if (field) {
      context.paging.fields.push(field.field);
      content.push(field);
      continue;
    }
    const characters = contentItemText(context, element, style, item);
    const last = content.at(-1);
    if (last?.kind === 'text' && !last.field) content[content.length - 1] = text(last.text + characters, style);
    else if (characters) content.push(text(characters, style));
  }
  return content;
}

export function pictureOfImage({ environment }: BuildContext, image: Image | 'none'): Picture | undefined {
  return image !== 'none' && image.kind === 'url' ? environment.pictures.get(image.url) : undefined;
}

export function contentItemText(
  context: BuildContext,
  element: Element,
  style: ComputedStyle,
  item: ContentItem,
): string {
  switch (item.kind) {
    case 'text':
      return item.text;
    case 'attr':
      return attribute(element, item.name.toLowerCase()) ?? item.fallback;
    case 'counter': {
      const { counters } = context;
      const values = item.separator === undefined ? [counters.value(item.name)] : counters.values(item.name);
      return values.map((value) => counterText(value, item.style, context.styled.counterStyles)).join(item.separator);
    }
    case 'open-quote':
    case 'no-open-quote': {
      const [mark] = quoteMarks(style, context.quoteDepth++);
      return item.kind === 'open-quote' ? mark : '';
    }
    case 'close-quote':
    case 'no-close-quote': {
      if (context.quoteDepth === 0) return '';
      const [, mark] = quoteMarks(style, --context.quoteDepth);
      return item.kind === 'close-quote' ? mark : '';
    }
    case 'target-text':
      return context.paging.textAt(anchorOf(item.target, element));
    default:
      // The rest depend on the page.
      return '';
  }
}
