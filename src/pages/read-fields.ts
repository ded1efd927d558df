// The text of the fields on one page.
// https://drafts.csswg.org/css-content-3/#cross-references
import type { Field, PageField } from '../boxes/box.js';
import type { PagingFacts } from '../boxes/paged/paging-notes.js';
import type { Warn } from '../core/diagnostics.js';
import type { PageMarks } from './margins/running-marks.js';

/** What the fields on a page may ask about. */
export interface PageFacts {
  readonly number: number;
  readonly marks: PageMarks;
  total(): number;
  /** The value of `page` or `pages` where an anchor stands. Returns undefined if no page has the anchor. */
  counterAt(anchor: string, counter: 'page' | 'pages'): number | undefined;
}

export function readField(field: PageField, page: PageFacts, paging: PagingFacts): string {
  switch (field.kind) {
    case 'page':
      return field.format([page.number]);
    case 'pages':
      return field.format([page.total()]);
    case 'string': {
      const parts = page.marks.strings.get(field.name, field.which) ?? [];
      return parts.map((part) => (typeof part === 'string' ? part : readField(part, page, paging))).join('');
    }
    case 'target-text':
      return paging.textAt(field.anchor, field.part);
    case 'target': {
      const { anchor, counter } = field;
      const value = isPageCounter(counter)
        ? page.counterAt(anchor, counter)
        : paging.countersAt.get(anchor)?.get(counter);
      return value === undefined ? '?' : field.format([value].flat());
    }
  }
}

function isPageCounter(name: string): name is 'page' | 'pages' {
  return name === 'page' || name === 'pages';
}

/** Whether the field's value is known only once later pages are laid out. */
export function looksAhead(field: Field, paging: PagingFacts): boolean {
  if (field.kind === 'string') return paging.stringsShowTotal;
  return field.kind === 'pages' || (field.kind === 'target' && isPageCounter(field.counter));
}

/** Warns of each cross-reference to nothing. `isOnPage` says whether some page has an anchor. */
export function reportMissingTargets(
  { fields, countersAt }: PagingFacts,
  isOnPage: (anchor: string) => boolean,
  warn: Warn,
): void {
  for (const field of fields) {
    if (field.kind !== 'target') continue;
    const { anchor, counter } = field;
    if (isPageCounter(counter) ? isOnPage(anchor) : countersAt.has(anchor)) continue;
    warn('invalid-css', `target-counter() finds no element with the id "${anchor}", and shows "?".`);
  }
}
