// https://learn.microsoft.com/windows/win32/gdi/bitmap-storage
// No small library does the job: bmp-ts needs Node's Buffer and reads no icons, and decode-bmp lacks run lengths, bit
// fields and top-down rows.
import { charactersAt, viewOf } from '../../core/bytes.js';
import { type EncodedImage, rgbaImage, TRUNCATED } from '../encoded-image.js';
import { withProfile } from '../icc-profile.js';
import { sniffFormat } from '../sniff.js';
import { readPng } from './png.js';

const FILE_HEADER = 14;
const [CORE_HEADER, INFO_HEADER, V5_HEADER] = [12, 40, 124];
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

/** A device-independent bitmap. */
interface Dib {
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
  readonly isIcon: boolean;
  readonly depth: number;
  readonly isRunLength: boolean;
  /** The bits of red, green, blue and alpha in a pixel of over 8 bits. */
  readonly masks: readonly number[];
  readonly palette: readonly (readonly number[])[];
  readonly data: Uint8Array;
  readonly profile: Uint8Array | undefined;
}

export function readBmp(bytes: Uint8Array): EncodedImage {
  const dataOffset = viewOf(bytes).getUint32(10, true) - FILE_HEADER;
  return imageOf(readDib(bytes.subarray(FILE_HEADER), dataOffset, false));
}

/** Reads the largest and deepest image of an icon or a cursor, as a browser does. */
export function readIco(bytes: Uint8Array): EncodedImage {
  const view = viewOf(bytes);
  const entries = Array.from({ length: view.getUint16(4, true) }, (_, index) => 6 + 16 * index);
  const rank = (at: number): number => (bytes[at] || 256) * (bytes[at + 1] || 256) * 256 + view.getUint8(at + 6);
  const best = entries.reduce((first, second) => (rank(second) > rank(first) ? second : first));
  const image = bytes.subarray(view.getUint32(best + 12, true));
  return sniffFormat(image) === 'PNG' ? readPng(image) : imageOf(readDib(image, 0, true));
}

function readDib(bytes: Uint8Array, dataOffset: number, isIcon: boolean): Dib {
  const view = viewOf(bytes);
  const size = view.getUint32(0, true);
  const isCore = size === CORE_HEADER;
  const field = (at: number): number => (at < size ? view.getUint32(at, true) : 0);
  const [width, rows] = isCore ? [view.getUint16(4, true), view.getUint16(6, true)] : [field(4) | 0, field(8) | 0];
  const [depth, compression] = [view.getUint16(isCore ? 10 : 14, true), field(16)];
  if (size < CORE_HEADER || size > V5_HEADER || width < 0) throw new Error('its header is damaged');
  if (!DEPTHS[compression]?.includes(depth)) throw new Error('it is compressed in an unknown way');
  const hasFields = compression >= BIT_FIELDS;
  const maskCount = compression === ALPHA_BIT_FIELDS || size >= INFO_HEADER + 16 ? 4 : 3;
  const masks = hasFields
    ? [0, 1, 2, 3].map((index) => (index < maskCount ? view.getUint32(INFO_HEADER + 4 * index, true) : 0))
    : depth === 16
      ? [0x7c00, 0x3e0, 0x1f, 0]
      : [0xff0000, 0xff00, 0xff, depth < 32 ? 0 : isIcon ? 0xff000000 : field(52)];
  const paletteStart = Math.max(size, hasFields ? INFO_HEADER + 4 * maskCount : 0);
  const [colors, entryBytes] = [depth > 8 ? 0 : Math.min(field(32) || 256, 1 << depth), isCore ? 3 : 4];
  const palette = Array.from({ length: colors }, (_, index) => paletteStart + index * entryBytes).map((at) => [
    bytes[at + 2],
    bytes[at + 1],
    bytes[at],
    255,
  ]);
  const hasProfile = size === V5_HEADER && charactersAt(bytes, 56, 4) === 'DEBM';
  return {
    width,
    // An icon counts the rows of its mask too.
    height: Math.abs(rows) >>> Number(isIcon),
    isTopDown: rows < 0,
    isIcon,
    depth,
    isRunLength: compression === RLE8 || compression === RLE4,
    masks,
    palette,
    data: bytes.subarray(dataOffset > 0 ? dataOffset : paletteStart + colors * entryBytes),
    profile: hasProfile ? bytes.subarray(field(112), field(112) + field(116)) : undefined,
  };
}

function imageOf(dib: Dib): EncodedImage {
  const { width, height } = dib;
  return {
    width,
    height,
    unpackedBytes: width * height * 4,
    decode(platform) {
      const rgba = new Uint8Array(width * height * 4);
      const rows = dib.isRunLength ? unpackRuns(dib, rgba) : unpackRows(dib, rgba);
      if (rows === 0) throw new Error(TRUNCATED);
      return { ...withProfile(rgbaImage(width, height, rgba, platform), dib.profile), isPartial: rows < height };
    },
  };
}

const BLACK = [0, 0, 0, 255];

function rowStart({ width, height, isTopDown }: Dib, row: number): number {
  return 4 * width * (isTopDown ? row : height - 1 - row);
}

function rowBytes(width: number, depth: number): number {
  return 4 * Math.ceil((width * depth) / 32);
}

/** Returns how many rows the file holds. */
function unpackRows(dib: Dib, rgba: Uint8Array): number {
  const { width, height, depth, masks, palette, data } = dib;
  const stride = rowBytes(width, depth);
  const rows = Math.min(height, Math.floor((data.length + stride - Math.ceil((width * depth) / 8)) / stride));
  let hasAlpha = false;
  for (let row = 0; row < rows; row++) {
    for (let x = 0, to = rowStart(dib, row); x < width; x++, to += 4) {
      const at = row * stride + Math.floor((x * depth) / 8);
      if (depth <= 8) {
        rgba.set(palette[(data[at] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1)] ?? BLACK, to);
        continue;
      }
      const pixel = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
      for (let channel = 0; channel < 4; channel++) {
        rgba[to + channel] = (((pixel & masks[channel]) >>> 0) * 255) / masks[channel] + 0.5;
      }
      hasAlpha ||= rgba[to + 3] > 0;
    }
  }
  if (!hasAlpha) applyIconMask(dib, rgba, rows, data.subarray(dib.isIcon ? height * stride : data.length));
  return rows;
}

/** A bitmap whose alpha is zero throughout means to have none. It is opaque, except where an icon's mask has a 1. */
function applyIconMask(dib: Dib, rgba: Uint8Array, rows: number, mask: Uint8Array): void {
  const stride = rowBytes(dib.width, 1);
  for (let row = 0; row < rows; row++) {
    for (let x = 0, to = rowStart(dib, row) + 3; x < dib.width; x++, to += 4) {
      rgba[to] = mask.length > 0 && (mask[row * stride + (x >> 3)] << (x & 7)) & 0x80 ? 0 : 255;
    }
  }
}

/** Pixels that the runs skip stay transparent: https://learn.microsoft.com/windows/win32/gdi/bitmap-compression */
function unpackRuns(dib: Dib, rgba: Uint8Array): number {
  const { width, height, depth, palette, data } = dib;
  const [END_OF_LINE, END_OF_BITMAP, DELTA] = [0, 1, 2];
  let [x, row] = [0, 0];
  for (let at = 0; at + 1 < data.length && row < height; ) {
    const [count, value] = [data[at++], data[at++]];
    if (count === 0 && value === END_OF_BITMAP) return height;
    if (count === 0 && value === END_OF_LINE) [x, row] = [0, row + 1];
    else if (count === 0 && value === DELTA) [x, row] = [x + (data[at++] ?? 0), row + (data[at++] ?? 0)];
    else {
      for (let index = 0; index < (count || value) && x < width; index++, x++) {
        const byte = count > 0 ? value : data[at + ((index * depth) >> 3)];
        const entry = depth === 8 ? byte : index % 2 === 0 ? byte >> 4 : byte & 15;
        rgba.set(palette[entry] ?? BLACK, rowStart(dib, row) + 4 * x);
      }
      if (count === 0) at += 2 * Math.ceil((value * depth) / 16);
    }
  }
  return Math.min(height, row + Number(x >= width));
}
