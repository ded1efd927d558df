// Fills each empty `<nav data-toc>` with lists of links to the document's headings.
import contentsSheet from '../../../stylesheets/contents.css?raw';
import type { StyledDocument } from '../../css/styled-document.js';
import { attribute, type Element } from '../../html/element.js';
import { type Insertions, type NewElement, withInsertions } from '../../html/insertions.js';
import type { Conversion } from './conversion.js';
import type { PreparedDocument } from './prepare-document.js';
import type { SheetSource } from './styling.js';

interface Entry {
  readonly level: number;
  readonly title: string;
  readonly anchor: string;
  readonly children: Entry[];
}

/** Takes a draft with its bookmarks, since only boxes tell which headings show. Gives what to style in its place. */
export function fillContents(draft: PreparedDocument, navs: readonly Element[], conversion: Conversion): SheetSource {
  const insertions: Insertions = { ids: new Map(), firstChildren: new Map() };
  const entries = entriesOf(draft, anchorMaker(draft.document.elements, conversion.anchorPrefix, insertions));
  for (const nav of navs) {
    if (entries.length > 0) insertions.firstChildren.set(nav, listOf(entries, 1));
  }
  return {
    document: withInsertions(draft.document, insertions),
    extraCss: [...conversion.settings.css, contentsSheet],
  };
}

/** Each heading stands under the nearest one before it with a lower level, as in the outline. */
function entriesOf({ tree, styled }: PreparedDocument, anchorOf: (heading: Element) => string): Entry[] {
  const bookmarks = (tree.bookmarks ?? []).toSorted((a, b) => a.element.index - b.element.index);
  const root: Entry[] = [];
  const open = [{ level: 0, children: root }];
  for (const { element, level, label: title } of bookmarks) {
    if (repeats(element, styled)) continue;
    while (open[open.length - 1].level >= level) open.pop();
    const entry = { level, title, anchor: anchorOf(element), children: [] };
    open[open.length - 1].children.push(entry);
    open.push(entry);
  }
  return root;
}

/** What repeats on every page has no page of its own. */
function repeats(element: Element | undefined, styled: StyledDocument): boolean {
  if (!element) return false;
  const position = styled.stylesOf(element)?.style.position;
  return position === 'fixed' || typeof position === 'object' || repeats(element.parent, styled);
}

/** A link leads to the first element of a name. A heading whose `id` is taken keeps it, and gets an anchor inside. */
function anchorMaker(
  elements: readonly Element[],
  prefix: string,
  { ids, firstChildren }: Insertions,
): (heading: Element) => string {
  const owners = new Map<string | undefined, Element>();
  for (const element of elements.toReversed()) {
    owners.set(attribute(element, 'id') || (element.tag === 'a' ? attribute(element, 'name') : undefined), element);
  }
  let count = 0;
  return (heading) => {
    const id = attribute(heading, 'id');
    if (id && owners.get(id) === heading) return id;
    do count++;
    while (owners.has(`${prefix}toc-${count}`));
    const anchor = `${prefix}toc-${count}`;
    if (id) firstChildren.set(heading, { tag: 'span', attributes: { id: anchor } });
    else ids.set(heading, anchor);
    return anchor;
  };
}

function listOf(entries: readonly Entry[], depth: number): NewElement {
  const items = entries.map(({ title, anchor, children }): NewElement => {
    const parts: NewElement[] = [
      { tag: 'span', attributes: { class: 'toc-title' }, children: [title] },
      { tag: 'span', attributes: { class: 'toc-leader', 'aria-hidden': 'true' } },
    ];
    const link = { tag: 'a', attributes: { href: `#${anchor.replaceAll('%', '%25')}` }, children: parts };
    return { tag: 'li', children: children.length > 0 ? [link, listOf(children, depth + 1)] : [link] };
  });
  return { tag: 'ol', attributes: { 'data-toc-level': String(depth) }, children: items };
}
