import type { ElementBookmark } from '../../boxes/bookmarks.js';
import type { Origin } from '../../core/diagnostics.js';
import { type Frame, walkFrames } from '../../flow/index.js';
import type { Page } from '../../pages/page.js';
import type { OutlineEntry } from '../../pdf/outline.js';

/** Finds where each bookmark's element starts, page by page, and nests the bookmarks by level. */
export class OutlineCollector {
  readonly #bookmarks: readonly ElementBookmark[];
  readonly #unplaced: Set<Origin | undefined>;
  readonly #places = new Map<Origin | undefined, { pageIndex: number; y: number }>();
  readonly #leftOut = new Set<Origin | undefined>();
  /** Pages may share a large group of fixed boxes. */
  readonly #groupsSeen = new WeakSet<Frame>();

  constructor(bookmarks: readonly ElementBookmark[]) {
    this.#bookmarks = bookmarks.toSorted((a, b) => a.element.index - b.element.index);
    this.#unplaced = new Set(bookmarks.map((bookmark) => bookmark.element));
  }

  /** `pageIndex` is undefined for a page that is not written. */
  addPage({ body, area, scale }: Pick<Page, 'body' | 'area' | 'scale'>, pageIndex: number | undefined): void {
    walkFrames(body, true, {
      enter: (frame, _left, top) => {
        const { box } = frame;
        if (this.#groupsSeen.has(frame)) return false;
        if (!box && this.#unplaced.size > 0) this.#groupsSeen.add(frame);
        if (this.#unplaced.delete(box?.origin)) {
          if (pageIndex === undefined) this.#leftOut.add(box?.origin);
          else this.#places.set(box?.origin, { pageIndex, y: area.y + top * scale });
        }
        return this.#unplaced.size > 0;
      },
    });
  }

  /** Each bookmark stands under the nearest one before it with a lower level. */
  entries(): OutlineEntry[] {
    const root: OutlineEntry[] = [];
    const open = [{ level: 0, children: root }];
    for (const { element, level, label, closed } of this.#bookmarks) {
      const place = this.#places.get(element);
      if (!place && !this.#leftOut.has(element)) continue;
      while (open[open.length - 1].level >= level) open.pop();
      if (!place) continue;
      const children: OutlineEntry[] = [];
      open[open.length - 1].children.push({ title: label, ...place, closed, children });
      open.push({ level, children });
    }
    return root;
  }
}
