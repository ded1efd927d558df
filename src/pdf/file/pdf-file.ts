import type { Platform } from '../../core/platform.js';
import { ByteBuffer, latin1 } from './byte-buffer.js';
import { Digest } from './digest.js';
import { reference } from './syntax.js';

/** Encrypts streams. Strings need nothing more, since all of them stand in object streams. */
export interface Cipher {
  /** The encryption dictionary. */
  readonly dictionary: string;
  encrypt(bytes: Uint8Array): Uint8Array;
}

const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
const OBJECTS_PER_STREAM = 200;
/** Below this, deflate saves less than naming the filter costs. */
const SHORTEST_DEFLATED = 160;
/** Larger streams leave as chunks of their own, uncopied. */
const LONGEST_COPIED = 32_768;

/** The file's structure (ISO 32000-2 §7.5): numbered objects in, bytes out. Of a written object it keeps the place. */
export class PdfFile {
  readonly #platform: Platform;
  readonly #compress: boolean;
  readonly #cipher: Cipher | undefined;
  readonly #digest = new Digest();
  /** For each object: its offset in the file, or the number of the object stream that holds it. */
  readonly #places: number[] = [0];
  /** For each object: its index in its object stream, or -1. */
  readonly #indices: number[] = [-1];
  readonly #shared = new Map<string, number>();
  #waiting: { id: number; body: string }[] = [];
  #ready: Uint8Array[] = [];
  #readyLength = 0;
  #open = new ByteBuffer(16_384).text(HEADER);

  constructor(platform: Platform, compress: boolean, cipher: Cipher | undefined) {
    this.#platform = platform;
    this.#compress = compress;
    this.#cipher = cipher;
  }

  /** A number for an object that is added later. */
  reserve(): number {
    this.#indices.push(-1);
    return this.#places.push(0) - 1;
  }

  add(body: string, id = this.reserve()): number {
    if (this.#waiting.push({ id, body }) === OBJECTS_PER_STREAM) this.#writeObjectStream();
    return id;
  }

  /** Adds an object unless an equal one was shared before. */
  share(body: string): number {
    let id = this.#shared.get(body);
    if (id === undefined) {
      id = this.add(body);
      this.#shared.set(body, id);
    }
    return id;
  }

  /** Adds a stream, compressed. `entries` holds no string, which would escape encryption: refer to it instead. */
  addStream(entries: string, bytes: Uint8Array, id = this.reserve()): number {
    return this.addEncodedStream(...this.#deflate(entries, bytes), id);
  }

  /** Adds a stream as it is. `entries` names its filters. */
  addEncodedStream(entries: string, bytes: Uint8Array, id = this.reserve()): number {
    this.#writeStream(entries, this.#cipher?.encrypt(bytes) ?? bytes, id);
    return id;
  }

  takeBytes(): Uint8Array[] {
    this.#closeChunk();
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }

  /** Ends the file with a cross-reference stream. `trailer` has the entries that lead to the document. */
  finish(trailer: string): void {
    this.#writeObjectStream();
    let entries = trailer;
    if (this.#cipher) {
      const id = this.reserve();
      this.#beginObject(id).text(`${this.#cipher.dictionary}\nendobj\n`);
      entries += `/Encrypt ${reference(id)}`;
    }
    const id = this.reserve();
    const start = this.#offset();
    this.#places[id] = start;
    const width = Math.ceil(Math.log2(Math.max(start, id) + 1) / 8);
    entries += `/Type/XRef/Size ${id + 1}/W[1 ${width} 2]/ID[<${this.#digest}><${this.#digest}>]`;
    this.#writeStream(...this.#deflate(entries, this.#crossReferences(width)), id);
    this.#open.text(`startxref\n${start}\n%%EOF\n`);
  }

  #crossReferences(width: number): Uint8Array {
    const rows = new Uint8Array(this.#places.length * (width + 3));
    for (const [id, place] of this.#places.entries()) {
      const row = id * (width + 3);
      const index = this.#indices[id];
      if (place > 0) rows[row] = index < 0 ? 1 : 2;
      for (let byte = width, rest = place; byte > 0; byte--, rest = Math.floor(rest / 256)) rows[row + byte] = rest;
      rows[row + width + 2] = Math.max(index, 0);
    }
    // Object 0 heads the list of free objects, with the last generation.
    return rows.fill(0xff, width + 1, width + 3);
  }

  #writeObjectStream(): void {
    const objects = this.#waiting;
    if (objects.length === 0) return;
    this.#waiting = [];
    const stream = this.reserve();
    let table = '';
    let bodies = '';
    for (const [index, { id, body }] of objects.entries()) {
      table += `${id} ${bodies.length} `;
      bodies += `${body}\n`;
      this.#places[id] = stream;
      this.#indices[id] = index;
    }
    this.addStream(`/Type/ObjStm/N ${objects.length}/First ${table.length}`, latin1(table + bodies), stream);
  }

  #deflate(entries: string, bytes: Uint8Array): [entries: string, bytes: Uint8Array] {
    if (!this.#compress || bytes.length < SHORTEST_DEFLATED) return [entries, bytes];
    return [`${entries}/Filter/FlateDecode`, this.#platform.deflate(bytes)];
  }

  #writeStream(entries: string, bytes: Uint8Array, id: number): void {
    this.#digest.add(bytes);
    this.#beginObject(id).text(`<<${entries}/Length ${bytes.length}>>\nstream\n`);
    if (bytes.length > LONGEST_COPIED) {
      this.#closeChunk();
      this.#addChunk(bytes);
    } else this.#open.bytes(bytes);
    this.#open.text('\nendstream\nendobj\n');
  }

  #beginObject(id: number): ByteBuffer {
    this.#places[id] = this.#offset();
    return this.#open.text(`${id} 0 obj\n`);
  }

  #offset(): number {
    return this.#readyLength + this.#open.length;
  }

  #closeChunk(): void {
    if (this.#open.length === 0) return;
    this.#addChunk(this.#open.view());
    this.#open = new ByteBuffer(0);
  }

  #addChunk(bytes: Uint8Array): void {
    this.#ready.push(bytes);
    this.#readyLength += bytes.length;
  }
}
