// Turns the `content` property into text and images.
// https://drafts.csswg.org/css-content-3/#content-property
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ContentItem, CrossReference, Image } from '../../css/values/types.js';
import type { Picture } from '../../graphics/picture.js';
import { attribute, type Element } from '../../html/element.js';
import type { BuildContext } from '../build-context.js';
import { anonymous, type RawItem, replacedBox, type Source, text } from '../content.js';
import { anchorOf, counterFormat, fieldFragment, urlOf } from '../paged/fields.js';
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
    if (item.kind === 'target-text') checkTarget(context, element, item.target);
    const field = isKnownNow(context, item)
      ? undefined
      : fieldFragment(item, element, style, context.styled.counterStyles);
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
  context.paging.noteGenerated(element, items, content);
  return content;
}

/** A rule for all links also meets those that lead elsewhere, so only a place in this document has to exist. */
function checkTarget({ paging, environment }: BuildContext, element: Element, target: CrossReference): void {
  const anchor = anchorOf(target, element);
  if (environment.isFurniture || !/^#./.test(urlOf(target, element)) || paging.elementAt(anchor)) return;
  environment.warn('invalid-css', `target-text() finds no element with the id "${anchor}".`, { origin: element });
}

/** An element's own text can be quoted at once. It then wraps and is transformed as any other text. */
export function isKnownNow({ environment }: BuildContext, item: ContentItem): boolean {
  return item.kind === 'target-text' && item.part !== 'before' && item.part !== 'after' && !environment.isFurniture;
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
    case 'counter':
      return counterFormat(item, context.styled.counterStyles)(context.counters.values(item.name));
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
      return context.paging.textAt(anchorOf(item.target, element), item.part);
    default:
      // The rest depend on the page.
      return '';
  }
}
