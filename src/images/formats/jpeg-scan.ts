// Finds how much of a JPEG with no end marker is there: https://www.w3.org/Graphics/JPEG/itu-t81.pdf, annexes B, C and F
import { viewOf } from '../../core/bytes.js';

/** Each symbol, keyed by its code with a 1 in front. */
type HuffmanTable = Map<number, number>;

/** The bodies of the segments that a scan depends on. */
export interface ScanHeaders {
  readonly frame: Uint8Array;
  readonly scan: Uint8Array;
  readonly tables: readonly Uint8Array[];
  readonly restartInterval: Uint8Array | undefined;
}

const RAN_OUT = new RangeError('The scan ends.');

/** Whether the scans reach the last bit of each component's last coefficient. */
export function hasAllScans(frame: Uint8Array, scans: readonly Uint8Array[]): boolean {
  const finished = new Set<number>();
  for (const scan of scans) {
    const [end, approximation] = scan.subarray(-2);
    if (end !== 63 || (approximation & 15) !== 0) continue;
    for (let index = 0; index < scan[0]; index++) finished.add(scan[1 + 2 * index]);
  }
  return finished.size >= frame[5];
}

/** The rows of pixels that a sequential scan of all components holds whole. It reads the codes, and makes no pixels. */
export function wholeRows({ frame, scan, tables, restartInterval }: ScanHeaders, data: Uint8Array): number {
  const [height, width] = [viewOf(frame).getUint16(1), viewOf(frame).getUint16(3)];
  const samplings = Array.from({ length: frame[5] }, (_, index) => (frame[5] === 1 ? 0x11 : frame[7 + 3 * index]));
  const unitWidth = 8 * Math.max(1, ...samplings.map((sampling) => sampling >> 4));
  const unitHeight = 8 * Math.max(1, ...samplings.map((sampling) => sampling & 15));
  const huffman = readTables(tables);
  // Frames of video leave out the usual tables. Without them there is no telling.
  if (huffman.size === 0) return height;
  const blocks = samplings.flatMap((sampling, index) => {
    const selectors = scan[2 + 2 * index];
    const block = { dc: huffman.get(selectors >> 4), ac: huffman.get(0x10 | (selectors & 15)) };
    return new Array<typeof block>((sampling >> 4) * (sampling & 15)).fill(block);
  });
  const interval = restartInterval ? viewOf(restartInterval).getUint16(0) : 0;
  const across = Math.ceil(width / unitWidth);
  const bits = new Bits(data);
  let units = 0;
  try {
    for (; blocks.length > 0 && units < across * Math.ceil(height / unitHeight); units++) {
      if (interval > 0 && units > 0 && units % interval === 0) bits.restart();
      for (const { dc, ac } of blocks) skipBlock(bits, dc, ac);
    }
  } catch (error) {
    if (error !== RAN_OUT) throw error;
  }
  return Math.min(height, Math.floor(units / across) * unitHeight);
}

function readTables(segments: readonly Uint8Array[]): Map<number, HuffmanTable> {
  const tables = new Map<number, HuffmanTable>();
  for (const body of segments) {
    for (let start = 0; start + 17 <= body.length; ) {
      const table: HuffmanTable = new Map();
      let at = start + 17;
      for (let length = 1, code = 2; length <= 16; length++, code *= 2) {
        for (let count = body[start + length]; count > 0; count--) table.set(code++, body[at++]);
      }
      tables.set(body[start], table);
      start = at;
    }
  }
  return tables;
}

function skipBlock(bits: Bits, dc: HuffmanTable | undefined, ac: HuffmanTable | undefined): void {
  bits.skip(bits.symbol(dc));
  for (let coefficient = 1; coefficient < 64; ) {
    const symbol = bits.symbol(ac);
    if (symbol === 0) return;
    bits.skip(symbol & 15);
    coefficient += (symbol >> 4) + 1;
  }
}

class Bits {
  readonly #data: Uint8Array;
  #at = 0;
  #byte = 0;
  #left = 0;

  constructor(data: Uint8Array) {
    this.#data = data;
  }

  symbol(table: HuffmanTable | undefined): number {
    for (let code = 1; code < 2 ** 16; ) {
      code = 2 * code + this.#next();
      const symbol = table?.get(code);
      if (symbol !== undefined) return symbol;
    }
    throw RAN_OUT;
  }

  skip(count: number): void {
    for (let index = 0; index < count; index++) this.#next();
  }

  /** Goes past a restart marker, which may have padding before it. */
  restart(): void {
    while (this.#data[this.#at] === 0xff) this.#at++;
    this.#at++;
    this.#left = 0;
  }

  #next(): number {
    if (this.#left === 0) {
      if (this.#at >= this.#data.length) throw RAN_OUT;
      this.#byte = this.#data[this.#at];
      // A zero follows each 0xFF.
      this.#at += this.#byte === 0xff ? 2 : 1;
      this.#left = 8;
    }
    return (this.#byte >> --this.#left) & 1;
  }
}
