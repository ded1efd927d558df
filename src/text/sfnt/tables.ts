// A font file's table directory: https://learn.microsoft.com/en-us/typography/opentype/spec/otff

/** Big-endian numbers at offsets into a font table. Reading past its end throws a `RangeError`. */
export class Table {
  readonly bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  u8(offset: number): number {
    return this.slice(offset, 1)[0];
  }

  i8(offset: number): number {
    return this.#view.getInt8(offset);
  }

  u16(offset: number): number {
    return this.#view.getUint16(offset);
  }

  i16(offset: number): number {
    return this.#view.getInt16(offset);
  }

  u24(offset: number): number {
    return (this.u16(offset) << 8) | this.#view.getUint8(offset + 2);
  }

  u32(offset: number): number {
    return this.#view.getUint32(offset);
  }

  /** A 16.16 fixed-point number. */
  fixed(offset: number): number {
    return this.#view.getInt32(offset) / 0x10000;
  }

  /** A 2.14 fixed-point number. */
  f2dot14(offset: number): number {
    return this.i16(offset) / 0x4000;
  }

  /** The offsets of `count` records of `size` bytes, which must all lie in the table. */
  records(first: number, count: number, size: number): number[] {
    this.slice(first, count * size);
    return Array.from({ length: count }, (_, index) => first + index * size);
  }

  tag(offset: number): string {
    return String.fromCharCode(...this.slice(offset, 4));
  }

  slice(offset: number, length: number): Uint8Array {
    if (length < 0 || offset + length > this.bytes.length) throw new RangeError('the file is cut short');
    return this.bytes.subarray(offset, offset + length);
  }

  /** Searches `count` sorted records of `size` bytes for the first whose 16-bit key is at least `key`. */
  search(firstKey: number, count: number, size: number, key: number): number {
    let low = 0;
    let high = count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.u16(firstKey + middle * size) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Gives some bytes of a font file, which may be in memory or on disk. */
export type ReadRange = (offset: number, length: number) => Uint8Array;

const FONT_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
/** The tables that give glyphs their colours. */
export const COLOR_TABLES = ['COLR', 'CBDT', 'sbix', 'SVG '];
/** Outlines of fewer bytes than this are no more than the missing glyph. */
const PLACEHOLDER_BYTES = 200;
const MAX_COLLECTION_SIZE = 256;

/** The tables of one face of a TrueType or OpenType file. Each is read when it is asked for. */
export class FontTables {
  readonly #read: ReadRange;
  readonly #places = new Map<string, readonly [offset: number, length: number]>();

  /** The faces of a file: one, unless it is a collection. */
  static facesOf(read: ReadRange): FontTables[] {
    const header = new Table(read(0, 12));
    if (header.tag(0) !== 'ttcf') return [new FontTables(read, 0)];
    const count = Math.min(header.u32(8), MAX_COLLECTION_SIZE);
    const offsets = new Table(read(12, 4 * count));
    return Array.from({ length: count }, (_, index) => new FontTables(read, offsets.u32(4 * index)));
  }

  private constructor(read: ReadRange, start: number) {
    this.#read = read;
    const header = new Table(read(start, 12));
    if (!FONT_SIGNATURES.includes(header.tag(0))) throw new Error('it is not a TTF, OTF, TTC, WOFF or WOFF2 file');
    const records = new Table(read(start + 12, 16 * header.u16(4)));
    for (let at = 0; at < records.bytes.length; at += 16) {
      const length = records.u32(at + 12);
      if (length > 0) this.#places.set(records.tag(at), [records.u32(at + 8), length]);
    }
  }

  get tags(): string[] {
    return [...this.#places.keys()];
  }

  has(tag: string): boolean {
    return this.#places.has(tag);
  }

  optional(tag: string): Table | undefined {
    const place = this.#places.get(tag);
    return place && new Table(this.#read(...place));
  }

  required(tag: string): Table {
    const table = this.optional(tag);
    if (!table) throw new Error(`it has no ${tag} table`);
    return table;
  }

  get hasOutlines(): boolean {
    return this.has('glyf') || this.has('CFF ') || this.has('CFF2');
  }

  get hasColor(): boolean {
    return COLOR_TABLES.some((tag) => this.has(tag));
  }

  /** Whether the glyphs are TrueType outlines and nothing more, so that a subset can copy them. */
  get hasPlainTrueType(): boolean {
    return this.has('glyf') && !this.hasColor;
  }

  get isSvgOnly(): boolean {
    const [, outlineBytes = 0] = this.#places.get('glyf') ?? this.#places.get('CFF ') ?? [];
    return outlineBytes < PLACEHOLDER_BYTES && COLOR_TABLES.every((tag) => this.has(tag) === (tag === 'SVG '));
  }
}
