// ISO 32000-2 §12.5 (annotations) and §12.3.2 (destinations): https://www.pdfa.org/resource/iso-32000-pdf/
import { PdfArray, PdfDict, PdfName, type PdfObject, PdfRef, PdfStream, PdfString } from '@libpdf/core';
import { IDENTITY, type Matrix, type Rect, transformRect } from '../../core/geometry.js';
import type { LinkTarget } from '../../graphics/canvas.js';
import type { Mark } from '../content/marks.js';
import { hasValue } from './field-appearances.js';
import { shapeAppearance } from './shape-appearances.js';
import type { SourceDocument, SourcePage } from './source-document.js';

const HIDDEN = 2;
const PRINTED = 4;
const SHOWN_AS_ICONS = new Set(['Text', 'Stamp', 'FileAttachment', 'Sound', 'Caret']);

function annotationsOf(source: SourceDocument, page: SourcePage): PdfDict[] {
  const annotations = source.items(page.dictionary.get('Annots')).map((item) => source.resolve(item));
  return annotations.filter((annotation) => annotation instanceof PdfDict);
}

/** How the page's stamps, signatures and filled fields look in print, each with its place (ISO 32000-2 §12.5.5). */
export function appearancesOf(source: SourceDocument, page: SourcePage): { form: PdfObject; matrix: Matrix }[] {
  return annotationsOf(source, page).flatMap((annotation) => {
    if (((source.number(annotation, 'F') ?? 0) & (HIDDEN | PRINTED)) !== PRINTED) return [];
    const target = source.rectangle(annotation.get('Rect'));
    if (!target?.width || !target.height) return [];
    if (!normalOf(annotation, source) && !addAppearance(annotation, target, source)) {
      source.reportLeftOut(source.nameIn(annotation, 'Subtype') ?? 'unknown', page);
    }
    const normal = normalOf(annotation, source);
    const form =
      normal instanceof PdfStream
        ? source.dictionary(annotation, 'AP')?.get('N')
        : normal?.get(source.nameIn(annotation, 'AS') ?? 'Off');
    const stream = source.resolve(form);
    if (!form || !(stream instanceof PdfStream)) return [];
    const own = source.numbers(stream.get('Matrix'));
    const bounds = source.rectangle(stream.get('BBox'));
    const box = bounds && transformRect(own.length === 6 ? (own as unknown as Matrix) : IDENTITY, bounds);
    if (!box?.width || !box.height) return [];
    // An appearance may leave out what an XObject must say.
    stream.set('Subtype', PdfName.of('Form'));
    const [scaleX, scaleY] = [target.width / box.width, target.height / box.height];
    return { form, matrix: [scaleX, 0, 0, scaleY, target.x - box.x * scaleX, target.y - box.y * scaleY] as const };
  });
}

/** One appearance, or one for each state. */
function normalOf(annotation: PdfDict, source: SourceDocument): PdfDict | undefined {
  return source.dictionary(source.dictionary(annotation, 'AP'), 'N');
}

/** Makes the appearance that a reader would. Returns false if the annotation shows something that we cannot draw. */
function addAppearance(annotation: PdfDict, area: Rect, source: SourceDocument): boolean {
  if (hasValue(annotation, source)) {
    source.drawValue(annotation);
    return normalOf(annotation, source) !== undefined;
  }
  const shape = shapeAppearance(annotation, area, source);
  if (shape) annotation.set('AP', PdfDict.of({ N: source.add(shape) }));
  return shape !== undefined || !SHOWN_AS_ICONS.has(source.nameIn(annotation, 'Subtype') ?? '');
}

/** Reads a source's links. One within the source leads to the top of its page, by that page's anchor. */
export class SourceLinks {
  readonly #source: SourceDocument;
  readonly #prefix: string;
  readonly #pageNumbers: ReadonlyMap<number, number>;
  #destinations: Map<string, PdfObject> | undefined;

  constructor(source: SourceDocument, prefix: string) {
    this.#source = source;
    this.#prefix = prefix;
    this.#pageNumbers = new Map(source.pages.map((page, index) => [page.reference.objectNumber, index + 1]));
  }

  /** The page's anchor and links, in upright points. */
  marksOf(pageNumber: number): Mark[] {
    const source = this.#source;
    const page = source.pages[pageNumber - 1];
    const top = { x: 0, y: transformRect(page.matrix, page.box).height, width: 0, height: 0 };
    const marks: Mark[] = [{ kind: 'anchor', area: top, name: this.#prefix + pageNumber }];
    for (const annotation of annotationsOf(source, page)) {
      const area = source.rectangle(annotation.get('Rect'));
      const target = source.nameIn(annotation, 'Subtype') === 'Link' ? this.#targetOf(annotation) : undefined;
      if (area && target) marks.push({ kind: 'link', area: transformRect(page.matrix, area), target });
    }
    return marks;
  }

  #targetOf(link: PdfDict): LinkTarget | undefined {
    const source = this.#source;
    const action = source.dictionary(link, 'A');
    const url = source.get(action, 'URI');
    if (url instanceof PdfString) return { url: url.asString() };
    let destination = source.nameIn(action, 'S') === 'GoTo' ? source.get(action, 'D') : source.get(link, 'Dest');
    if (destination instanceof PdfString) destination = source.resolve(this.#named().get(destination.asString()));
    else if (destination instanceof PdfName) {
      destination = source.get(source.dictionary(source.catalog, 'Dests'), destination.value);
    }
    if (destination instanceof PdfDict) destination = source.get(destination, 'D');
    const page = destination instanceof PdfArray ? destination.at(0) : undefined;
    const pageNumber = page instanceof PdfRef ? this.#pageNumbers.get(page.objectNumber) : undefined;
    return pageNumber ? { anchor: this.#prefix + pageNumber } : undefined;
  }

  /** The name tree of destinations, flattened. */
  #named(): Map<string, PdfObject> {
    if (this.#destinations) return this.#destinations;
    const source = this.#source;
    this.#destinations = new Map();
    const nodes = new Set([source.get(source.dictionary(source.catalog, 'Names'), 'Dests')]);
    for (const node of nodes) {
      if (!(node instanceof PdfDict)) continue;
      for (const kid of source.items(node.get('Kids'))) nodes.add(source.resolve(kid));
      const pairs = source.items(node.get('Names'));
      for (let index = 0; index + 1 < pairs.length; index += 2) {
        const key = source.resolve(pairs[index]);
        if (key instanceof PdfString) this.#destinations.set(key.asString(), pairs[index + 1]);
      }
    }
    return this.#destinations;
  }
}
