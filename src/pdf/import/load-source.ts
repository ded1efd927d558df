// ISO 32000-2 §8.10 (form XObjects), which a source's pages become: https://www.pdfa.org/resource/iso-32000-pdf/
import { PdfDict, PdfStream } from '@libpdf/core';
import { concatenate, fromLatin1, latin1 } from '../../core/bytes.js';
import { ScampiError } from '../../core/diagnostics.js';
import { IDENTITY, PX_PER_PT, type Size, transformRect } from '../../core/geometry.js';
import { corners } from '../content/marks.js';
import type { Form } from '../content/resources.js';
import type { PdfFile } from '../file/pdf-file.js';
import { number, numbers, reference } from '../file/syntax.js';
import { appearancesOf, SourceLinks } from './annotations.js';
import { checkContent } from './archivable.js';
import { ObjectCopier } from './object-copier.js';
import type { PageImporter, PdfSource } from './source.js';
import { damaged, SourceDocument, type SourceOptions, type SourcePage } from './source-document.js';

const NEWLINE = Uint8Array.of(10);
/** The source's structure tree is not copied, so its marked-content IDs would be mistaken for those of our own page. */
const CONTENT_NUMBER = /\/MCID\s+\d+(?=\s*(?:>>\s*BDC|\/))/g;

/** Reads an existing PDF, for templates. `name` starts messages. Throws 'invalid-pdf' if it is encrypted or damaged. */
export async function loadPdfSource(name: string, bytes: Uint8Array, options: SourceOptions): Promise<PdfSource> {
  const source = await SourceDocument.load(name, bytes, options);
  const pageCount = source.pages.length;
  return {
    name,
    pageCount,
    pageSize(pageNumber: number): Size {
      const page = source.pages[pageNumber - 1];
      if (!page) throw new ScampiError('invalid-option', `${name} has no page ${pageNumber}: it has ${pageCount}.`);
      const { width, height } = transformRect(page.matrix, page.box);
      return { width: width * PX_PER_PT, height: height * PX_PER_PT };
    },
    importInto: (file, prefix) => new Importer(source, file, prefix),
  };
}

class Importer implements PageImporter {
  readonly #source: SourceDocument;
  readonly #file: PdfFile;
  readonly #copier: ObjectCopier;
  readonly #links: SourceLinks;
  readonly #forms = new Map<number, Form>();
  /** Forms by their entries and the content streams that they were made of, which pages may share. */
  readonly #contents = new Map<string, number>();

  constructor(source: SourceDocument, file: PdfFile, prefix: string) {
    this.#source = source;
    this.#file = file;
    this.#copier = new ObjectCopier(source, file);
    this.#links = new SourceLinks(source, prefix);
  }

  get layers(): PageImporter['layers'] {
    return this.#copier.layers;
  }

  formOf(pageNumber: number): Form {
    const known = this.#forms.get(pageNumber);
    if (known) return known;
    try {
      const form = { id: this.#copyPage(this.#source.pages[pageNumber - 1]), marks: this.#links.marksOf(pageNumber) };
      this.#forms.set(pageNumber, form);
      return form;
    } catch (error) {
      throw damaged(this.#source.name, error);
    }
  }

  #copyPage(page: SourcePage): number {
    // A stream's dictionary cannot be compressed, so what the pages share goes in an object of its own.
    const shared = (values: readonly number[]): string => reference(this.#file.share(numbers(values)));
    const form = `/Subtype/Form/BBox ${shared(corners(page.box))}`;
    const isUpright = page.matrix.every((value, index) => value === IDENTITY[index]);
    const upright = isUpright ? form : `${form}/Matrix ${shared(page.matrix)}`;
    const appearances = appearancesOf(this.#source, page);
    if (appearances.length === 0) return this.#copyContent(page, upright);
    let objects = `/Page ${reference(this.#copyContent(page, form))}`;
    let content = '/Page Do\n';
    for (const [index, appearance] of appearances.entries()) {
      objects += `/A${index} ${this.#copier.copy(appearance.form)}`;
      content += `q ${appearance.matrix.map(number).join(' ')} cm/A${index} Do Q\n`;
    }
    return this.#file.addStream(`${upright}/Resources<</XObject<<${objects}>>>>`, latin1(content));
  }

  #copyContent({ dictionary }: SourcePage, form: string): number {
    const source = this.#source;
    const resources = this.#copier.copy(source.inherited(dictionary, 'Resources') ?? new PdfDict());
    const group = dictionary.get('Group');
    let entries = `${form}/Resources ${resources.startsWith('<<') ? reference(this.#file.share(resources)) : resources}`;
    if (group) entries += `/Group ${this.#copier.copy(group)}`;
    const parts = source.items(dictionary.get('Contents'));
    const key = `${entries} ${parts.join()}`;
    const id =
      this.#contents.get(key) ??
      this.#writeContent(
        parts.map((part) => source.resolve(part)),
        entries,
      );
    this.#contents.set(key, id);
    return id;
  }

  #writeContent(streams: readonly unknown[], entries: string): number {
    const source = this.#source;
    if (!streams.every((stream) => stream instanceof PdfStream)) throw new Error("a page's content is missing");
    const content = concatenate(streams.flatMap((stream) => [source.decode(stream), NEWLINE]));
    if (this.#file.conformance) checkContent(content, source, this.#file.conformance);
    const text = fromLatin1(content);
    const untagged = text.replace(CONTENT_NUMBER, '');
    const [first] = streams;
    const isPlainFlate =
      streams.length === 1 && source.filters(first).join() === 'FlateDecode' && !first.has('DecodeParms');
    if (isPlainFlate && untagged === text)
      return this.#file.addEncodedStream(`${entries}/Filter/FlateDecode`, first.data);
    return this.#file.addStream(entries, latin1(untagged));
  }
}
