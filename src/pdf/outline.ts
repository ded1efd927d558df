// ISO 32000-2 §12.3.3 (the document outline): https://www.pdfa.org/resource/iso-32000-pdf/
import type { PdfFile } from './file/pdf-file.js';
import { reference, textString } from './file/syntax.js';

/** A bookmark. One with neither a page nor an anchor only groups its children. */
export interface OutlineEntry {
  readonly title: string;
  /** Counts from 0. */
  readonly pageIndex?: number;
  /** Pixels from the top of that page. */
  readonly y?: number;
  readonly anchor?: string;
  /** Whether its children are hidden at first. */
  readonly closed?: boolean;
  readonly children?: readonly OutlineEntry[];
}

type Locate = (entry: OutlineEntry) => string | undefined;

/** Writes the document outline (ISO 32000-2 §12.3.3), and gives its root. */
export function writeOutline(file: PdfFile, entries: readonly OutlineEntry[], destinationOf: Locate): number {
  const root = file.reserve();
  const { links, visible } = writeItems(file, entries, root, destinationOf);
  return file.add(`<</Type/Outlines${links}/Count ${visible}>>`, root);
}

/** Gives the parent's links to the items, and how many show while the parent is open. */
function writeItems(
  file: PdfFile,
  entries: readonly OutlineEntry[],
  parent: number,
  destinationOf: Locate,
): { links: string; visible: number } {
  const ids = entries.map(() => file.reserve());
  const link = (key: string, id: number | undefined): string => (id ? `/${key} ${reference(id)}` : '');
  let visible = entries.length;
  for (const [index, entry] of entries.entries()) {
    const children = writeItems(file, entry.children ?? [], ids[index], destinationOf);
    const count = children.visible > 0 ? `/Count ${entry.closed ? -children.visible : children.visible}` : '';
    const destination = destinationOf(entry);
    const links = link('Parent', parent) + link('Prev', ids[index - 1]) + link('Next', ids[index + 1]) + children.links;
    file.add(
      `<</Title${textString(entry.title)}${links}${count}${destination ? `/Dest${destination}` : ''}>>`,
      ids[index],
    );
    if (!entry.closed) visible += children.visible;
  }
  return { links: link('First', ids[0]) + link('Last', ids.at(-1)), visible };
}
