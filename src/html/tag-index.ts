// Finds elements by their tag, without a pass over a long document for each question.
import type { Element, HtmlDocument } from './element.js';

/** The positions in the list of the first and the last element with a tag. */
interface Span {
  readonly first: number;
  last: number;
}

type Listed = Pick<HtmlDocument, 'elements'>;

const indexes = new WeakMap<HtmlDocument['elements'], ReadonlyMap<string, Span>>();

function indexOf({ elements }: Listed): ReadonlyMap<string, Span> {
  const known = indexes.get(elements);
  if (known) return known;
  const index = new Map<string, Span>();
  for (let position = 0; position < elements.length; position++) {
    const { tag } = elements[position];
    const span = index.get(tag);
    if (span) span.last = position;
    else index.set(tag, { first: position, last: position });
  }
  indexes.set(elements, index);
  return index;
}

export function tagsOf(document: Listed): Iterable<string> {
  return indexOf(document).keys();
}

/** The elements that have one of the tags, in tree order. */
export function elementsNamed(document: Listed, ...tags: string[]): Element[] {
  const index = indexOf(document);
  let first = document.elements.length;
  let last = -1;
  for (const tag of tags) {
    const span = index.get(tag);
    if (!span) continue;
    first = Math.min(first, span.first);
    last = Math.max(last, span.last);
  }
  return last < 0 ? [] : document.elements.slice(first, last + 1).filter(({ tag }) => tags.includes(tag));
}
