// ISO 32000-2 §7.3 (objects): https://www.pdfa.org/resource/iso-32000-pdf/
import {
  PdfArray,
  PdfBool,
  PdfDict,
  PdfName,
  PdfNumber,
  type PdfObject,
  PdfRef,
  PdfStream,
  PdfString,
} from '@libpdf/core';
import type { PdfFile } from '../file/pdf-file.js';
import { byteString, reference } from '../file/syntax.js';
import { archivableEntries, checkName, checkStream } from './archivable.js';
import { isAscii } from './names.js';
import type { SourceDocument } from './source-document.js';

/** Entries that belong to the source as a whole, or to the program that made it. */
const LEFT_BEHIND = new Set(['Metadata', 'PieceInfo', 'LastModified', 'StructParent', 'StructParents', 'AF']);
/** Dictionaries under these keys have keys of the source's choosing, which mean nothing however they are spelt. */
const NAME_MAPS = new Set('Font XObject ExtGState ColorSpace Pattern Shading Properties CharProcs'.split(' '));
/** Following a reference to one of these would copy the whole source. */
const DOCUMENT_TYPES = new Set(['Catalog', 'Pages', 'Page']);

/** Copies objects from a source into a file, with all that they refer to, and each once. */
export class ObjectCopier {
  readonly layers: { id: number; hidden: boolean }[] = [];
  readonly #source: SourceDocument;
  readonly #file: PdfFile;
  readonly #ids = new Map<number, number>();
  readonly #nameMaps = new Set<PdfObject | undefined>();
  readonly #queue: { object: PdfObject; number: number; id: number }[] = [];

  constructor(source: SourceDocument, file: PdfFile) {
    this.#source = source;
    this.#file = file;
  }

  /** Gives the object's text for a stream's dictionary, where no string may stand. */
  copy(object: PdfObject): string {
    const text = this.#serialize(object, true);
    for (let next = this.#queue.pop(); next; next = this.#queue.pop()) this.#write(next.object, next.number, next.id);
    return text;
  }

  #write(object: PdfObject, number: number, id: number): void {
    const source = this.#source;
    if (!(object instanceof PdfStream)) {
      this.#file.add(this.#serialize(object, false), id);
      if (object instanceof PdfDict && source.nameIn(object, 'Type') === 'OCG') {
        this.layers.push({ id, hidden: this.#isHidden(number) });
      }
      return;
    }
    const { conformance } = this.#file;
    if (conformance) checkStream(object, source, conformance);
    const entries = this.#entries(object, true);
    if (object.has('Filter') || object.has('DecodeParms')) this.#file.addEncodedStream(entries, object.data, id);
    else this.#file.addStream(entries, object.data, id);
  }

  #serialize(object: PdfObject, inStream: boolean): string {
    if (object instanceof PdfRef) return this.#refer(object);
    if (object instanceof PdfDict) return `<<${this.#entries(object, inStream)}>>`;
    if (object instanceof PdfArray)
      return `[${object
        .toArray()
        .map((item) => this.#serialize(item, inStream))
        .join(' ')}]`;
    if (object instanceof PdfNumber) return exactNumber(object.value);
    if (object instanceof PdfBool) return String(object.value);
    if (object instanceof PdfString) {
      return inStream ? reference(this.#file.share(byteString(object.bytes))) : byteString(object.bytes);
    }
    if (!(object instanceof PdfName)) return 'null';
    if (this.#file.conformance) checkName(object.value, this.#source, this.#file.conformance);
    return this.#source.spell(object.value);
  }

  #entries(dictionary: PdfDict, inStream: boolean): string {
    const { conformance } = this.#file;
    let text = '';
    const isNameMap =
      this.#nameMaps.has(dictionary) && !(dictionary instanceof PdfStream) && !dictionary.has('ShadingType');
    const entries = conformance && !isNameMap ? archivableEntries(dictionary, this.#source, conformance) : dictionary;
    for (const [key, value] of entries) {
      if (!isNameMap && LEFT_BEHIND.has(key.value)) continue;
      if (key.value === 'Length' && dictionary instanceof PdfStream) continue;
      if (!isNameMap && NAME_MAPS.has(key.value)) this.#nameMaps.add(this.#source.resolve(value));
      const spelt =
        isNameMap && !isAscii(key.value)
          ? this.#source.names.resourcesFor(key.value, value)
          : [[this.#source.spell(key.value), value] as const];
      for (const [name, object] of spelt) text += `${name} ${this.#serialize(object, inStream)}`;
    }
    return text;
  }

  #refer(target: PdfRef): string {
    let id = this.#ids.get(target.objectNumber);
    if (id === undefined) {
      const object = this.#source.resolve(target);
      if (!object || (object instanceof PdfDict && DOCUMENT_TYPES.has(this.#source.nameIn(object, 'Type') ?? ''))) {
        return 'null';
      }
      id = this.#file.reserve();
      this.#ids.set(target.objectNumber, id);
      this.#queue.push({ object, number: target.objectNumber, id });
    }
    return reference(id);
  }

  #isHidden(layer: number): boolean {
    const source = this.#source;
    const configuration = source.dictionary(source.dictionary(source.catalog, 'OCProperties'), 'D');
    const lists = (key: string): boolean =>
      source.items(configuration?.get(key)).some((item) => item instanceof PdfRef && item.objectNumber === layer);
    return lists('OFF') || (source.nameIn(configuration, 'BaseState') === 'OFF' && !lists('ON'));
  }
}

/** A font's matrix needs more decimals than a page's numbers do. */
function exactNumber(value: number): string {
  const text = String(value);
  return text.includes('e') ? value.toFixed(Math.abs(value) < 1 ? 16 : 0) : text;
}
