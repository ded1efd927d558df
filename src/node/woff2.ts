// https://www.w3.org/TR/WOFF2/
// Layout asks for a fallback font and cannot wait, and the library that unpacks a document's WOFF2 files must be waited
// for. So this unpacks those of font packages. It drops hinting, as our subsets do.
import { brotliDecompressSync } from 'node:zlib';
import { sumOf } from '../core/numbers.js';
import { COMPONENT, componentBytes } from '../text/sfnt/glyph-tables.js';
import { Table } from '../text/sfnt/tables.js';
import { writeFont } from '../text/sfnt/write-font.js';

/** §4.1: the tags that are stored as a number, each of four letters. */
const KNOWN_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUB' +
  'EBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapf' +
  'SilfGlatGlocFeatSill';
const LOCA_FORMAT_IN_HEAD = 51;

/** Reads numbers one after another. Reading past the end throws a `RangeError`. */
class Stream {
  readonly #table: Table;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#table = new Table(bytes);
  }

  bytes(length: number): Uint8Array {
    this.#at += length;
    return this.#table.slice(this.#at - length, length);
  }

  u8(): number {
    return this.#table.i8(this.#at++) & 0xff;
  }

  u16(): number {
    return (this.u8() << 8) | this.u8();
  }

  base128(value = 0): number {
    const byte = this.u8();
    return byte < 0x80 ? value * 128 + byte : this.base128(value * 128 + (byte & 0x7f));
  }

  /** §3.1: a 255UInt16. */
  count(): number {
    const code = this.u8();
    return code < 253 ? code : code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }
}

/** Gives the TrueType or OpenType file inside a WOFF2 file. */
export function unpackWoff2(bytes: Uint8Array): Uint8Array {
  const header = new Table(bytes);
  const file = new Stream(bytes.subarray(48));
  const entries = Array.from({ length: header.u16(12) }, () => {
    const flags = file.u8();
    const tag = KNOWN_TAGS.slice(4 * (flags & 63)).slice(0, 4) || String.fromCharCode(...file.bytes(4));
    const isTransformed = (flags >> 6 === 0) === (tag === 'glyf' || tag === 'loca');
    if (isTransformed && tag === 'hmtx') throw new Error('its glyph widths are packed in a way that is not read here');
    const length = file.base128();
    return { tag, isTransformed, length: isTransformed ? file.base128() : length };
  });
  const data = new Stream(brotliDecompressSync(file.bytes(header.u32(20))));
  const tables = new Map(entries.map(({ tag, length }) => [tag, data.bytes(length)]));
  const [packed, head] = [tables.get('glyf'), tables.get('head')];
  if (packed && head && entries.some(({ isTransformed }) => isTransformed)) {
    const { glyf, loca } = rebuildGlyphs(new Table(packed));
    head[LOCA_FORMAT_IN_HEAD] = 1;
    tables.set('glyf', glyf).set('loca', loca);
  }
  return writeFont(header.u32(4), tables);
}

/** §5.1. The offsets in `loca` are long ones. */
function rebuildGlyphs(packed: Table): { glyf: Uint8Array; loca: Uint8Array } {
  const count = packed.u16(4);
  const sizes = packed.records(8, 7, 4).map((at) => packed.u32(at));
  const body = new Stream(packed.bytes.subarray(36));
  const [contourCounts, pointCounts, flags, steps, components, boxes] = sizes.map(
    (size) => new Stream(body.bytes(size)),
  );
  const hasBox = boxes.bytes(4 * Math.ceil(count / 32));
  // A point takes five bytes here, and no other part more than it did.
  const glyf = Buffer.alloc(16 * count + 5 * sumOf(sizes, (size) => size));
  const loca = Buffer.alloc(4 * count + 4);
  let at = 0;
  const write = (word: number): void => {
    at = glyf.writeUInt16BE(word & 0xffff, at);
  };
  const writeComposite = (): void => {
    let allFlags = 0;
    for (let kind = COMPONENT.more; kind & COMPONENT.more; allFlags |= kind) {
      kind = components.u16();
      write(kind & ~COMPONENT.instructions);
      for (let left = componentBytes(kind) / 2 - 1; left > 0; left--) write(components.u16());
    }
    if (allFlags & COMPONENT.instructions) steps.count();
  };
  const writeSimple = (contours: number): number[] => {
    let points = 0;
    for (let left = contours; left > 0; left--) {
      points += pointCounts.count();
      write(points - 1);
    }
    write(0);
    const box = [0x7fff, 0x7fff, -0x8000, -0x8000];
    for (let index = 0, x = 0, y = 0; index < points; index++) {
      const flag = flags.u8();
      const [dx, dy] = stepOf(flag & 0x7f, steps);
      glyf[at + index] = flag < 0x80 ? 1 : 0;
      glyf.writeUInt16BE(dx & 0xffff, at + points + 2 * index);
      glyf.writeUInt16BE(dy & 0xffff, at + 3 * points + 2 * index);
      x += dx;
      y += dy;
      box[0] = Math.min(box[0], x);
      box[1] = Math.min(box[1], y);
      box[2] = Math.max(box[2], x);
      box[3] = Math.max(box[3], y);
    }
    at += 5 * points + (points & 1);
    steps.count();
    return box;
  };
  for (let glyph = 0; glyph < count; glyph++) {
    const [start, contours] = [at, contourCounts.u16()];
    if (contours !== 0) {
      write(contours);
      at += 8;
      const box = contours === 0xffff ? [] : writeSimple(contours);
      if (contours === 0xffff) writeComposite();
      if (hasBox[glyph >> 3] & (0x80 >> (glyph & 7))) glyf.set(boxes.bytes(8), start + 2);
      else for (const [side, edge] of box.entries()) glyf.writeUInt16BE(edge & 0xffff, start + 2 + 2 * side);
    }
    loca.writeUInt32BE(at, 4 * glyph + 4);
  }
  return { glyf: glyf.subarray(0, at), loca };
}

/** §5.2: the way from one point to the next. The code says how many bytes it has, and gives its signs and high bits. */
function stepOf(code: number, steps: Stream): [dx: number, dy: number] {
  const [signX, signY] = [code & 1 ? 1 : -1, code & 2 ? 1 : -1];
  if (code >= 124) return [signX * steps.u16(), signY * steps.u16()];
  const first = steps.u8();
  if (code < 10) return [0, signX * (((code >> 1) << 8) + first)];
  if (code < 20) return [signX * ((((code - 10) >> 1) << 8) + first), 0];
  if (code < 84) {
    return [
      signX * (1 + ((code - 20) & 0x30) + (first >> 4)),
      signY * (1 + (((code - 20) & 0x0c) << 2) + (first & 15)),
    ];
  }
  const second = steps.u8();
  if (code < 120) {
    const [highX, highY] = [Math.floor((code - 84) / 12), ((code - 84) % 12) >> 2];
    return [signX * (1 + (highX << 8) + first), signY * (1 + (highY << 8) + second)];
  }
  return [signX * ((first << 4) + (second >> 4)), signY * (((second & 15) << 8) + steps.u8())];
}
