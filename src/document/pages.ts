// Starts, finds and deletes pages.

import { describeValue } from '../convert/options/checks.js';
import { sharedWeakCache } from '../core/caches.js';
import type { Size } from '../core/geometry.js';
import { peekPageSizes } from '../pdf/import/page-sizes.js';
import { changedSetup, type PageChanges } from './page-setup.js';
import type { DocumentState } from './state.js';
import { misuse } from './values.js';

const sizesByFile = sharedWeakCache<Uint8Array, readonly Size[]>(
  'importedPageSizes',
  (sizes) => 80 * sizes.length + 100,
);

/**
 * Returns an empty list if the sizes cannot be read without parsing the whole file. If it is encrypted or damaged,
 * rendering says so.
 */
export function templateSizes({ conversion }: DocumentState, template: string | Uint8Array): readonly Size[] {
  const bytes = conversion.bytesOf(template);
  return (
    sizesByFile.get(bytes) ??
    sizesByFile.set(bytes, peekPageSizes(bytes, conversion.host.platform, conversion.settings.limits))
  );
}

export function startNewPage(state: DocumentState, changes: PageChanges): void {
  const { crop, bleed, trims, artIndents, template, templatePage = 1 } = changes;
  if (template === undefined && changes.templatePage) throw misuse('The option templatePage needs a template.');
  const sizes = template === undefined ? [] : templateSizes(state, template);
  if (sizes.length > 0 && templatePage > sizes.length) {
    throw misuse(`The template has no page ${templatePage}: it has ${sizes.length}.`);
  }
  const size = changes.size || changes.layout ? undefined : sizes[templatePage - 1];
  const setup = changedSetup(state.setup, size ? { ...changes, size, layout: 'portrait' } : changes);
  state.addPage({ setup, crop, bleed, trims, artIndents, template, templatePage });
}

export function pageIndexOf({ pages }: DocumentState, pageNumber: number): number {
  if (Number.isInteger(pageNumber) && pageNumber >= 1 && pageNumber <= pages.length) return pageNumber - 1;
  throw misuse(`There is no page ${describeValue(pageNumber)}: the document has ${pages.length}, counted from 1.`);
}

/** `index` counts from 0, or back from the end. The cursor stays on its page, or goes to the one before. */
export function deletePage(state: DocumentState, index: number): boolean {
  const { pages } = state;
  const at = index < 0 ? pages.length + index : index;
  if (!pages[at]) return false;
  const [page] = pages.splice(at, 1);
  state.undoLog?.push(() => pages.splice(at, 0, page));
  if (at < state.pageIndex) state.pageIndex--;
  else if (at === state.pageIndex) state.enter(Math.min(Math.max(0, at - 1), pages.length - 1));
  return true;
}
