// A name is a sequence of bytes (ISO 32000-2 §7.3.5), but the parser gives text: it reads a name that has a `#` as UTF-8,
// and any other as Latin-1. Content is copied as it is, so the bytes are looked up again in the file.
import { PdfRef } from '@libpdf/core';
import { latin1, utf8 } from '../../core/bytes.js';
import { hex, name } from '../file/syntax.js';

/** One place where a name stands in the file. */
interface Occurrence {
  /** The name as we write it. */
  readonly spelling: string;
  /** The text of the object that holds it. */
  readonly holder: string;
  /** The reference that follows it, if one does. */
  readonly target: PdfRef | undefined;
}

const NAME_AND_REFERENCE = /\/([^\0\t\n\f\r /<>[\]()%{}]+)(?:\s+(\d+)\s+(\d+)\s+R\b)?/g;

export function isAscii(text: string): boolean {
  return utf8(text).length === text.length;
}

export class SourceNames {
  /** By the parser's text. */
  readonly #occurrences = new Map<string, Occurrence[]>();

  /** `objects` are the texts of the file's objects. */
  constructor(objects: Iterable<string>) {
    for (const holder of objects) {
      for (const [, written, number, generation] of holder.matchAll(NAME_AND_REFERENCE)) {
        const bytes = written.replace(/#([\da-f]{2})/gi, (_, digits) => String.fromCharCode(Number(`0x${digits}`)));
        if (isAscii(bytes)) continue;
        const text = written.includes('#') ? new TextDecoder().decode(latin1(bytes)) : written;
        const spelling = `/${bytes.replace(/[^\w.+-]/g, (byte) => `#${hex(byte.charCodeAt(0), 2)}`)}`;
        const target = number ? PdfRef.of(Number(number), Number(generation)) : undefined;
        const known = this.#occurrences.get(text) ?? [];
        known.push({ spelling, holder, target });
        this.#occurrences.set(text, known);
      }
    }
  }

  /** The name that the parser read as `text`. */
  spell(text: string): string {
    return this.#occurrences.get(text)?.[0].spelling ?? name(text);
  }

  /**
   * The entries that a resource's entry stands for. The parser keeps only one of several keys that it reads alike, such
   * as `/A#E8` and `/A#E9`, so the others are taken from the object that holds it.
   */
  resourcesFor<Value>(text: string, value: Value): Map<string, Value | PdfRef> {
    const all = this.#occurrences.get(text) ?? [{ spelling: name(text), holder: '', target: undefined }];
    const own = all.filter(({ target }) => value instanceof PdfRef && target?.objectNumber === value.objectNumber);
    const holders = new Set(own.map(({ holder }) => holder));
    const entries = new Map<string, Value | PdfRef>();
    for (const { spelling, holder, target } of all) if (target && holders.has(holder)) entries.set(spelling, target);
    for (const { spelling } of own.length > 0 ? own : all) entries.set(spelling, value);
    return entries;
  }
}
