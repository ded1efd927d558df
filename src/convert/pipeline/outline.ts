import type { Bookmark } from '../../boxes/bookmarks.js';
import type { Origin } from '../../core/diagnostics.js';
import type { Frame } from '../../flow/frame.js';
import type { Page } from '../../pages/page.js';
import type { OutlineEntry } from '../../pdf/outline.js';

/** Finds where each bookmark's element starts, page by page, and nests the bookmarks by level. */
export class OutlineCollector {
  readonly #bookmarks: readonly Bookmark[];
  readonly #unplaced: Set<Origin | undefined>;
  readonly #places = new Map<Origin | undefined, { pageIndex: number; y: number }>();

  constructor(bookmarks: readonly Bookmark[]) {
    this.#bookmarks = bookmarks.toSorted((a, b) => a.element.index - b.element.index);
    this.#unplaced = new Set(bookmarks.map((bookmark) => bookmark.element));
  }

  addPage({ body, area, scale }: Pick<Page, 'body' | 'area' | 'scale'>, pageIndex: number): void {
    const visit = (frame: Frame, top: number): void => {
      const origin = frame.box?.origin;
      if (this.#unplaced.delete(origin)) this.#places.set(origin, { pageIndex, y: area.y + top * scale });
      for (const item of frame.items) if (item.kind === 'child') visit(item.frame, top + frame.originY + item.y);
    };
    if (this.#unplaced.size > 0) visit(body, 0);
  }

  /** Each bookmark stands under the nearest one before it with a lower level. */
  entries(): OutlineEntry[] {
    const root: OutlineEntry[] = [];
    const open = [{ level: 0, children: root }];
    for (const { element, level, label, closed } of this.#bookmarks) {
      const place = this.#places.get(element);
      if (!place) continue;
      while (open[open.length - 1].level >= level) open.pop();
      const children: OutlineEntry[] = [];
      open[open.length - 1].children.push({ title: label, ...place, closed, children });
      open.push({ level, children });
    }
    return root;
  }
}
