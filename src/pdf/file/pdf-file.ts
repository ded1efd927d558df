// ISO 32000-2 §7.5 (file structure): https://www.pdfa.org/resource/iso-32000-pdf/
import { BoundedCache } from '../../core/bounded-cache.js';
import { latin1 } from '../../core/bytes.js';
import type { Platform } from '../../core/platform.js';
import type { Kid } from '../tagging/nodes.js';
import { ByteBuffer } from './byte-buffer.js';
import { Digest } from './digest.js';
import { byteString, reference, textBytes, textString } from './syntax.js';

/** Encrypts streams. Strings stand in object streams, but for those of a signature. */
export interface Cipher {
  /** The encryption dictionary. */
  readonly dictionary: string;
  encrypt(bytes: Uint8Array): Uint8Array;
}

/** What a file can contain that a standard may forbid. */
export type Trait =
  'cmyk' | 'imported-rgb' | 'missing-glyph' | 'font-not-embedded' | 'font-restricted' | 'deep-nesting';

/** Holds a file to a standard. Its methods throw at what the standard forbids. */
export interface Conformance {
  checkTrait(trait: Trait, subject: string): void;
  checkObject(body: string): void;
  checkContentStream(operators: Uint8Array): void;
  /** In points. */
  checkPageBox(width: number, height: number): void;
  /** Takes the kids of a tagged document, once they are complete. */
  checkStructure?(kids: readonly Kid[]): void;
  /** Whether a glyph with this text must repeat it as `ActualText`. */
  needsActualText?(text: string): boolean;
  /** Writes the colour space that stands for `DeviceRGB`, where the output intent is not sRGB. */
  writeRgbSpace?(file: PdfFile): string;
}

export interface FileOptions {
  readonly platform: Platform;
  /** With `false`, content streams and dictionaries stay readable. */
  readonly compress?: boolean;
  readonly cipher?: Cipher;
  readonly conformance?: Conformance;
}

const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
/** Bounds the cache of shared objects. Each page may bring new gradients, and memory must not grow with them. */
const SHARED_CHARACTERS = 2 ** 20;
const OBJECTS_PER_STREAM = 200;
/** Below this, deflate saves less than naming the filter costs. */
const SHORTEST_DEFLATED = 160;
/** A chunk ends once it is this long, so that growing it copies little. */
const CHUNK_BYTES = 65_536;

/** Turns numbered objects into the file's bytes. Once an object is written, only its position is kept. */
export class PdfFile {
  readonly conformance: Conformance | undefined;
  readonly platform: Platform;
  readonly #compress: boolean;
  readonly #cipher: Cipher | undefined;
  readonly #digest = new Digest();
  /** For each object: its offset in the file, or the number of the object stream that holds it. */
  readonly #places: number[] = [0];
  /** For each object: its index in its object stream, or -1. */
  readonly #indices: number[] = [-1];
  readonly #shared = new BoundedCache<string, number>(SHARED_CHARACTERS, (_, body) => body.length);
  #waiting: { id: number; body: string }[] = [];
  #ready: Uint8Array[] = [];
  #readyLength = 0;
  #rgbSpace: string | undefined;
  #open = new ByteBuffer().text(HEADER);

  constructor({ platform, compress = true, cipher, conformance }: FileOptions) {
    this.conformance = conformance;
    this.platform = platform;
    this.#compress = compress;
    this.#cipher = cipher;
  }

  /** The colour space of RGB colours. */
  rgbSpace(): string {
    this.#rgbSpace ??= this.conformance?.writeRgbSpace?.(this) ?? '/DeviceRGB';
    return this.#rgbSpace;
  }

  /** A number for an object that is added later. */
  reserve(): number {
    this.#indices.push(-1);
    return this.#places.push(0) - 1;
  }

  add(body: string, id = this.reserve()): number {
    this.conformance?.checkObject(body);
    if (this.#waiting.push({ id, body }) === OBJECTS_PER_STREAM) this.#writeObjectStream();
    return id;
  }

  /** Adds an object outside any object stream, and gives the offset of its body. Make its strings with `directString`. */
  addDirect(body: string, id: number): number {
    this.conformance?.checkObject(body);
    this.#beginObject(id);
    const offset = this.#offset();
    this.#open.text(`${body}\nendobj\n`);
    return offset;
  }

  /** A text string that is encrypted by itself, if the file is. */
  directString(text: string): string {
    return this.#cipher ? byteString(this.#cipher.encrypt(textBytes(text))) : textString(text);
  }

  /** Adds an object unless an equal one was shared before. */
  share(body: string): number {
    return this.#shared.get(body) ?? this.#shared.set(body, this.add(body));
  }

  /** Adds a short stream unless an equal one was shared before. */
  shareStream(entries: string, content: string): number {
    const key = `${entries} stream ${content}`;
    return this.#shared.get(key) ?? this.#shared.set(key, this.addStream(entries, latin1(content)));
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

  /** Ends the file with a cross-reference stream. Like a stream's dictionary, the catalog holds no string. */
  finish(catalog: string, information: string): void {
    let entries = `/Info ${reference(this.add(information))}`;
    this.#writeObjectStream();
    // Some readers look for the catalog before they can decrypt an object stream.
    entries += `/Root ${reference(this.#writeObject(catalog))}`;
    if (this.#cipher) entries += `/Encrypt ${reference(this.#writeObject(this.#cipher.dictionary))}`;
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
    return [`${entries}/Filter/FlateDecode`, this.platform.deflate(bytes)];
  }

  #writeStream(entries: string, bytes: Uint8Array, id: number): void {
    this.#digest.add(bytes);
    this.#beginObject(id).text(`<<${entries}/Length ${bytes.length}>>\nstream\n`);
    // Copied, since the bytes may be a cache's, and whoever takes a chunk may change or transfer it.
    this.#open.bytes(bytes).text('\nendstream\nendobj\n');
    if (this.#open.length > CHUNK_BYTES) this.#closeChunk();
  }

  #writeObject(body: string): number {
    const id = this.reserve();
    this.#beginObject(id).text(`${body}\nendobj\n`);
    return id;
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
    this.#ready.push(this.#open.view());
    this.#readyLength += this.#open.length;
    this.#open = new ByteBuffer(0);
  }
}
