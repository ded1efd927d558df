// ISO 32000-2 §7.7.3 (the page tree): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Rect } from '../core/geometry.js';
import { corners } from './content/marks.js';
import type { Resources } from './content/resources.js';
import type { PdfFile } from './file/pdf-file.js';
import { numbers, reference, references } from './file/syntax.js';

/** What is kept of a page until the file ends, so that more can be drawn on it. */
export interface PageRecord {
  readonly id: number;
  /** In points. */
  readonly mediaBox: Rect;
  readonly resources: Resources;
  readonly contents: number[];
  readonly annotations: number[];
  /** Further entries of its dictionary. */
  entries: string;
}

/** Readers find a page by walking a node's kids, so long documents get a tree. */
const KIDS_PER_NODE = 64;

/** Writes the pages' dictionaries and the tree above them (ISO 32000-2 §7.7.3). Gives its root. */
export function writePageTree(file: PdfFile, pages: readonly PageRecord[], parent?: number): number {
  const id = file.reserve();
  const kids: number[] = [];
  let pagesPerKid = 1;
  while (pagesPerKid * KIDS_PER_NODE < pages.length) pagesPerKid *= KIDS_PER_NODE;
  for (let start = 0; start < pages.length; start += pagesPerKid) {
    if (pagesPerKid === 1) kids.push(writePage(file, pages[start], id));
    else kids.push(writePageTree(file, pages.slice(start, start + pagesPerKid), id));
  }
  const parentEntry = parent ? `/Parent ${reference(parent)}` : '';
  return file.add(`<</Type/Pages${parentEntry}/Count ${pages.length}/Kids${references(kids)}>>`, id);
}

function writePage(file: PdfFile, page: PageRecord, parent: number): number {
  const annotations = page.annotations.length > 0 ? `/Annots${references(page.annotations)}` : '';
  return file.add(
    `<</Type/Page/Parent ${reference(parent)}/MediaBox${numbers(corners(page.mediaBox))}${page.resources.entry(file)}` +
      `/Contents${references(page.contents)}${annotations}${page.entries}>>`,
    page.id,
  );
}
