// ISO 32000-2 §12.3.2 (destinations) and §12.6.4 (actions): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Rect } from '../core/geometry.js';
import type { StructureElement } from '../graphics/structure.js';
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
  /** Links wait for the document's end if they lead to an anchor, which may not exist, or if they are tagged. */
  readonly #waiting: { page: PageRecord; link: Link; id?: number }[] = [];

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
    else if (this.#structure) this.#addTagged(page, described(mark));
    else if ('anchor' in mark.target) this.#waiting.push({ page, link: mark });
    else this.#annotate(page, mark, actionOf(mark));
  }

  /** A link and the picture that fills it are two areas. A screen reader should meet them as one link. */
  #addTagged(page: PageRecord, link: Link): void {
    const last = this.#waiting.at(-1);
    const isSame = link.tag && last?.page === page && last.link.tag?.element === link.tag.element;
    const area = isSame && last.link.target === link.target && joined(last.link.area, link.area);
    if (area) last.link = { ...last.link, area };
    else this.#waiting.push({ page, link, id: 'anchor' in link.target ? undefined : this.#reserveOn(page) });
  }

  /** A place among the page's annotations. */
  #reserveOn(page: PageRecord): number {
    const id = this.#file.reserve();
    page.annotations.push(id);
    return id;
  }

  destinationOf(anchor: string): string | undefined {
    return this.#destinations.get(anchor);
  }

  /** Writes the links that lead somewhere, and gives the name tree of their anchors, or of all anchors. */
  finish(nameAllAnchors: boolean): string | undefined {
    const named = new Map(nameAllAnchors ? this.#destinations : []);
    for (const { page, link, id } of this.#waiting) {
      if ('anchor' in link.target) {
        const destination = this.#destinations.get(link.target.anchor);
        if (!destination) continue;
        named.set(link.target.anchor, destination);
      }
      this.#annotate(page, link, actionOf(link), id);
    }
    return named.size > 0 ? nameTree(named) : undefined;
  }

  #annotate(
    page: PageRecord,
    mark: Extract<Mark, { kind: 'link' | 'text' }>,
    action = '',
    id = this.#reserveOn(page),
  ): void {
    const isLink = mark.kind === 'link';
    const own = isLink ? linkEntries(mark.details) : textAnnotationEntries(this.#file, mark.details);
    const parent = this.#structure?.addAnnotation(id, page.id, mark.tag, isLink ? 'Link' : 'Annot') ?? '';
    const body = `<</Type/Annot${own}/Rect${numbers(corners(mark.area))}${action}${parent}>>`;
    this.#file.add(body, id);
  }
}

function actionOf({ target }: Link): string {
  if ('url' in target) return `/A<</S/URI/URI${uriString(target.url)}>>`;
  if ('anchor' in target) return `/Dest${textString(target.anchor)}`;
  const file = textString(target.file);
  return `/A<</S/Launch/F<</Type/Filespec/F${file}/UF${file}>>/NewWindow true>>`;
}

/** Moves a link to the `Link` element around it, and gives it a description (ISO 14289-1 §7.18.5). */
function described(link: Link): Link {
  const { tag, target, details } = link;
  let element: StructureElement | undefined = tag?.element;
  while (element && element.role !== 'Link') element = element.parent;
  const place = 'url' in target ? target.url : 'file' in target ? target.file : `#${target.anchor}`;
  const contents = details?.contents || element?.linkText || place;
  return { ...link, details: { ...details, contents }, tag: tag && element ? { ...tag, element } : tag };
}

/** The area that two cover together, if they overlap and have the same left and right edges. */
function joined(a: Rect, b: Rect): Rect | undefined {
  const y = Math.min(a.y, b.y);
  const height = Math.max(a.y + a.height, b.y + b.height) - y;
  const isAligned = Math.abs(a.x - b.x) < 0.01 && Math.abs(a.width - b.width) < 0.01;
  return isAligned && height < a.height + b.height ? { ...a, y, height } : undefined;
}
