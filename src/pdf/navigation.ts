// ISO 32000-2 §12.3.2 (destinations) and §12.6.4 (actions): https://www.pdfa.org/resource/iso-32000-pdf/
import { linkEntries, textAnnotationEntries } from './annotation-entries.js';
import { corners, type FieldMark, type Mark } from './content/marks.js';
import type { PdfFile } from './file/pdf-file.js';
import { nameTree, number, numbers, reference, textString, uriString } from './file/syntax.js';
import type { PageRecord } from './page-tree.js';
import type { StructureTree } from './tagging/structure-tree.js';

type Link = Extract<Mark, { kind: 'link' }>;

/** A file's annotations, and the anchors that its links lead to (ISO 32000-2 §12.3.2, §12.5.6.5). */
export class Navigation {
  readonly #file: PdfFile;
  readonly #structure: StructureTree | undefined;
  readonly #destinations = new Map<string, string>();
  /** Links within the document wait for its end, when it is known whether their anchor exists. */
  readonly #waiting: { page: PageRecord; link: Link; anchor: string }[] = [];

  constructor(file: PdfFile, structure: StructureTree | undefined) {
    this.#structure = structure;
    this.#file = file;
  }

  /** `mark` is in the page's own coordinates. */
  add(page: PageRecord, mark: Exclude<Mark, FieldMark>): void {
    const { area } = mark;
    if (mark.kind === 'anchor') {
      if (this.#destinations.has(mark.name)) return;
      this.#destinations.set(mark.name, `[${reference(page.id)}/XYZ ${number(area.x)} ${number(area.y)} null]`);
    } else if (mark.kind === 'text') this.#annotate(page, mark);
    else if ('url' in mark.target) this.#annotate(page, mark, `/A<</S/URI/URI${uriString(mark.target.url)}>>`);
    else if ('file' in mark.target) {
      const file = textString(mark.target.file);
      this.#annotate(page, mark, `/A<</S/Launch/F<</Type/Filespec/F${file}/UF${file}>>/NewWindow true>>`);
    } else this.#waiting.push({ page, link: mark, anchor: mark.target.anchor });
  }

  destinationOf(anchor: string): string | undefined {
    return this.#destinations.get(anchor);
  }

  /** Writes the links that lead somewhere, and gives the name tree of their anchors, or of all anchors. */
  finish(nameAllAnchors: boolean): string | undefined {
    const named = new Map(nameAllAnchors ? this.#destinations : []);
    for (const { page, link, anchor } of this.#waiting) {
      const destination = this.#destinations.get(anchor);
      if (!destination) continue;
      named.set(anchor, destination);
      this.#annotate(page, link, `/Dest${textString(anchor)}`);
    }
    return named.size > 0 ? nameTree(named) : undefined;
  }

  #annotate(page: PageRecord, mark: Extract<Mark, { kind: 'link' | 'text' }>, action = ''): void {
    const isLink = mark.kind === 'link';
    const own = isLink ? linkEntries(mark.details) : textAnnotationEntries(this.#file, mark.details);
    const id = this.#file.reserve();
    const parent = this.#structure?.addAnnotation(id, page.id, mark.tag, isLink ? 'Link' : 'Annot') ?? '';
    const body = `<</Type/Annot${own}/Rect${numbers(corners(mark.area))}${action}${parent}>>`;
    page.annotations.push(this.#file.add(body, id));
  }
}
