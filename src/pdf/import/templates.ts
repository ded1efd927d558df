// ISO 32000-2 §8.10 (form XObjects) and §8.11 (optional content): https://www.pdfa.org/resource/iso-32000-pdf/
import { fromLatin1 } from '../../core/bytes.js';
import { type Matrix, PX_PER_PT } from '../../core/geometry.js';
import type { ContentStream } from '../content/content-stream.js';
import { type Mark, transformMark } from '../content/marks.js';
import type { PdfFile } from '../file/pdf-file.js';
import { reference, references } from '../file/syntax.js';
import type { PageRecord } from '../page-tree.js';
import type { PageImporter, PdfSource, Template } from './source.js';

/** Puts pages of other PDFs on the pages of one file. */
export class Templates {
  readonly #file: PdfFile;
  readonly #importers = new Map<PdfSource, PageImporter>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** Draws the template into a new stream of the page, scaled to fit and against the top edge. Gives its marks. */
  place({ source, pageNumber }: Template, page: PageRecord, stream: ContentStream): Mark[] {
    const file = this.#file;
    const size = source.pageSize(pageNumber);
    const [width, height] = [size.width / PX_PER_PT, size.height / PX_PER_PT];
    const importer = this.#importers.get(source) ?? source.importInto(file, `pdf-${this.#importers.size + 1}-page-`);
    this.#importers.set(source, importer);
    const form = importer.formOf(pageNumber);
    const { mediaBox } = page;
    const scale = Math.min(mediaBox.width / width, mediaBox.height / height);
    const matrix: Matrix = [scale, 0, 0, scale, (mediaBox.width - width * scale) / 2, mediaBox.height - height * scale];

    stream.save();
    stream.transform(matrix);
    stream.tags?.open();
    stream.graphics().text(`${page.resources.use('XObject', form.id, '/Template')} Do\n`);
    // Every template has the same name, so pages share this stream, and a further one costs only a reference.
    page.contents.push(file.shareStream('', fromLatin1(stream.end())));
    return form.marks.map((mark) => transformMark(matrix, mark));
  }

  /** The catalog's entry that keeps hidden what the sources hid (ISO 32000-2 §8.11.4). */
  layersEntry(): string {
    const layers = [...this.#importers.values()].flatMap((importer) => importer.layers);
    if (layers.length === 0) return '';
    const all = references(layers.map((layer) => layer.id));
    const hidden = references(layers.filter((layer) => layer.hidden).map((layer) => layer.id));
    return `/OCProperties ${reference(this.#file.add(`<</OCGs${all}/D<</Name(Layers)/OFF${hidden}>>>>`))}`;
  }
}
