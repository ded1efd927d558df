import type { Rect } from '../core/geometry.js';
import { corners, type Mark } from './content/marks.js';
import type { PdfFile } from './file/pdf-file.js';
import { nameTree, number, numbers, reference, textString, uriString } from './file/syntax.js';
import type { PageRecord } from './page-tree.js';

/** A file's links, and the anchors that they lead to (ISO 32000-2 §12.3.2, §12.5.6.5). */
export class Navigation {
  readonly #file: PdfFile;
  readonly #destinations = new Map<string, string>();
  /** Links within the document wait for its end, when it is known whether their anchor exists. */
  readonly #waiting: { page: PageRecord; area: Rect; anchor: string }[] = [];

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** `mark` is in the page's own coordinates. */
  add(page: PageRecord, mark: Mark): void {
    const { area } = mark;
    if (mark.kind === 'anchor') {
      if (this.#destinations.has(mark.name)) return;
      this.#destinations.set(mark.name, `[${reference(page.id)}/XYZ ${number(area.x)} ${number(area.y)} null]`);
    } else if ('url' in mark.target) this.#annotate(page, area, `/A<</S/URI/URI${uriString(mark.target.url)}>>`);
    else this.#waiting.push({ page, area, anchor: mark.target.anchor });
  }

  destinationOf(anchor: string): string | undefined {
    return this.#destinations.get(anchor);
  }

  /** Writes the links that lead somewhere, and gives the name tree of their anchors, or of all anchors. */
  finish(nameAllAnchors: boolean): string | undefined {
    const named = new Map(nameAllAnchors ? this.#destinations : []);
    for (const { page, area, anchor } of this.#waiting) {
      const destination = this.#destinations.get(anchor);
      if (!destination) continue;
      named.set(anchor, destination);
      this.#annotate(page, area, `/Dest${textString(anchor)}`);
    }
    return named.size > 0 ? nameTree(named) : undefined;
  }

  #annotate(page: PageRecord, area: Rect, entries: string): void {
    const body = `<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect${numbers(corners(area))}${entries}>>`;
    page.annotations.push(this.#file.add(body));
  }
}
