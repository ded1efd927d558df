// ISO 32000-2 §7.4 (filters) and §7.7.3 (the page tree): https://www.pdfa.org/resource/iso-32000-pdf/
import { PDF, PdfArray, PdfDict, PdfName, PdfNumber, type PdfObject, PdfRef, PdfStream } from '@libpdf/core';
import { fromLatin1 } from '../../core/bytes.js';
import { sharedWeakCache } from '../../core/caches.js';
import { ScampiError, type Warn } from '../../core/diagnostics.js';
import { intersection, type Matrix, type Rect } from '../../core/geometry.js';
import { checkLimit, type Limits } from '../../core/limits.js';
import type { Platform } from '../../core/platform.js';
import { isEmpty } from '../../graphics/shapes.js';
import { name as writeName } from '../file/syntax.js';
import { drawValue } from './field-appearances.js';
import { isAscii, SourceNames } from './names.js';
import { scanObjects } from './page-sizes.js';

export interface SourceOptions {
  readonly platform: Platform;
  readonly limits: Limits;
  readonly warn: Warn;
}

export interface SourcePage {
  readonly reference: PdfRef;
  readonly dictionary: PdfDict;
  /** The part that shows, in the page's own coordinates. */
  readonly box: Rect;
  /** From those coordinates to upright points, with the origin at the bottom left of what shows. */
  readonly matrix: Matrix;
}

/** Bounds the search for an inherited entry, since a damaged page tree may contain a cycle. */
const DEEPEST_PAGE_TREE = 64;

// The parser reads objects as they are needed, so their size is a guess.
const parsed = sharedWeakCache<Uint8Array, Promise<PDF>>('importedPdfs', (_, bytes) => 3 * bytes.length + 100_000);

/** The objects of an existing PDF. Whatever is wrong with them is an 'invalid-pdf' error that names the file. */
export class SourceDocument {
  readonly name: string;
  readonly catalog: PdfDict;
  readonly pages: readonly SourcePage[];
  readonly #pdf: PDF;
  readonly #bytes: Uint8Array;
  readonly #options: SourceOptions;
  #names: SourceNames | undefined;

  static async load(name: string, bytes: Uint8Array, options: SourceOptions): Promise<SourceDocument> {
    const unpadded = withoutPadding(bytes);
    const [start, end] = [fromLatin1(bytes.subarray(0, 1024)), fromLatin1(unpadded.subarray(-8192))];
    if (!start.includes('%PDF-')) throw new ScampiError('invalid-pdf', `${name} is not a PDF.`);
    // The parser would repair a truncated file, and pages would then be missing without an error.
    if (!end.includes('%%EOF')) throw damaged(name, new Error('it ends too early'));
    try {
      const pdf = parsed.get(bytes) ?? parsed.set(bytes, PDF.load(unpadded));
      return new SourceDocument(name, unpadded, await pdf, options);
    } catch (error) {
      const isLocked = !(error instanceof ScampiError) && /\/Encrypt\s*(?:\d|<<)/.test(end);
      throw isLocked ? encrypted(name) : damaged(name, error);
    }
  }

  private constructor(name: string, bytes: Uint8Array, pdf: PDF, options: SourceOptions) {
    if (pdf.isEncrypted && !pdf.isAuthenticated) throw encrypted(name);
    if (!pdf.getPermissions().copy) {
      const message = `${name} is encrypted, and its owner forbids copying. Use a copy that allows it.`;
      throw new ScampiError('invalid-pdf', message);
    }
    this.#bytes = bytes;
    this.name = name;
    this.#pdf = pdf;
    this.#options = options;
    this.catalog = pdf.getCatalog();
    this.pages = pdf.getPages().map((page) => this.#readPage(page.ref, page.dict));
    const count = this.number(this.dictionary(this.catalog, 'Pages'), 'Count') ?? 0;
    if (this.pages.length === 0) throw new Error('it has no pages');
    if (this.pages.length < count) throw new Error(`only ${this.pages.length} of its ${count} pages are there`);
  }

  resolve(object: PdfObject | undefined): PdfObject | undefined {
    return object instanceof PdfRef ? (this.#pdf.getObject(object) ?? undefined) : object;
  }

  /** Adds an object to our copy of the source. */
  add(object: PdfObject): PdfRef {
    return this.#pdf.register(object);
  }

  drawValue(annotation: PdfDict): void {
    drawValue(annotation, this, this.#pdf);
  }

  reportLeftOut(subtype: string, page: SourcePage): void {
    const place = `on page ${this.pages.indexOf(page) + 1}`;
    const message = `${this.name} has a ${subtype} annotation with no appearance ${place}, which is left out.`;
    this.#options.warn('annotation-left-out', message, { hint: 'Print that file to a new PDF, and use that.' });
  }

  /** The bytes of the names that are not ASCII. */
  get names(): SourceNames {
    this.#names ??= new SourceNames(this.#objectTexts());
    return this.#names;
  }

  /** A name from the parser, as it is written. */
  spell(text: string): string {
    return isAscii(text) ? writeName(text) : this.names.spell(text);
  }

  #objectTexts(): Iterable<string> {
    // The parser decrypts an object stream, and knows its filters.
    const unpack = (_start: number, _end: number, number: number): string => {
      const stream = this.resolve(PdfRef.of(number, 0));
      return stream instanceof PdfStream ? fromLatin1(this.decode(stream)) : '';
    };
    return scanObjects(fromLatin1(this.#bytes), unpack).values();
  }

  get(dictionary: PdfDict | undefined, key: string): PdfObject | undefined {
    return this.resolve(dictionary?.get(key));
  }

  dictionary(dictionary: PdfDict | undefined, key: string): PdfDict | undefined {
    const value = this.get(dictionary, key);
    return value instanceof PdfDict ? value : undefined;
  }

  nameIn(dictionary: PdfDict | undefined, key: string): string | undefined {
    const value = this.get(dictionary, key);
    return value instanceof PdfName ? value.value : undefined;
  }

  number(dictionary: PdfDict | undefined, key: string): number | undefined {
    const value = this.get(dictionary, key);
    return value instanceof PdfNumber ? value.value : undefined;
  }

  /** An array's items, unresolved. Any other value is treated as an array of one. */
  items(object: PdfObject | undefined): PdfObject[] {
    const value = this.resolve(object);
    if (value instanceof PdfArray) return value.toArray();
    return object === undefined || value?.type === 'null' ? [] : [object];
  }

  numbers(object: PdfObject | undefined): number[] {
    return this.items(object).flatMap((item) => {
      const value = this.resolve(item);
      return value instanceof PdfNumber ? value.value : [];
    });
  }

  rectangle(object: PdfObject | undefined): Rect | undefined {
    const [x0, y0, x1, y1] = this.numbers(object);
    if (y1 === undefined) return undefined;
    return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  }

  /** A page's or a field's entry, or that of the nearest node above it, unresolved. */
  inherited(page: PdfDict, key: string): PdfObject | undefined {
    let node: PdfDict | undefined = page;
    for (let depth = 0; node && depth < DEEPEST_PAGE_TREE; depth++, node = this.dictionary(node, 'Parent')) {
      if (node.has(key)) return node.get(key);
    }
    return undefined;
  }

  filters(stream: PdfDict): string[] {
    return this.items(stream.get('Filter')).map((filter) => (this.resolve(filter) as PdfName).value);
  }

  /** A stream's data, unpacked. The parser's own inflater has no bound, and passes over damage. */
  decode(stream: PdfStream): Uint8Array {
    const { platform, limits } = this.#options;
    let { data } = stream;
    for (const [index, filter] of this.filters(stream).entries()) {
      if (data.length === 0) break;
      const parameters = this.resolve(this.items(stream.get('DecodeParms'))[index]);
      const step = PdfStream.fromDict({ Filter: PdfName.of(filter) }, data);
      const isPlainFlate = filter === 'FlateDecode' && !(parameters instanceof PdfDict);
      try {
        if (filter === 'FlateDecode') data = platform.inflate(data, limits.decompressedBytes);
      } catch (error) {
        if (error instanceof RangeError) checkLimit(limits, 'decompressedBytes', Infinity, `A stream of ${this.name}`);
        throw new Error('a stream cannot be unpacked', { cause: error });
      }
      if (parameters instanceof PdfDict) step.set('DecodeParms', parameters);
      if (!isPlainFlate) data = step.getDecodedData();
      checkLimit(limits, 'decompressedBytes', data.length, `A stream of ${this.name}`);
    }
    return data;
  }

  #readPage(reference: PdfRef, dictionary: PdfDict): SourcePage {
    const media = this.rectangle(this.inherited(dictionary, 'MediaBox'));
    if (!media?.width || !media.height) throw new Error('a page has no size');
    const cropped = intersection(media, this.rectangle(this.inherited(dictionary, 'CropBox')) ?? media);
    const box = isEmpty(cropped) ? media : cropped;
    const [degrees = 0] = this.numbers(this.inherited(dictionary, 'Rotate'));
    const unit = this.number(dictionary, 'UserUnit') || 1;
    const [left, bottom, right, top] = [box.x, box.y, box.x + box.width, box.y + box.height];
    const turns = [
      [1, 0, 0, 1, -left, -bottom],
      [0, -1, 1, 0, -bottom, right],
      [-1, 0, 0, -1, right, top],
      [0, 1, -1, 0, top, -left],
    ];
    const matrix = turns[Math.round(degrees / 90) & 3].map((value) => value * unit) as unknown as Matrix;
    return { reference, dictionary, box, matrix };
  }
}

/** Cuts off what follows the last `%%EOF`, unless that has objects: then the file was cut short. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  const marker = '%%EOF';
  let at = bytes.length;
  do at = bytes.lastIndexOf(marker.charCodeAt(0), at - 1);
  while (at > 0 && fromLatin1(bytes.subarray(at, at + marker.length)) !== marker);
  const end = at + marker.length;
  return at <= 0 || /\d\s+obj\b/.test(fromLatin1(bytes.subarray(end))) ? bytes : bytes.subarray(0, end);
}

function encrypted(name: string): ScampiError {
  return new ScampiError('invalid-pdf', `${name} is encrypted. Save a copy without its password, and use that.`);
}

export function damaged(name: string, cause: unknown): ScampiError {
  if (cause instanceof ScampiError) return cause;
  return new ScampiError('invalid-pdf', `${name} is damaged: ${(cause as Error).message}.`, { cause });
}
