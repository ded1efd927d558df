// https://www.w3.org/TR/png-3/#11Chunks
import { charactersAt, viewOf } from '../../core/bytes.js';
import { TRUNCATED } from '../encoded-image.js';

/** What a PNG file's chunks say (PNG §11). */
export interface Png {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly channels: number;
  readonly interlaced: boolean;
  /** Set only for indexed colour. It is padded with black, so that every possible index has a colour. */
  readonly palette: Uint8Array | undefined;
  /** The `tRNS` chunk: an alpha for each index, or the one colour that is transparent. */
  readonly transparency: Uint8Array | undefined;
  readonly exif: Uint8Array | undefined;
  /** The `iCCP` chunk: a name, and the compressed profile. */
  readonly profile?: Uint8Array;
  readonly data: readonly Uint8Array[];
  /** The file stops before its last chunk. */
  readonly isCut?: boolean;
}

const INDEXED = 3;
const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: readonly number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

export function readPngChunks(bytes: Uint8Array): Png {
  const { chunks, data, isCut } = splitChunks(bytes);
  if (isCut && data.length === 0) throw new Error(TRUNCATED);
  const header = chunks.get('IHDR');
  if (header?.length !== 13) throw new Error('it has no header');
  const [depth, colorType, compression, filter, interlace] = header.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth) || compression || filter || interlace > 1) throw new Error('its header is damaged');
  if (data.length === 0) throw new Error('it has no image data');
  return {
    width: viewOf(header).getUint32(0),
    height: viewOf(header).getUint32(4),
    depth,
    channels: type.channels,
    interlaced: interlace === 1,
    palette: colorType === INDEXED ? fullPalette(chunks.get('PLTE'), depth) : undefined,
    transparency: type.channels % 2 === 1 ? chunks.get('tRNS') : undefined,
    exif: chunks.get('eXIf'),
    profile: chunks.get('iCCP'),
    data,
    isCut,
  };
}

function splitChunks(bytes: Uint8Array): { chunks: Map<string, Uint8Array>; data: Uint8Array[]; isCut: boolean } {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  const data: Uint8Array[] = [];
  for (let at = 8; at + 8 <= bytes.length; ) {
    const type = charactersAt(bytes, at + 4, 4);
    if (type === 'IEND') return { chunks, data, isCut: false };
    const end = at + 8 + view.getUint32(at);
    if (type === 'IDAT') data.push(bytes.subarray(at + 8, end));
    if (end + 4 > bytes.length) break;
    // The image data has a checksum of its own, which inflating checks.
    if ((type === 'IHDR' || type === 'PLTE') && crc32(bytes.subarray(at + 4, end)) !== view.getInt32(end)) {
      throw new Error(`its ${type} chunk is damaged`);
    }
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return { chunks, data, isCut: true };
}

function fullPalette(colors: Uint8Array | undefined, depth: number): Uint8Array {
  if (!colors) throw new Error('it has no palette');
  const palette = new Uint8Array(3 << depth);
  palette.set(colors.subarray(0, palette.length));
  return palette;
}

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
